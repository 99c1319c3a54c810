// One row for each line or cell that is inside the window.
#include "formats/csv_writer.hpp"
#include "formats/geometry_files.hpp"

namespace gilbert::formats {

Status write_lines_csv(Tessellation& tessellation, bool with_stops, TextWriter& out) {
  out << "id,x,y,angle,x0,y0,x1,y1";
  out << (with_stops ? ",length0,stop0,blocker0,length1,stop1,blocker1\n" : "\n");
  CsvWriter csv(out);
  return write_each<Line>(tessellation, out, [&](const Line& line) {
    if (line.inside == 0) return;
    csv.number(line.id).number(line.seed.x).number(line.seed.y).number(line.seed.angle);
    for (const RayEnd& end : line.ends) csv.number(end.x).number(end.y);
    for (const RayEnd& end : Span<const RayEnd>(line.ends, with_stops ? 2 : 0)) {
      csv.number(end.length).text(name_of_stop(end));
      end.stop == GILBERT_STOP_WALL ? csv.text("") : csv.number(end.blocker);
    }
    csv.end_row();
  });
}

Status write_cells_csv(Tessellation& tessellation, TextWriter& out) {
  out << "id,area,perimeter,sides,neighbours,neighbour_ids,wkt\n";
  return write_each<Cell>(tessellation, out, [&](const Cell& cell) {
    if (cell.inside == 0) return;
    out << cell.id << ',' << cell.area << ',' << cell.perimeter << ',' << cell.sides << ','
        << cell.neighbour_count << ',';
    for (std::uint32_t i = 0; i < cell.neighbour_count; ++i) {
      out << (i > 0 ? " " : "") << cell.neighbours[i];
    }
    out << ",\"POLYGON ((";
    for (const Point& corner : Span(cell.corners, cell.corner_count)) {
      out << corner.x << ' ' << corner.y << ", ";
    }
    out << cell.corners->x << ' ' << cell.corners->y << "))\"\n";
  });
}

}  // namespace gilbert::formats
