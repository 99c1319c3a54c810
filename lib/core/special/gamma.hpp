// The gamma function, for callers whose argument or result does not fit a double.
#pragma once

#include <cmath>

#include "special/elementary.hpp"

namespace gilbert::math {

inline constexpr double kMaxGammaArgument = 0x1p14;
inline constexpr double kGammaError = 10 * kRoundoff;

// Whether x is 0, -1, -2, ...
inline bool is_gamma_pole(const DoubleDouble& x) {
  return is_whole(x.hi) && x.hi <= 0 && is_whole(x.lo);
}

// gamma(x) = exp(log) / divisor, poles excepted. The divisor is 1 from x = 1/2 up.
struct GammaParts {
  DoubleDouble log, divisor;
};
GammaParts gamma_parts(const DoubleDouble& x);

// For |x| <= kMaxGammaArgument, poles excepted. The relative error is below kGammaError.
Scaled extended_gamma(const DoubleDouble& x);

// lgamma(x) - ((x - 1/2) log x - x + log(2 pi) / 2), for x >= 8.
double stirling_correction(double x);

// 1 or -1, poles excepted.
double gamma_sign(const DoubleDouble& x);

}  // namespace gilbert::math
