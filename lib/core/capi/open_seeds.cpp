// The C ABI of the first open seed's table and moments.
#include "gilbert/open_seeds.hpp"

#include "base/arithmetic.hpp"
#include "capi/arguments.hpp"
#include "gilbert/c/theory.h"

namespace gilbert::capi {
namespace {

constexpr gilbert_open_params kOpenDefaults = [] {
  constexpr Process process;
  return gilbert_open_params{0, static_cast<std::int32_t>(process.ray), process.q,
                             process.intensity};
}();

Result<Process> read_open(const gilbert_open_params* params) {
  const Result<gilbert_open_params> c = read_params(kOpenDefaults, params);
  if (!c.ok()) return c.status();
  return Process{c->q, c->intensity, Ray{c->ray}};
}

}  // namespace
}  // namespace gilbert::capi

using namespace gilbert;

gilbert_status gilbert_open_defaults(gilbert_open_params* params, size_t size) {
  return capi::write_defaults(capi::kOpenDefaults, params, size);
}

gilbert_status gilbert_open_table(const gilbert_open_params* params, uint32_t terms, double* h) {
  if (h == nullptr) return GILBERT_NULL_POINTER;
  const Result<Process> process = capi::read_open(params);
  if (!process.ok()) return process.status().code();
  return open_table(*process, {h, terms}).code();
}

size_t gilbert_open_moments_bytes(const gilbert_open_params* params, uint32_t order) {
  const Result<Process> process = capi::read_open(params);
  return process.ok() ? open_moments_bytes(*process, order) : 0;
}

gilbert_status gilbert_open_moments(const gilbert_open_params* params, uint32_t order, void* arena,
                                    size_t arena_bytes, double* moments) {
  if (arena == nullptr || moments == nullptr) return GILBERT_NULL_POINTER;
  if (order > GILBERT_MAX_OPEN_ORDER) return GILBERT_TOO_LARGE;
  const Result<Process> process = capi::read_open(params);
  if (!process.ok()) return process.status().code();
  Arena memory(arena, arena_bytes);
  return open_moments(*process, {moments, order + 1}, memory).code();
}

gilbert_status gilbert_open_summary(const gilbert_open_params* params, void* arena,
                                    size_t arena_bytes, gilbert_length_summary* summary) {
  if (arena == nullptr) return GILBERT_NULL_POINTER;
  const Result<Process> process = capi::read_open(params);
  if (!process.ok()) return process.status().code();
  Arena memory(arena, arena_bytes);
  return capi::deliver(open_summary(*process, memory), summary);
}
