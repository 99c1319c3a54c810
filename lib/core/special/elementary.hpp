// Elementary functions that give the same bits on every target, which libm's do not. Each is
// within 1 ulp, and treats zeros, infinities and NaN as its namesake in C does.
#pragma once

#include "special/double_double.hpp"
#include "special/floating.hpp"

namespace gilbert::math {

inline constexpr double kPi = 3.141592653589793;
inline constexpr double kSqrtPi = 1.772453850905516;
inline constexpr double kSqrt2 = 1.4142135623730951;
inline constexpr DoubleDouble kExtendedPi{kPi, 1.2246467991473532e-16};

double exp(double x);
double expm1(double x);
double log(double x);
double log1p(double x);
double atan2(double y, double x);

// For x >= 0. A negative x gives NaN.
double pow(double x, double y);

// sin(pi x) and cos(pi x), exact at the multiples of 1/2.
double sin_pi(double x);
double cos_pi(double x);

// mantissa 2^exponent: an intermediate result that neither overflows nor underflows.
struct Scaled {
  DoubleDouble mantissa;
  int exponent;

  double rounded() const { return times_power_of_two(mantissa.hi + mantissa.lo, exponent); }
};

// For |x| < 2^20. The mantissa lies in [0.98, 2), with a relative error below 2^-57.
Scaled extended_exp(const DoubleDouble& x);

// For finite x > 0. The relative error is below 2^-63.
DoubleDouble extended_log(double x);

inline DoubleDouble extended_log(const DoubleDouble& x) { return extended_log(x.hi) + x.lo / x.hi; }

// A cheaper logarithm for making powers: `high` has 26 bits, and |low| < 2^-6.
struct ShortLog {
  double high, low;

  double rounded() const { return high + low; }

  // Within |y| kShortLogError of y log x, in two parts that may overlap.
  DoubleDouble times(const DoubleDouble& y) const {
    const DoubleDouble halves = split(y.hi);
    return {halves.hi * high, (halves.lo + y.lo) * high + y.hi * low};
  }
};
inline constexpr double kShortLogError = 0x1p-56;

// For finite x > 0.
ShortLog short_log(double x);

}  // namespace gilbert::math
