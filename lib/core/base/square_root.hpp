// The square root, for code that a board's smallest firmware links.
#pragma once

#include <cmath>

#include "base/arithmetic.hpp"

namespace gilbert::math {

// Correctly rounded, as std::sqrt is, so the two give the same bits.
double sqrt_by_digits(double x);

// Without doubles in hardware, the C library's takes 700 bytes of flash and brings errno with it.
[[gnu::always_inline]] inline double sqrt(double x) {
#if defined(__arm__) && !(defined(__ARM_FP) && (__ARM_FP & 8))
  return sqrt_by_digits(x);
#else
  return std::sqrt(x);
#endif
}

}  // namespace gilbert::math
