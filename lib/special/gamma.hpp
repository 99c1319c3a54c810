// The gamma function, for callers whose argument or result does not fit a double.
#pragma once

#include <cmath>

#include "special/elementary.hpp"

namespace gilbert::math {

inline constexpr double kMaxGammaArgument = 0x1p14;
inline constexpr double kGammaError = 10 * kRoundoff;

// Whether x is 0, -1, -2, ...
inline bool is_gamma_pole(DoubleDouble x) {
  return x.hi <= 0 && x.hi == std::floor(x.hi) && x.lo == std::floor(x.lo);
}

// For |x| <= kMaxGammaArgument, poles excepted. The relative error is below kGammaError.
Scaled extended_gamma(DoubleDouble x);

// 1 or -1, poles excepted.
double gamma_sign(DoubleDouble x);

}  // namespace gilbert::math
