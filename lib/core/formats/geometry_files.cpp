#include "formats/geometry_files.hpp"

namespace gilbert {
namespace formats {

const char* name_of(Boundary boundary) {
  return boundary == Boundary::walls ? "walls" : boundary == Boundary::torus ? "torus" : "plane";
}

const char* name_of_model(Model model) {
  return model == Model::full ? "full" : model == Model::half ? "half" : "isotropic";
}

const char* name_of_stop(const RayEnd& end) {
  if (end.stop == GILBERT_STOP_WALL) return "wall";
  return end.stop == GILBERT_STOP_LINE ? "line" : "head-on";
}

namespace {

Status write_geometry(Tessellation& tessellation, GeometryFormat format, TextWriter& out) {
  switch (format) {
    case GeometryFormat::svg: return write_svg(tessellation, out);
    case GeometryFormat::geojson: return write_geojson(tessellation, out);
    case GeometryFormat::json: return write_json(tessellation, out);
    case GeometryFormat::csv_stops: return write_lines_csv(tessellation, true, out);
    case GeometryFormat::csv:
      return tessellation.params().cells ? write_cells_csv(tessellation, out)
                                         : write_lines_csv(tessellation, false, out);
  }
  return GILBERT_BAD_OPTION;
}

}  // namespace
}  // namespace formats

Status Tessellation::write(GeometryFormat format, const gilbert_sink& sink) {
  if (sink.write == nullptr) return GILBERT_NULL_POINTER;
  // Whatever is wrong with the seeds shows before the first byte is written.
  if (params().boundary != Boundary::plane) {
    if (const Status status = summarize().status(); !status.ok()) return status;
  }
  char buffer[128];
  formats::TextWriter out(sink, buffer);
  const Status status = formats::write_geometry(*this, format, out);
  return status.ok() ? out.flush() : status;
}

}  // namespace gilbert
