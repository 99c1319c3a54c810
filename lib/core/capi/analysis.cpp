// The C ABI of what takes both a simulation and the theory.
#include "gilbert/analysis.hpp"

#include "analysis/compare.hpp"
#include "base/arithmetic.hpp"
#include "capi/arguments.hpp"
#include "capi/simulation_params.hpp"

using gilbert::Arena;
using gilbert::LengthOf;
using gilbert::capi::deliver;
using gilbert::capi::reader;

size_t gilbert_simulated_bytes(const gilbert_simulation* simulation, int32_t of) {
  return simulation != nullptr ? simulated_bytes(reader(simulation), LengthOf{of}) : 0;
}

gilbert_status gilbert_simulated_at(const gilbert_simulation* simulation, int32_t of, double length,
                                    void* arena, size_t arena_bytes,
                                    gilbert_simulated_point* point) {
  if (simulation == nullptr) return GILBERT_NULL_POINTER;
  if (arena == nullptr && of == GILBERT_OF_LINE) return GILBERT_NULL_POINTER;
  Arena memory(arena, arena_bytes);
  return deliver(simulated_at(reader(simulation), LengthOf{of}, length, memory), point);
}

gilbert_status gilbert_simulated_quantile(const gilbert_simulation* simulation, int32_t of,
                                          double level, void* arena, size_t arena_bytes,
                                          gilbert_estimate* length) {
  if (simulation == nullptr) return GILBERT_NULL_POINTER;
  if (arena == nullptr && of == GILBERT_OF_LINE) return GILBERT_NULL_POINTER;
  Arena memory(arena, arena_bytes);
  return deliver(simulated_quantile(reader(simulation), LengthOf{of}, level, memory), length);
}

size_t gilbert_compare_bytes(const gilbert_simulation* simulation) {
  return simulation != nullptr ? compare_bytes(reader(simulation)) : 0;
}

gilbert_status gilbert_compare(const gilbert_simulation* simulation, void* arena,
                               size_t arena_bytes, gilbert_comparison* comparison) {
  if (simulation == nullptr || arena == nullptr || comparison == nullptr)
    return GILBERT_NULL_POINTER;
  Arena memory(arena, arena_bytes);
  return gilbert::analysis::compare(reader(simulation), memory, *comparison).code();
}

gilbert_status gilbert_compare_open(const gilbert_simulation* simulation, void* arena,
                                    size_t arena_bytes, gilbert_approximation* open) {
  if (simulation == nullptr || arena == nullptr || open == nullptr) return GILBERT_NULL_POINTER;
  Arena memory(arena, arena_bytes);
  return gilbert::analysis::compare_open(reader(simulation), memory, *open).code();
}

uint32_t gilbert_figure_count() { return gilbert::figure_count(); }

size_t gilbert_verify_bytes() { return gilbert::verify_bytes(); }

gilbert_status gilbert_verify(const gilbert_simulation* simulation, uint32_t index, void* arena,
                              size_t arena_bytes, gilbert_figure* figure) {
  if (simulation == nullptr || arena == nullptr) return GILBERT_NULL_POINTER;
  Arena memory(arena, arena_bytes);
  return deliver(verify(reader(simulation), index, memory), figure);
}
