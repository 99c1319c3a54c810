#include "gilbert/geometry_file.hpp"

#include "capi/arguments.hpp"

gilbert_status gilbert_geometry_file_defaults(gilbert_geometry_file_params* params, size_t size) {
  return gilbert::capi::write_defaults(gilbert_geometry_file_params{}, params, size);
}

gilbert_status gilbert_geometry_file_write(gilbert_tessellation* tessellation, int32_t format,
                                           const gilbert_geometry_file_params* params,
                                           const gilbert_sink* sink) {
  if (tessellation == nullptr || sink == nullptr) return GILBERT_NULL_POINTER;
  const auto read = gilbert::capi::read_params(gilbert_geometry_file_params{}, params);
  if (!read.ok()) return read.status().code();
  gilbert::Tessellation written(tessellation);
  const auto labels =
      static_cast<std::size_t>(read->labels != nullptr ? written.params().count : 0);
  const gilbert::GeometryFileParams known{
      read->without_cells != 0, {read->labels, labels}, read->crs};
  return write_geometry_file(written, static_cast<gilbert::GeometryFormat>(format), known, *sink)
      .code();
}
