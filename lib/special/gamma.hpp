// The gamma function, for callers whose argument or result does not fit a double.
#pragma once

#include <cmath>

#include "special/elementary.hpp"

namespace gilbert::math {

inline constexpr double kMaxGammaArgument = 0x1p14;

// Whether x is 0, -1, -2, ...
inline bool is_gamma_pole(DoubleDouble x) {
  return x.hi <= 0 && x.hi == std::floor(x.hi) && x.lo == std::floor(x.lo);
}

// For |x| <= kMaxGammaArgument, poles excepted. The relative error is below 8 roundoffs.
Scaled extended_gamma(DoubleDouble x);

}  // namespace gilbert::math
