// JSON and GeoJSON, with a line of text for each line or cell.
#include <cmath>

#include "formats/geometry_files.hpp"
#include "formats/json_writer.hpp"

namespace gilbert::formats {
namespace {

void write_point(JsonWriter& json, double x, double y) {
  json.begin_array().number(x).number(y).end_array();
}

void write_corners(JsonWriter& json, const Cell& cell, bool closed) {
  json.begin_array();
  for (const Point& p : Span(cell.corners, cell.corner_count)) write_point(json, p.x, p.y);
  if (closed) write_point(json, cell.corners->x, cell.corners->y);
  json.end_array();
}

void write_setting(JsonWriter& json, const GeometryFile& file) {
  const TessellationParams& params = file.params();
  const Window& window = params.window;
  json.new_line().key("model").string(name_of_model(params.model));
  json.new_line().key("boundary").string(name_of(params.boundary));
  json.new_line().key("window").begin_array().number(window.x0).number(window.y0);
  json.number(window.x1).number(window.y1).end_array();
  if (!params.polygon.empty()) {
    json.new_line().key("polygon").begin_array();
    for (const Point& corner : params.polygon) write_point(json, corner.x, corner.y);
    json.end_array();
  }
  if (std::isfinite(params.until)) json.new_line().key("until").number(params.until);
  // RFC 7946 dropped this member, but GDAL, QGIS and sf still read and write it.
  if (file.extras.crs != nullptr) {
    json.new_line().key("crs").begin_object().key("type").string("name").key("properties");
    json.begin_object().key("name").string(file.extras.crs).end_object().end_object();
  }
}

void write_line_fields(JsonWriter& json, const Line& line, const GeometryFile& file) {
  constexpr const char* kKeys[2][5] = {{"x0", "y0", "length0", "stop0", "blocker0"},
                                       {"x1", "y1", "length1", "stop1", "blocker1"}};
  json.key("inside").boolean(line.inside != 0);
  json.key("x").number(line.seed.x).key("y").number(line.seed.y);
  json.key("angle").number(line.seed.angle);
  for (int side = 0; side < 2; ++side) {
    const RayEnd& end = line.ends[side];
    const char* const* keys = kKeys[side];
    json.key(keys[0]).number(end.x).key(keys[1]).number(end.y).key(keys[2]).number(end.length);
    json.key(keys[3]).string(name_of_stop(end)).key(keys[4]);
    has_blocker(end) ? json.number(end.blocker) : json.null();
  }
  file.for_each_timing([&](const char* name, Span<const double> values) {
    json.key(name).number(values[static_cast<std::size_t>(line.id)]);
  });
  if (file.has_labels()) json.key("label").string(file.label(line.id));
}

void write_cell_fields(JsonWriter& json, const Cell& cell) {
  json.key("inside").boolean(cell.inside != 0);
  json.key("area").number(cell.area).key("perimeter").number(cell.perimeter);
  json.key("sides").number(cell.sides).key("neighbours").begin_array();
  for (const std::uint64_t id : Span(cell.neighbours, cell.neighbour_count)) json.number(id);
  json.end_array();
}

// Lines and cells number themselves separately, and GDAL takes a property "id" for a unique key.
void begin_feature(JsonWriter& json, const char* kind, std::uint64_t id) {
  json.new_line().begin_object().key("type").string("Feature").key("properties").begin_object();
  json.key("kind").string(kind).key(kind).number(id);
}

void begin_geometry(JsonWriter& json, const char* type) {
  json.end_object().key("geometry").begin_object().key("type").string(type).key("coordinates");
}

void write_line_feature(JsonWriter& json, const Line& line, const GeometryFile& file) {
  const RayEnd* ends = line.ends;
  begin_feature(json, "line", line.id);
  write_line_fields(json, line, file);
  // A seed in a corner may have no room to grow, and a LineString of no length is not valid.
  if (ends[0].x == ends[1].x && ends[0].y == ends[1].y) {
    begin_geometry(json, "Point");
    write_point(json, ends->x, ends->y);
  } else {
    begin_geometry(json, "LineString");
    json.begin_array();
    for (const RayEnd& end : line.ends) write_point(json, end.x, end.y);
    json.end_array();
  }
  json.end_object().end_object();
}

void write_cell_feature(JsonWriter& json, const Cell& cell) {
  begin_feature(json, "cell", cell.id);
  write_cell_fields(json, cell);
  begin_geometry(json, "Polygon");
  write_corners(json.begin_array(), cell, true);
  json.end_array().end_object().end_object();
}

}  // namespace

Status write_geojson(const GeometryFile& file) {
  JsonWriter json(file.out);
  json.begin_object().new_line().key("type").string("FeatureCollection");
  write_setting(json, file);
  json.new_line().key("features").begin_array();
  Status status = file.write_each<Cell>([&](const Cell& cell) { write_cell_feature(json, cell); });
  if (!status.ok()) return status;
  status = file.write_each<Line>([&](const Line& line) { write_line_feature(json, line, file); });
  json.new_line().end_array().new_line().end_object();
  file.out << '\n';
  return status;
}

Status write_json(const GeometryFile& file) {
  JsonWriter json(file.out);
  write_setting(json.begin_object(), file);
  json.new_line().key("lines").begin_array();
  Status status = file.write_each<Line>([&](const Line& line) {
    write_line_fields(json.new_line().begin_object().key("id").number(line.id), line, file);
    json.end_object();
  });
  json.new_line().end_array();
  if (status.ok() && file.has_cells()) {
    json.new_line().key("cells").begin_array();
    status = file.write_each<Cell>([&](const Cell& cell) {
      write_cell_fields(json.new_line().begin_object().key("id").number(cell.id), cell);
      write_corners(json.key("corners"), cell, false);
      json.end_object();
    });
    json.new_line().end_array();
  }
  json.new_line().end_object();
  file.out << '\n';
  return status;
}

}  // namespace gilbert::formats
