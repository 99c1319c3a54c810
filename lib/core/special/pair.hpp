// Two doubles side by side: one instruction an operation where the processor has vectors, and the
// same bits where it has not.
#pragma once

#include <cstdint>

#include "base/arithmetic.hpp"

namespace gilbert::math {

using Pair = double __attribute__((vector_size(16)));

inline Pair sizes_of(Pair pair) {
  using Bits = std::int64_t __attribute__((vector_size(16)));
  return reinterpret_cast<Pair>(reinterpret_cast<Bits>(pair) & INT64_MAX);
}

inline double total(Pair pair) { return pair[0] + pair[1]; }

}  // namespace gilbert::math
