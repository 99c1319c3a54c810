// Kummer's M: the choice of method, and the expansion for large x.
#include <algorithm>

#include "gilbert/special.hpp"
#include "special/gamma.hpp"
#include "special/kummer_m.hpp"

namespace gilbert {
namespace math {
namespace {

// The slowest methods run only if the others miss this, which is just below the promised 1e-12.
constexpr double kPromisedError = 0x1p-40;

// The terms of the expansion for large x have one sign in the end, so its remainder is some
// multiple of the last one. This is the multiple that we allow.
constexpr double kExpansionRemainder = 32;

// log x from its bits, too low by up to 0.06.
double rough_log(double x) {
  return static_cast<double>(static_cast<int>(to_bits(x) >> 32) - 0x3ff00000) * (0.693147 / 0x1p20);
}

// An upper bound on -log |gamma(x)|, by Stirling's formula and the reflection formula.
double log_reciprocal_gamma(double x) {
  if (std::fabs(x) < 2) return 0.2;
  return x > 0 ? x - (x - 0.5) * rough_log(x) : (0.5 - x) * (rough_log(-x) + 0.06) + x + 1;
}

// For large x, M(a, b, x) / Gamma(b) is a multiple of e^x plus cos(pi a) U(a, b, x) / Gamma(c),
// where c = b - a. This is a generous estimate of the logarithm of the second part.
double log_recessive_part(double a, double c, double x, double log_x) {
  const double depth = std::max(0.0, -std::min(a, 1 - c));
  const double spread = depth * (std::fabs(std::max(a, 1 - c)) + depth / 2) / x;
  return log_reciprocal_gamma(c) - a * log_x + spread + 1;
}

// What multiplies the series in M's expansion for large x, times e^-x if `damped`. There is none
// unless the part of M that the expansion leaves out is below e^-margin of this factor.
[[gnu::always_inline]] inline Bounded expansion_factor(const KummerSeries& series, bool damped,
                                                       double margin) {
  const auto& [a, b, x] = series;
  if (is_gamma_pole(a) || std::max(size_of(a), size_of(b)) > kMaxGammaArgument) return {};
  const DoubleDouble c = b - a;
  const ShortLog log_x = short_log(x);
  const GammaParts gamma_a = gamma_parts(a);
  const double log_dominant =
      x - c.hi * log_x.rounded() - gamma_a.log.hi + rough_log(size_of(gamma_a.divisor));
  if (log_recessive_part(a.hi, c.hi, x, log_x.rounded()) > log_dominant - margin) return {};
  const DoubleDouble power = log_x.times(-c);
  return times_gamma_ratio({1, 0}, gamma_parts(b), gamma_a, damped ? power : power + x,
                           kShortLogError * size_of(c));
}

// M for large x, times e^-x if `damped`.
Bounded large_argument(const KummerSeries& series, bool damped) {
  const auto& [a, b, x] = series;
  if (x < 40) return {};
  const DoubleDouble c = b - a;
  const double product = (1 - a.hi) * c.hi;  // the series cancels when this is below 0
  if (product < -2 * x || product > 12 * x) return {};
  const Bounded factor = expansion_factor(series, damped, 36);
  if (factor.error == kInfinity) return {};
  Bounded sum = divergent_series(-a + 1, c, x, kExpansionRemainder);
  sum.error += 3e-16;  // e^-36
  return factor * sum;
}

// The same in double-doubles, where x is not so large that the terms fall from the start.
Bounded careful_large_argument(const KummerSeries& series, bool damped) {
  const auto& [a, b, x] = series;
  if (x < kMaxParameter) return {};
  const Bounded factor = expansion_factor(series, damped, 100);
  if (factor.error == kInfinity) return {};
  Bounded sum = careful_divergent_series(-a + 1, b - a, x, kExpansionRemainder);
  sum.error += 4e-44;  // e^-100
  return factor * sum;
}

// M, times e^-x if `damped`.
Bounded by_quick_methods(const KummerSeries& series, bool damped) {
  const Bounded expansion = large_argument(series, damped);
  if (expansion.within(kErrorGoal)) return expansion;
  if (series.x > kMaxSeriesTerms && !series.may_end_in_time()) return expansion;
  Bounded sum = series_of_m(series);
  if (!sum.within(kErrorGoal)) sum = careful_series_of_m(series);

  // A polynomial can be exactly 0, where no relative bound is possible.
  if (is_gamma_pole(series.a) && std::fabs(sum.value) <= sum.error) {
    sum.is_root = times_power_of_two(sum.error, sum.exponent) < 0x1p-80;
  }
  return better(expansion, damped ? times_exp(sum, -series.x, 0) : sum);
}

// Kummer's transformation, M(a, b, x) = e^x M(b - a, b, -x), gives the terms one sign in the end.
// A polynomial does without it, and at a whole b it would not hold.
bool needs_transformation(const DoubleDouble& a, double x) { return x < 0 && !is_gamma_pole(a); }

bool is_final(const Bounded& number) {
  return number.within(kPromisedError) || number.underflows();
}

void improve(Bounded& best, const Bounded& other) {
  if (is_final(other)) {
    best = other;
  } else if (!best.is_root) {
    best = better(best, other);
  }
}

Bounded by_slow_methods(double a, double b, double x) {
  const bool damped = needs_transformation(a, x);
  const KummerSeries series{damped ? exact_sum(b, -a) : a, b, damped ? -x : x};
  const Bounded expansion = careful_large_argument(series, damped);
  if (is_final(expansion)) return expansion;
  const Bounded sum = long_series_of_m(series);
  return damped ? times_exp(sum, x, 0) : sum;
}

// Whether the series would take longer than large_b, if it ended at all.
bool has_long_series(double b, double x) { return b > 0x1p17 && std::fabs(x) > b / 2; }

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

Bounded bounded_kummer_m(const DoubleDouble& a, const DoubleDouble& b, double x) {
  if (!needs_transformation(a, x)) return by_quick_methods({a, b, x}, false);
  if (-x * std::max(size_of(a), 1.0) < std::max(b.hi, 1.0)) {  // the terms fall from the start
    const Bounded direct = series_of_m({a, b, x});
    if (direct.within(kErrorGoal)) return direct;
  }
  return by_quick_methods({b - a, b, -x}, true);
}

}  // namespace math

Result<Estimate> kummer_m(double a, double b, double x) {
  using math::is_final, math::is_gamma_pole;
  if (!std::isfinite(a) || !std::isfinite(b) || std::isnan(x)) return math::failure(GILBERT_DOMAIN);
  if (is_gamma_pole(b) && !(is_gamma_pole(a) && b <= a)) return math::failure(GILBERT_POLE);
  if (a == 0 || x == 0) return Estimate{1, 0};
  if (std::isinf(x)) return math::limit_of_m(a, b, x);
  // Each method is called from here, since their frames would not fit the stack together.
  const bool large_b_first = math::has_long_series(b, x);
  math::Bounded result = large_b_first ? math::large_b(a, b, x) : math::bounded_kummer_m(a, b, x);
  if (is_final(result)) return math::conclude(result);
  math::improve(result, large_b_first ? math::bounded_kummer_m(a, b, x) : math::large_b(a, b, x));
  if (!is_final(result)) math::improve(result, math::by_slow_methods(a, b, x));
  return math::conclude(result);
}

}  // namespace gilbert
