// What every C entry point does with its arguments and its result.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "base/arithmetic.hpp"
#include "gilbert/status.hpp"

namespace gilbert::capi {

// Defaults are passed as named constants. Unnamed ones share a section, which a linker keeps whole.

// The body of a `_defaults(params, size)` function. It writes no more than the caller's struct
// holds, since that may come from an older release.
inline gilbert_status write_defaults(const void* defaults, std::size_t whole_size, void* params,
                                     std::size_t size) {
  const auto size_field = static_cast<std::uint32_t>(size);
  if (params == nullptr) return GILBERT_NULL_POINTER;
  if (size < sizeof size_field || size > whole_size) return GILBERT_BAD_STRUCT_SIZE;
  std::memcpy(params, defaults, size);
  std::memcpy(params, &size_field, sizeof size_field);
  return GILBERT_OK;
}

template <class Params>
gilbert_status write_defaults(const Params& defaults, Params* params, std::size_t size) {
  return write_defaults(&defaults, sizeof defaults, params, size);
}

// The caller's parameters, with defaults for the fields that an older, smaller struct lacks.
template <class Params>
Result<Params> read_params(const Params& defaults, const Params* params) {
  if (params == nullptr) return GILBERT_NULL_POINTER;
  std::uint32_t size = 0;
  std::memcpy(&size, params, sizeof size);
  if (size < sizeof size || size > sizeof defaults || size % sizeof size != 0) {
    return GILBERT_BAD_STRUCT_SIZE;
  }
  Params read;
  std::memcpy(&read, &defaults, sizeof read);
  std::memcpy(&read, params, size);
  return read;
}

template <class T>
gilbert_status deliver(const Result<T>& result, T* out) {
  if (out == nullptr) return GILBERT_NULL_POINTER;
  if (result.ok()) *out = *result;
  return result.status().code();
}

}  // namespace gilbert::capi
