// Kummer's U: the choice of method, the polynomials, and the expansion for large x.
#include <algorithm>

#include "gilbert/special.hpp"
#include "special/gamma.hpp"
#include "special/kummer.hpp"

namespace gilbert {
namespace math {
namespace {

constexpr double kMaxParameter = 4096;

// U(-n, b, x) = (-1)^n (b)_n M(-n, b, x). If b is whole, it must be above 0 or at most -n.
Bounded polynomial_u(double n, DoubleDouble b, double x) {
  if (n > kMaxParameter) return {};
  Scaled factor{1, 0};
  for (int k = 0; k < n; ++k) {
    const double product = -factor.mantissa.hi * shifted<double>(b, k);
    const int exponent = std::min(binary_exponent(product), 1022);
    factor = {product * power_of_two(-exponent), factor.exponent + exponent};
  }
  return times(bounded_kummer_m(-n, b, x), factor, 3 * n * kRoundoff);
}

// U where c = a - b + 1 is 0, -1, ...: x^(1-b) times a polynomial.
Result<Estimate> power_times_polynomial(double c, double b, double x) {
  const Bounded polynomial = polynomial_u(-c, exact_sum(2, -b), x);
  const double sign = x < 0 ? -cos_pi(b) : 1;
  return conclude(times_power(times(polynomial, {sign, 0}, 0), std::fabs(x), exact_sum(1, -b)));
}

// x^-a times the sum of (a)_k (c)_k / (k! (-x)^k). Once a + k and c + k are positive, the remainder
// is below the first term left out.
Bounded expansion_of_u(double a, DoubleDouble c, double x) {
  const double last_sign_change = -std::min(a, c.hi);
  const double product = a * c.hi;
  if (x < 32 || product > 2 * x || last_sign_change > kMaxParameter) return {};
  SeriesSum<double> series;
  for (;;) {
    const double k = series.index;
    const double ratio = (a + k) * shifted<double>(c, k) / ((k + 1) * -x);
    series.add(series.term * ratio);
    if (k < last_sign_change) continue;
    if (std::fabs(series.term) <= 0x1p-53 * std::fabs(series.sum)) break;
    if (!(std::fabs(ratio) < 1) && (k * k >= std::fabs(product) || k > kMaxParameter)) return {};
  }
  return times_power({series.sum, series.rounding_error(7) + std::fabs(series.term)}, x, -a);
}

// H(a, c - across), from a seed on the diagonal.
Bounded from_diagonal(const Diagonal& point, int across, double x) {
  constexpr double kLeastRefinable = 1.0 / 64;  // refining takes 150 / x steps
  const int down = std::max(0, -point.level());
  if (2 * down + across > kMaxDescent) return {};
  const Diagonal start = down == 0 ? point : point.moved(down);
  const Seed seed =
      suits_series(start, x) ? seed_by_series(start, x) : seed_by_recurrence(start, x);

  Bounded result = descend<double>(seed, start, down, across, x);
  if (result.within(kErrorGoal) || down == 0) return result;
  result = descend<DoubleDouble>(seed, start, down, across, x);
  if (result.within(kErrorGoal) || x < kLeastRefinable) return result;
  return descend<DoubleDouble>(refined(seed, start, x), start, down, across, x);
}

Bounded by_recurrences(double a, double b, DoubleDouble c, double x) {
  if (std::max(std::fabs(a), std::fabs(b)) > kMaxParameter) return {};
  const double whole = nearest_integer(b);
  const int across = static_cast<int>(std::fabs(whole - 1));
  if (whole < 1) return from_diagonal({c, exact_sum(a, across), whole - b}, across, x);
  const Diagonal point{a, exact_sum(a, whole - b), b - whole};
  return times_power(from_diagonal(point, across, x), x, 1 - b);
}

// The limit from above, where U is not a polynomial.
Result<Estimate> u_at_zero(double a, double b, DoubleDouble c) {
  if (b >= 1) return failure(GILBERT_POLE, gamma_sign(a) * kInfinity);
  if (is_gamma_pole(c)) return Estimate{0, 0};
  if (std::max(1 - b, size_of(c)) > kMaxGammaArgument) return failure(GILBERT_INACCURATE);
  return conclude(times_gamma_ratio({1, 0}, extended_gamma(exact_sum(1, -b)), extended_gamma(c)));
}

// a - b + 1. The first two sums are exact, so a tiny part is kept however much else cancels.
DoubleDouble partner_of(double a, double b) { return exact_sum(a, -b) + 1; }

}  // namespace
}  // namespace math

Result<Estimate> kummer_u(double a, double b, double x) {
  using namespace math;
  if (!std::isfinite(a) || !std::isfinite(b) || std::isnan(x)) return failure(GILBERT_DOMAIN);
  if (a == 0) return Estimate{1, 0};
  const DoubleDouble c = partner_of(a, b);
  const bool is_rational = is_gamma_pole(a) || (is_gamma_pole(c) && b == std::floor(b));
  if (x < 0 && !is_rational) return failure(GILBERT_DOMAIN);
  if (std::isinf(x)) {
    if (a > 0) return Estimate{0, 0};
    return failure(GILBERT_OVERFLOW, x > 0 ? x : cos_pi(a) * kInfinity);
  }

  // If both a and c end the series, the one nearer to 0 does so first.
  if (is_gamma_pole(a) && !(is_gamma_pole(c) && b < 1)) return conclude(polynomial_u(-a, b, x));
  if (x == 0) return u_at_zero(a, b, c);
  if (is_gamma_pole(c)) return power_times_polynomial(c.hi, b, x);

  const Bounded expansion = expansion_of_u(a, c, x);
  if (expansion.within(kErrorGoal)) return conclude(expansion);
  const Bounded recurred = by_recurrences(a, b, c, x);
  return conclude(recurred.within(kErrorLimit) ? recurred : expansion);
}

}  // namespace gilbert
