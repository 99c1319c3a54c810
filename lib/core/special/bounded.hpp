// Values that carry a bound on their error, and code that runs in either of two precisions.
#pragma once

#include <cmath>
#include <cstdlib>
#include <type_traits>

#include "gilbert/status.hpp"
#include "special/gamma.hpp"

namespace gilbert::math {

// A method whose relative error bound is above the goal gives way to a slower one. If the best
// bound is above the limit, the call fails.
inline constexpr double kErrorGoal = 1e-13;
inline constexpr double kErrorLimit = 1e-11;

// As an exponent of 2, this makes any nonzero double overflow, and its negative underflow.
inline constexpr int kBeyondRange = 1 << 20;

// (value +- error) 2^exponent. By default nothing is known.
struct Bounded {
  double value = 0;
  double error = kInfinity;
  int exponent = 0;
  bool is_root = false;  // of a polynomial, where the error is tiny but cannot be relative

  bool within(double relative) const {
    return error <= relative * std::fabs(value) && error < kInfinity;
  }

  // Whether it rounds to 0, however vague it is.
  bool underflows() const { return times_power_of_two(std::fabs(value) + error, exponent) == 0; }
};

inline Bounded better(const Bounded& a, const Bounded& b) {
  return a.within(kErrorLimit) && !b.within(a.error / std::fabs(a.value)) ? a : b;
}

// For a factor of moderate size, whose relative error is given.
inline Bounded times(const Bounded& number, const Scaled& factor, double factor_error) {
  const double value = number.value * factor.mantissa.hi;
  const double own_error = std::fabs(value) * (factor_error + 2 * kRoundoff);
  return {value, number.error * std::fabs(factor.mantissa.hi) + own_error,
          number.exponent + factor.exponent, number.is_root};
}

// number e^x, where x has the given absolute error.
inline Bounded times_exp(const Bounded& number, const DoubleDouble& x, double x_error) {
  constexpr double kReach = 0x1p19;  // of extended_exp, with room to spare
  if (std::fabs(x.hi) < kReach) return times(number, extended_exp(x), x_error + 0x1p-57);
  // The product overflows or underflows, unless the number is as extreme. e is 2^1.4427.
  if (!(std::abs(number.exponent) < 1.43 * std::fabs(x.hi))) return {};
  return {number.value, number.error, x.hi > 0 ? kBeyondRange : -kBeyondRange};
}

// number x^power
inline Bounded times_power(const Bounded& number, const ShortLog& log_x,
                           const DoubleDouble& power) {
  return times_exp(number, log_x.times(power), kShortLogError * std::fabs(power.hi));
}

// number e^x above / below, where x has the given absolute error.
inline Bounded times_gamma_ratio(const Bounded& number, const GammaParts& above,
                                 const GammaParts& below, const DoubleDouble& x = 0,
                                 double x_error = 0) {
  // Either divisor may be subnormal.
  const int up = binary_exponent(below.divisor.hi), down = binary_exponent(above.divisor.hi);
  const Scaled ratio{
      below.divisor.hi * power_of_two(-up) / (above.divisor.hi * power_of_two(-down)), up - down};
  return times_exp(times(number, ratio, 2 * (kGammaError + kRoundoff)), (above.log - below.log) + x,
                   x_error);
}

inline Bounded operator*(const Bounded& a, const Bounded& b) {
  const double value = a.value * b.value;
  const double inherited = a.error * std::fabs(b.value) + b.error * std::fabs(a.value);
  return {value, inherited + kRoundoff * std::fabs(value), a.exponent + b.exponent};
}

inline Result<Estimate> failure(gilbert_status_code code, double value = kNaN) {
  return {code, Estimate{value, kInfinity}};
}

// Rounds to a double, or fails with GILBERT_OVERFLOW or GILBERT_INACCURATE.
inline Result<Estimate> conclude(const Bounded& number) {
  if (!number.within(kErrorLimit) && !number.is_root && !number.underflows())
    return failure(GILBERT_INACCURATE);
  const double value = times_power_of_two(number.value, number.exponent);
  if (std::isinf(value)) return failure(GILBERT_OVERFLOW, value);
  // The margin covers products of errors, and the roundings of the bound itself.
  const double error = times_power_of_two(number.error * (1 + 0x1p-10), number.exponent);
  return Estimate{value, error < 0x1p-1000 ? error + 0x1p-1073 : error};
}

// The relative error of one operation on a double or a DoubleDouble.
template <class Real>
inline constexpr double kUnit = std::is_same_v<Real, double> ? kRoundoff : 0x1p-103;

constexpr double leading(double x) { return x; }
constexpr double leading(const DoubleDouble& x) { return x.hi; }

template <class Real>
double size_of(Real x) {
  return std::fabs(leading(x));
}

// x + k for a whole k, within two units however much cancels.
template <class Real>
Real shifted(const DoubleDouble& x, double k) {
  if constexpr (std::is_same_v<Real, double>) {
    return (x.hi + k) + x.lo;
  } else {
    return x + k;
  }
}

}  // namespace gilbert::math
