#include "gilbert/tessellation.hpp"

#include "capi/arguments.hpp"

namespace gilbert::capi {
namespace {

constexpr gilbert_tessellation_params default_tessellation_params() {
  const TessellationParams params;
  return {0,
          static_cast<std::int32_t>(params.model),
          static_cast<std::int32_t>(params.boundary),
          static_cast<std::int32_t>(params.source),
          params.window,
          params.q,
          params.intensity,
          params.seed,
          params.count,
          0,
          params.max_crossings,
          nullptr,
          params.until,
          nullptr,
          nullptr,
          nullptr,
          0};
}

// A count that a 32-bit size cannot hold stays too large, rather than wrap.
std::size_t saturated_size(std::uint64_t count) {
  return count < SIZE_MAX ? static_cast<std::size_t>(count) : SIZE_MAX;
}

Result<TessellationParams> read_tessellation_params(const gilbert_tessellation_params* params) {
  const auto read = read_params(default_tessellation_params(), params);
  if (!read.ok()) return read.status();
  const std::size_t seeds = saturated_size(read->count);
  return TessellationParams{static_cast<Model>(read->model),
                            static_cast<Boundary>(read->boundary),
                            static_cast<SeedSource>(read->source),
                            read->window,
                            read->q,
                            read->intensity,
                            read->seed,
                            read->count,
                            {read->seeds, seeds},
                            read->cells != 0,
                            read->max_crossings,
                            read->until,
                            {read->births, read->births != nullptr ? seeds : 0},
                            {read->speeds, read->speeds != nullptr ? seeds : 0},
                            {read->polygon, saturated_size(read->polygon_corners)}};
}

}  // namespace
}  // namespace gilbert::capi

gilbert_status gilbert_tessellation_defaults(gilbert_tessellation_params* params, size_t size) {
  return gilbert::capi::write_defaults(gilbert::capi::default_tessellation_params(), params, size);
}

gilbert_status gilbert_tessellation_bytes(const gilbert_tessellation_params* params,
                                          size_t* bytes) {
  const auto read = gilbert::capi::read_tessellation_params(params);
  if (!read.ok()) return read.status().code();
  return gilbert::capi::deliver(gilbert::Tessellation::bytes(*read), bytes);
}

gilbert_status gilbert_tessellation_extent(const gilbert_tessellation_params* params, double* area,
                                           double* expected_seeds) {
  const auto read = gilbert::capi::read_tessellation_params(params);
  if (!read.ok()) return read.status().code();
  const auto extent = gilbert::Tessellation::extent(*read);
  if (!extent.ok()) return extent.status().code();
  if (area != nullptr) *area = extent->area;
  if (expected_seeds != nullptr) *expected_seeds = extent->expected_seeds;
  return GILBERT_OK;
}

gilbert_status gilbert_tessellation_create(const gilbert_tessellation_params* params, void* arena,
                                           size_t arena_bytes,
                                           gilbert_tessellation** tessellation) {
  if (arena == nullptr || tessellation == nullptr) return GILBERT_NULL_POINTER;
  const auto read = gilbert::capi::read_tessellation_params(params);
  if (!read.ok()) return read.status().code();
  gilbert::Arena memory(arena, arena_bytes);
  const auto created = gilbert::Tessellation::create(*read, memory);
  if (created.ok()) *tessellation = created->handle();
  return created.status().code();
}

gilbert_status gilbert_tessellation_step(gilbert_tessellation* tessellation,
                                         const gilbert_visitor* visitor, int32_t* done) {
  if (tessellation == nullptr || done == nullptr) return GILBERT_NULL_POINTER;
  const auto finished =
      gilbert::Tessellation(tessellation).step(visitor != nullptr ? *visitor : gilbert_visitor{});
  if (finished.ok()) *done = *finished ? 1 : 0;
  return finished.status().code();
}

gilbert_status gilbert_tessellation_step_network(gilbert_tessellation* tessellation,
                                                 const gilbert_network_visitor* visitor,
                                                 int32_t* done) {
  if (tessellation == nullptr || visitor == nullptr || done == nullptr) return GILBERT_NULL_POINTER;
  const auto finished = gilbert::Tessellation(tessellation).step_network(*visitor);
  if (finished.ok()) *done = *finished ? 1 : 0;
  return finished.status().code();
}

gilbert_status gilbert_tessellation_watch(gilbert_tessellation* tessellation,
                                          const gilbert_watcher* watcher) {
  if (tessellation == nullptr) return GILBERT_NULL_POINTER;
  gilbert::Tessellation(tessellation).watch(watcher != nullptr ? *watcher : gilbert_watcher{});
  return GILBERT_OK;
}

gilbert_status gilbert_tessellation_fault(const gilbert_tessellation* tessellation,
                                          gilbert_seed_fault* fault) {
  if (tessellation == nullptr || fault == nullptr) return GILBERT_NULL_POINTER;
  *fault = gilbert::Tessellation(const_cast<gilbert_tessellation*>(tessellation)).fault();
  return GILBERT_OK;
}

gilbert_status gilbert_tessellation_summarize(gilbert_tessellation* tessellation,
                                              gilbert_tessellation_summary* summary) {
  if (tessellation == nullptr || summary == nullptr) return GILBERT_NULL_POINTER;
  return gilbert::capi::deliver(gilbert::Tessellation(tessellation).summarize(), summary);
}

gilbert_status gilbert_tessellation_write(gilbert_tessellation* tessellation, int32_t format,
                                          const gilbert_sink* sink) {
  if (tessellation == nullptr || sink == nullptr) return GILBERT_NULL_POINTER;
  const auto known = static_cast<gilbert::GeometryFormat>(format);
  return gilbert::Tessellation(tessellation).write(known, *sink).code();
}
