// Kummer's M, by its power series or its expansion for large x.
#include <algorithm>

#include "gilbert/special.hpp"
#include "special/gamma.hpp"
#include "special/kummer.hpp"

namespace gilbert {
namespace math {
namespace {

constexpr double kMaxSeriesTerms = 20000;

// A bound on the sum of the terms after the k-th, as a multiple of that term.
double series_tail(double a, double b, double x, double k) {
  if (b + k < 1) return kInfinity;
  const double rise = std::fabs(a + k) + 0x1p-30 * k;
  const double ratio =
      std::fabs(x) * std::max(rise / ((b + k) * (k + 1)), 1 / std::max(b + k, k + 1));
  return ratio < 1 ? ratio / (1 - ratio) : kInfinity;
}

template <class Real>
Bounded power_series(DoubleDouble a, DoubleDouble b, double x) {
  constexpr double kFloor = 0x1p-960;  // a smaller term may have lost digits to underflow
  const double last = is_gamma_pole(a) ? -a.hi : kInfinity;
  int exponent = std::fabs(x) < 0x1p20 ? -200 : 0;  // makes room for a subnormal a
  const double first = power_of_two(-exponent);
  SeriesSum<Real> series(first);
  double truncation = 0;
  bool raised = false;  // whether the terms are now mere upper bounds

  while (series.index < last) {
    const double k = series.index;
    if (k >= kMaxSeriesTerms) return {};
    series.add(series.term * shifted<Real>(a, k) * (Real(x) / (shifted<Real>(b, k) * (k + 1))));
    const double size = size_of(series.term);
    if (size <= 0x1p-56 * size_of(series.sum)) {
      const double tail = series_tail(a.hi, b.hi, x, k + 1);
      if (tail < 16) {
        truncation += (size + kFloor) * tail;
        break;
      }
      raised = raised || size < kFloor;
      if (size < kFloor) series.term = kFloor;
      if (raised) truncation += 2 * size_of(series.term);
    } else if (raised || !(size < kInfinity)) {
      return {};
    } else if (size > 0x1p400) {
      const int excess = std::min(binary_exponent(size), 1022);
      series.scale(power_of_two(-excess));
      exponent += excess;
    }
  }
  const double roundings = 6 + (a.lo != 0 ? 1 : 0) + (b.lo != 0 ? 1 : 0);
  const double value = leading(series.sum);
  const double error = series.rounding_error(roundings) + truncation;
  return {value, error + size_of(series.sum - value), exponent};
}

// For large x, M(a, b, x) / Gamma(b) is a multiple of e^x plus cos(pi a) U(a, b, x) / Gamma(c),
// where c = b - a. This is a generous estimate of the logarithm of the second part.
double log_recessive_part(double a, double c, double x, double log_x) {
  const double depth = std::max(0.0, -std::min(a, 1 - c));
  const double spread = depth * (std::fabs(std::max(a, 1 - c)) + depth / 2) / x;
  const double gamma_part = std::fabs(c) < 2 ? 0.2 : (c > 0 ? -lgamma(c) : lgamma(1 - c));
  return gamma_part - a * log_x + spread + 1;
}

// The sum of (1 - a)_k (c)_k / (k! x^k). The terms have one sign in the end, so the remainder is
// some multiple of the last term; we allow 64.
Bounded dominant_series(DoubleDouble a, DoubleDouble c, double x) {
  const double last_sign_change = std::max(a.hi - 1, -c.hi);
  const double turn = std::fabs((1 - a.hi) * c.hi);  // the terms' ratio rises once k^2 is past it
  SeriesSum<double> series;
  for (;;) {
    const double k = series.index;
    const double ratio = shifted<double>(-a, k + 1) * shifted<double>(c, k) / ((k + 1) * x);
    series.add(series.term * ratio);
    if (k < last_sign_change) continue;
    if (std::fabs(series.term) <= 0x1p-57 * std::fabs(series.sum) && std::fabs(ratio) < 0.9) break;
    if (!(std::fabs(ratio) < 0.9) && k * k >= turn) return {};
  }
  return {series.sum, series.rounding_error(8) + 64 * std::fabs(series.term)};
}

// M(a, b, x) for large x, times e^-x if `damped`.
Bounded large_argument(DoubleDouble a, DoubleDouble b, double x, bool damped) {
  const DoubleDouble c = b - a;
  const double product = (1 - a.hi) * c.hi;  // the series cancels when this is below 0
  if (x < 36 || product < -3 * x || product > 8 * x || is_gamma_pole(a)) return {};
  if (std::max(size_of(a), size_of(b)) > kMaxGammaArgument) return {};

  const DoubleDouble log_x = extended_log(x);
  const Scaled gamma_a = extended_gamma(a);
  const double log_dominant =
      x - c.hi * log_x.hi - 0.6932 * (gamma_a.exponent + binary_exponent(gamma_a.mantissa.hi) + 1);
  const double log_share = log_recessive_part(a.hi, c.hi, x, log_x.hi) - log_dominant;
  if (log_share > -36) return {};
  Bounded sum = dominant_series(a, c, x);
  sum.error += 3e-16;  // e^-36

  const DoubleDouble power = -c * log_x;
  return times_exp(times_gamma_ratio(sum, extended_gamma(b), gamma_a), damped ? power : power + x,
                   0x1p-63 * size_of(power));
}

// M(a, b, x), times e^-x if `damped`.
Bounded by_best_method(DoubleDouble a, DoubleDouble b, double x, bool damped) {
  const Bounded expansion = large_argument(a, b, x, damped);
  if (expansion.within(kErrorGoal)) return expansion;
  Bounded sum = power_series<double>(a, b, x);
  if (!sum.within(kErrorGoal) && sum.error < kInfinity) sum = power_series<DoubleDouble>(a, b, x);
  if (!sum.within(kErrorLimit) && expansion.within(kErrorLimit)) return expansion;
  // A polynomial can be exactly 0, where no relative bound is possible.
  if (is_gamma_pole(a) && std::fabs(sum.value) <= sum.error) {
    sum.is_root = times_power_of_two(sum.error, sum.exponent) < 0x1p-80;
  }
  return damped ? times_exp(sum, -x, 0) : sum;
}

// The limit of M as x goes to an infinity, for a other than 0.
Result<Estimate> limit_of_m(double a, double b, double x) {
  double sign = gamma_sign(b) * gamma_sign(x > 0 ? a : exact_sum(b, -a));
  if (is_gamma_pole(a)) {  // the sign of (-x)^n / (b)_n
    const double negative_factors = std::clamp(std::ceil(-b), 0.0, -a);
    sign = cos_pi(negative_factors) * (x > 0 ? cos_pi(a) : 1);
  } else if (x < 0 && (a > 0 || is_gamma_pole(exact_sum(b, -a)))) {
    return Estimate{0, 0};
  }
  return failure(GILBERT_OVERFLOW, sign * kInfinity);
}

}  // namespace

Bounded bounded_kummer_m(DoubleDouble a, DoubleDouble b, double x) {
  if (x >= 0 || is_gamma_pole(a)) return by_best_method(a, b, x, false);
  if (-x * std::max(size_of(a), 1.0) < std::max(b.hi, 1.0)) {  // the terms fall from the start
    const Bounded direct = power_series<double>(a, b, x);
    if (direct.within(kErrorGoal)) return direct;
  }
  return by_best_method(b - a, b, -x, true);  // Kummer's transformation
}

}  // namespace math

Result<Estimate> kummer_m(double a, double b, double x) {
  using math::is_gamma_pole;
  if (!std::isfinite(a) || !std::isfinite(b) || std::isnan(x)) return math::failure(GILBERT_DOMAIN);
  if (is_gamma_pole(b) && !(is_gamma_pole(a) && b <= a)) return math::failure(GILBERT_POLE);
  if (a == 0 || x == 0) return Estimate{1, 0};
  if (std::isinf(x)) return math::limit_of_m(a, b, x);
  return math::conclude(math::bounded_kummer_m(a, b, x));
}

}  // namespace gilbert
