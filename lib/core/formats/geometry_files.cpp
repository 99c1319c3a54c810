#include "formats/geometry_files.hpp"

#include "tessellation/passes.hpp"

namespace gilbert {
namespace formats {

const char* name_of(Boundary boundary) {
  return boundary == Boundary::walls ? "walls" : boundary == Boundary::torus ? "torus" : "plane";
}

const char* name_of_model(Model model) {
  return model == Model::full ? "full" : model == Model::half ? "half" : "isotropic";
}

const char* name_of_stop(const RayEnd& end) {
  switch (end.stop) {
    case GILBERT_STOP_LINE: return "line";
    case GILBERT_STOP_HEAD_ON: return "head-on";
    case GILBERT_STOP_WALL: return "wall";
    case GILBERT_STOP_GROWING: return "growing";
    default: return "unborn";
  }
}

namespace {

Status write_in_format(const GeometryFile& file, GeometryFormat format) {
  switch (format) {
    case GeometryFormat::svg: return write_svg(file);
    case GeometryFormat::geojson: return write_geojson(file);
    case GeometryFormat::json: return write_json(file);
    case GeometryFormat::csv:
      return file.has_cells() ? write_cells_csv(file) : write_lines_csv(file, false);
    case GeometryFormat::csv_stops: return write_lines_csv(file, true);
    case GeometryFormat::csv_clipped: return write_clipped_lines_csv(file);
    case GeometryFormat::csv_nodes:
      return file.params().cells ? write_nodes_csv(file) : GILBERT_NO_CELLS;
    case GeometryFormat::csv_edges:
      return file.params().cells ? write_edges_csv(file) : GILBERT_NO_CELLS;
  }
  return GILBERT_BAD_OPTION;
}

Status check_labels(Span<const char* const> labels, const TessellationParams& params) {
  if (labels.empty()) return GILBERT_OK;
  const bool given = params.source == SeedSource::given || params.source == SeedSource::positions;
  if (!given || labels.size() != params.count) return GILBERT_BAD_OPTION;
  for (const char* label : labels) {
    if (label == nullptr) return GILBERT_NULL_POINTER;
  }
  return GILBERT_OK;
}

}  // namespace
}  // namespace formats

Status write_geometry_file(Tessellation& tessellation, GeometryFormat format,
                           const GeometryFileParams& params, const gilbert_sink& sink) {
  if (sink.write == nullptr) return GILBERT_NULL_POINTER;
  Status status = formats::check_labels(params.labels, tessellation.params());
  // Whatever is wrong with the seeds shows before the first byte is written.
  if (status.ok() && tessellation.params().boundary != Boundary::plane) {
    status = tessellation.handle()->count_all();
  }
  if (!status.ok()) return status;
  char buffer[16 * sizeof(void*)];  // smaller on a board, where stack is short
  formats::TextWriter out(sink, buffer);
  status = formats::write_in_format({tessellation, params, out}, format);
  return status.ok() ? out.flush() : status;
}

Status Tessellation::write(GeometryFormat format, const gilbert_sink& sink) {
  return write_geometry_file(*this, format, {}, sink);
}

}  // namespace gilbert
