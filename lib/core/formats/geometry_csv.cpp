// One row for each line or cell that is inside the window, or for each node or edge.
#include "formats/csv_writer.hpp"
#include "formats/geometry_files.hpp"
#include "formats/window_view.hpp"

namespace gilbert::formats {
namespace {

// The columns that the user added come last, so that the others keep their places.
void write_line_headings(const GeometryFile& file, const char* more) {
  file.out << "id,x,y,angle,x0,y0,x1,y1" << more;
  file.for_each_timing([&](const char* name, Span<const double>) { file.out << ',' << name; });
  file.out << (file.has_labels() ? ",label\n" : "\n");
}

void begin_line_row(CsvWriter& csv, const Line& line, const Point& from, const Point& to) {
  csv.number(line.id).number(line.seed.x).number(line.seed.y).number(line.seed.angle);
  csv.number(from.x).number(from.y).number(to.x).number(to.y);
}

void end_line_row(CsvWriter& csv, const Line& line, const GeometryFile& file) {
  file.for_each_timing([&](const char*, Span<const double> values) {
    csv.number(values[static_cast<std::size_t>(line.id)]);
  });
  if (file.has_labels()) csv.text(file.label(line.id));
  csv.end_row();
}

void write_id(CsvWriter& csv, std::uint64_t id) {
  id == GILBERT_NO_ID ? csv.text("") : csv.number(id);
}

}  // namespace

Status write_lines_csv(const GeometryFile& file, bool with_stops) {
  write_line_headings(file, with_stops ? ",length0,stop0,blocker0,length1,stop1,blocker1" : "");
  CsvWriter csv(file.out);
  return file.write_each<Line>([&](const Line& line) {
    if (line.inside == 0) return;
    begin_line_row(csv, line, tessellation::point_of(line.ends[0]),
                   tessellation::point_of(line.ends[1]));
    for (const RayEnd& end : Span<const RayEnd>(line.ends, with_stops ? 2 : 0)) {
      csv.number(end.length).text(name_of_stop(end));
      write_id(csv, has_blocker(end) ? end.blocker : GILBERT_NO_ID);
    }
    end_line_row(csv, line, file);
  });
}

Status write_clipped_lines_csv(const GeometryFile& file) {
  write_line_headings(file, "");
  CsvWriter csv(file.out);
  const WindowView view(file.params());
  return file.write_each<Line>([&](const Line& line) {
    view.for_each_piece(line, [&](const Point& from, const Point& to) {
      if (from.x == to.x && from.y == to.y) return;
      begin_line_row(csv, line, from, to);
      end_line_row(csv, line, file);
    });
  });
}

Status write_nodes_csv(const GeometryFile& file) {
  file.out << "id,x,y,degree,on_wall,inside\n";
  CsvWriter csv(file.out);
  return file.write_each<NetworkNode>([&](const NetworkNode& node) {
    csv.number(node.id).number(node.x).number(node.y).number(node.degree);
    csv.number(node.on_wall).number(node.inside).end_row();
  });
}

Status write_edges_csv(const GeometryFile& file) {
  file.out << "node0,node1,length,x0,y0,x1,y1,kind,line,left_cell,right_cell,inside"
           << (file.has_labels() ? ",label\n" : "\n");
  CsvWriter csv(file.out);
  return file.write_each<NetworkEdge>([&](const NetworkEdge& edge) {
    const bool is_wall = edge.line == GILBERT_NO_ID;
    csv.number(edge.nodes[0]).number(edge.nodes[1]).number(edge.length);
    for (const Point& end : edge.ends) csv.number(end.x).number(end.y);
    write_id(csv.text(is_wall ? "wall" : "line"), edge.line);
    for (const std::uint64_t cell : edge.cells) write_id(csv, cell);
    csv.number(edge.inside);
    if (file.has_labels()) csv.text(is_wall ? "" : file.label(edge.line));
    csv.end_row();
  });
}

Status write_cells_csv(const GeometryFile& file) {
  TextWriter& out = file.out;
  out << "id,area,perimeter,sides,neighbours,neighbour_ids,wkt\n";
  return file.write_each<Cell>([&](const Cell& cell) {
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
