// Values that carry a bound on their error, and code that runs in either of two precisions.
#pragma once

#include <cmath>
#include <type_traits>

#include "gilbert/status.hpp"
#include "special/elementary.hpp"

namespace gilbert::math {

// A method whose relative error bound is above the goal gives way to a slower one. If the best
// bound is above the limit, the call fails.
inline constexpr double kErrorGoal = 1e-13;
inline constexpr double kErrorLimit = 1e-11;

// (value +- error) 2^exponent. By default nothing is known.
struct Bounded {
  double value = 0;
  double error = kInfinity;
  int exponent = 0;
  bool is_root = false;  // of a polynomial, where the error is tiny but cannot be relative

  bool within(double relative) const {
    return error <= relative * std::fabs(value) && error < kInfinity;
  }
};

// For a factor of moderate size, whose relative error is given.
Bounded times(const Bounded& number, const Scaled& factor, double factor_error);
// number e^x, where x has the given absolute error.
Bounded times_exp(const Bounded& number, DoubleDouble x, double x_error);
// number x^y, for finite x > 0.
Bounded times_power(const Bounded& number, double x, DoubleDouble y);
// number above / below, for two results of extended_gamma.
Bounded times_gamma_ratio(const Bounded& number, const Scaled& above, const Scaled& below);

// Rounds to a double, or fails with GILBERT_OVERFLOW or GILBERT_INACCURATE.
Result<Estimate> conclude(const Bounded& number);

inline Result<Estimate> failure(gilbert_status_code code, double value = kNaN) {
  return {code, Estimate{value, kInfinity}};
}

// The relative error of one operation on a double or a DoubleDouble.
template <class Real>
inline constexpr double kUnit = std::is_same_v<Real, double> ? kRoundoff : 0x1p-103;

constexpr double leading(double x) { return x; }
constexpr double leading(DoubleDouble x) { return x.hi; }

template <class Real>
double size_of(Real x) {
  return std::fabs(leading(x));
}

// x times a power of two, without error.
constexpr double scaled(double x, double power) { return x * power; }
constexpr DoubleDouble scaled(DoubleDouble x, double power) { return {x.hi * power, x.lo * power}; }

// x + k for a whole k, within two units however much cancels.
template <class Real>
Real shifted(DoubleDouble x, double k) {
  if constexpr (std::is_same_v<Real, double>) {
    return (x.hi + k) + x.lo;
  } else {
    return x + k;
  }
}

// The sum of a series in which each term is a multiple of the one before.
template <class Real>
struct SeriesSum {
  Real term;
  Real sum;
  double index = 0;
  double partial_sums = 0;    // the sum of |sum|
  double weighted_terms = 0;  // the sum of index |term|

  explicit SeriesSum(double first = 1) : term(first), sum(first) {}

  void add(Real next) {
    term = next;
    sum = sum + next;
    index += 1;
    partial_sums += size_of(sum);
    weighted_terms += index * size_of(next);
  }

  void scale(double power) {
    term = scaled(term, power);
    sum = scaled(sum, power);
    partial_sums *= power;
    weighted_terms *= power;
  }

  // An error in one term's factor changes all that follow in proportion. So it counts once for
  // each tail of the series, and the tails' sizes have two bounds, one good when signs alternate.
  double rounding_error(double roundings_per_term) const {
    const double by_partial_sums = partial_sums + index * size_of(sum);
    const double tails = weighted_terms < by_partial_sums ? weighted_terms : by_partial_sums;
    return kUnit<Real> * (partial_sums + roundings_per_term * tails);
  }
};

}  // namespace gilbert::math
