#include "gilbert/geometry_file.hpp"

#include "capi/arguments.hpp"

namespace gilbert::capi {
namespace {

[[gnu::noinline]] Result<GeometryFileParams> read_geometry_file_params(
    const gilbert_geometry_file_params* params, const Tessellation& tessellation) {
  const auto read = read_params(gilbert_geometry_file_params{}, params);
  if (!read.ok()) return read.status();
  const auto labels =
      static_cast<std::size_t>(read->labels != nullptr ? tessellation.params().count : 0);
  return GeometryFileParams{read->without_cells != 0, {read->labels, labels}, read->crs};
}

}  // namespace
}  // namespace gilbert::capi

gilbert_status gilbert_geometry_file_defaults(gilbert_geometry_file_params* params, size_t size) {
  return gilbert::capi::write_defaults(gilbert_geometry_file_params{}, params, size);
}

gilbert_status gilbert_geometry_file_write(gilbert_tessellation* tessellation, int32_t format,
                                           const gilbert_geometry_file_params* params,
                                           const gilbert_sink* sink) {
  if (tessellation == nullptr || sink == nullptr) return GILBERT_NULL_POINTER;
  gilbert::Tessellation written(tessellation);
  const auto read = gilbert::capi::read_geometry_file_params(params, written);
  if (!read.ok()) return read.status().code();
  return write_geometry_file(written, static_cast<gilbert::GeometryFormat>(format), *read, *sink)
      .code();
}
