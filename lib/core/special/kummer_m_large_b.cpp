// Kummer's M for a large b and an x of its size, where the power series needs some sqrt(b) terms.
// The work here depends only on a and on z = (x - b) / sqrt(b).
//
// The derivatives J(n) of M at a point c = b - d obey
//
//   (a + n) J(n) = (d + n) J(n + 1) + c J(n + 2).
//
// If d is several times sqrt(b), this recurrence forgets its start when it is run downwards, and so
// gives their ratios. Their scale comes from the Taylor coefficients w(n) of (e^-t / (1 - t))^c:
//
//   the sum of w(n) J(n) = Gamma(b) Gamma(d - a) / (Gamma(b - a) Gamma(d)),
//
// which is Euler's integral for M with its exponential cancelled. Taylor's series leads from c to
// x.
#include <algorithm>

#include "base/square_root.hpp"
#include "special/kummer_m.hpp"
#include "special/long_float.hpp"

namespace gilbert::math {
namespace {

constexpr double kLeastLargeB = 1024;
constexpr double kGreatestLargeB = 0x1p990;  // products of DoubleDoubles must stay in range
constexpr double kGreatestA = 1024;
constexpr int kFewestDerivatives = 64;
constexpr int kMostDerivatives = 1 << 15;
constexpr int kMostTaylorDigits = 40;

// The least d / sqrt(b). Below z = -2 sqrt(|a|), neither M nor any of its derivatives has a zero.
double least_distance(double a) { return 2 * math::sqrt(std::fabs(a)) + 8; }

// The point c = b - d at which the derivatives are taken.
struct Centre {
  double a;
  DoubleDouble c, d;
};

// log(Gamma(y) / (Gamma(y - a) y^a)), for y of 8 |a| + 16 or more, within 8 roundings.
double log_gamma_excess(double y, double a) {
  const double share = a / y;
  double series = 0;  // of share^k / (k (k + 1)), from k = 1
  for (int k = 18; k >= 1; --k) series = share * (series + 1.0 / (k * (k + 1)));
  return 0.5 * log1p(-share) - a * series + (stirling_correction(y) - stirling_correction(y - a));
}

// The sum of w(n) J(n) / J(0) over n < count, by Clenshaw's rule, from
// (n + 1) w(n + 1) = n w(n) + c w(n - 1). The error is that of rounding alone.
Bounded weighted_derivatives(const Centre& centre, int count) {
  DoubleDouble ratio = 0;               // J(n + 1) / J(n)
  DoubleDouble sum = 0, carried = 0;    // Clenshaw's two partial sums
  double sizes = 0, carried_sizes = 0;  // the same, if nothing cancelled
  for (double n = count - 1; n >= 0; n -= 1) {
    ratio = exact_sum(centre.a, n) / ((centre.d + n) + centre.c * ratio);
    const DoubleDouble weight = centre.c * ratio / (n + 1);
    const DoubleDouble next_sum = ratio * (sum * n / (n + 1) + carried) + 1;
    const double next_sizes = size_of(ratio) * (sizes + carried_sizes) + 1;
    carried = weight * sum;
    carried_sizes = size_of(weight) * sizes;
    sum = next_sum;
    sizes = next_sizes;
  }
  const double roundings = 64.0 * count;
  return {sum.hi, std::fabs(sum.lo) + roundings * kUnit<DoubleDouble> * sizes};
}

// M(a, b, c)
Bounded at_centre(const Centre& centre, double b) {
  const double a = centre.a;
  Bounded sum = weighted_derivatives(centre, kFewestDerivatives / 2);
  for (int count = kFewestDerivatives; count <= kMostDerivatives; count *= 2) {
    const double before = sum.value;
    sum = weighted_derivatives(centre, count);
    // The terms fall at least as exp(-8 sqrt(n)), so the last half far outweighs all that follow.
    const double change = std::fabs(sum.value - before);
    if (!(change <= 2 * sum.error + 4 * kRoundoff * std::fabs(sum.value))) continue;
    if (!sum.within(kErrorGoal)) break;

    const double above = log_gamma_excess(b, a);
    const double below = log_gamma_excess(centre.d.hi, a);
    const DoubleDouble power = extended_log(DoubleDouble(b) / centre.d) * a;
    const double log_error =
        10 * kRoundoff * (std::fabs(above) + std::fabs(below) + 1) + 0x1p-62 * size_of(power);
    const Bounded inverse{1 / sum.value, (sum.error + change) / sum.value / sum.value};
    return times_exp(inverse, power + exact_sum(above, -below), log_error);
  }
  return {};
}

// A bound on every ratio of successive Taylor terms from the n-th on, for n above 2 |a| + 2. The
// ratio J(n + 1) / J(n) rises with n, so it is below the recurrence's fixed point.
double greatest_term_ratio(const Centre& centre, double step, double n) {
  const double rise = n + std::max(centre.a, 1.0);
  const double d = centre.d.hi + n;
  return 2 * step * rise / (n + 1) / (d + math::sqrt(d * d + 4 * centre.c.hi * rise));
}

// M(c + step) / M(c), if J(count + 1) were 0. For a < 0 the series cancels, so it runs in
// LongFloats, and on L(n) = J(n) / ((a)_n n!) times a constant, whose recurrence has no division.
Bounded taylor_ratio(const Centre& centre, double step, int count, int digits) {
  LongFloatOf<kMostTaylorDigits> first(digits), second(digits), part(digits), sum(digits);
  LongFloat* newer = &first;   // L(n + 1)
  LongFloat* older = &second;  // L(n + 2)
  newer->assign(1);
  sum.widen(*newer, 1 / (1 - greatest_term_ratio(centre, step, count)));
  for (double n = count - 1; n >= 0; n -= 1) {
    older->multiply(ExactFactor(centre.a, n + 1, (n + 1) * (n + 2)));
    older->multiply(ExactFactor(centre.c, 0, 1));
    part.assign(*newer);
    part.multiply(ExactFactor(centre.d, n, n + 1));
    older->add(part);
    std::swap(newer, older);
    sum.multiply(ExactFactor(centre.a, n, step));
    sum.add(*newer);
  }
  return quotient(sum, *newer);
}

// M(c + step), given M(c). As with any continued fraction of positive terms, the truth lies between
// the results for two successive counts.
Bounded taylor_step(const Centre& centre, const Bounded& start, double step) {
  constexpr double kBitsForEachAlternatingTerm = 5;
  constexpr int kFewestDigits = 12;
  const double lost_bits = kBitsForEachAlternatingTerm * std::max(-centre.a, 0.0);
  const int digits = std::min(kFewestDigits + static_cast<int>(lost_bits) / LongFloat::kDigitBits,
                              kMostTaylorDigits);
  Bounded ratio;
  for (int count = 4 * kFewestDerivatives; count <= kMostDerivatives; count *= 2) {
    if (count < 2 * std::fabs(centre.a) + 2) continue;
    if (!(greatest_term_ratio(centre, step, count) < 0.9)) continue;
    ratio = taylor_ratio(centre, step, count, digits);
    const Bounded other = taylor_ratio(centre, step, count + 1, digits);
    const int shift = other.exponent - ratio.exponent;
    ratio.error += std::fabs(times_power_of_two(other.value, shift) - ratio.value) +
                   times_power_of_two(other.error, shift);
    if (ratio.within(kErrorGoal) || (start * ratio).underflows()) break;
  }
  return start * ratio;
}

// Whether M is far beyond the largest double, by Laplace's estimate of Euler's integral.
bool surely_overflows(double a, double b, double x) {
  constexpr double kBeyondDoubt = 800;  // the largest double is e^710
  const double excess = x - b;
  if (excess < 1.25 * least_distance(a) * math::sqrt(b)) return false;
  const double rise =
      excess / b < 0x1p-20 ? 0.499 * excess * (excess / b) : excess - b * log1p(excess / b);
  const GammaParts gamma_a = gamma_parts(a);
  const double log_gamma_a = gamma_a.log.hi - log(size_of(gamma_a.divisor));
  return rise + (a - 1) * log(excess) + log(x) - 0.5 * log(b) - log_gamma_a > kBeyondDoubt;
}

}  // namespace

Bounded large_b(double a, double b, double x) {
  const double distance = least_distance(a);
  if (std::fabs(a) > kGreatestA || b < std::max(kLeastLargeB, 4 * distance * distance)) return {};
  if (b > kGreatestLargeB || x < -kGreatestLargeB || is_gamma_pole(a)) return {};
  const double least_d = distance * math::sqrt(b);
  if (b - x >= least_d) return at_centre({a, x, exact_sum(b, -x)}, b);
  if (surely_overflows(a, b, x)) return {gamma_sign(a), 0, kBeyondRange};
  if (x > 2 * b) return {};  // up to there, x - b is exact

  const double step = (x - b) + least_d;
  const Centre centre{a, exact_sum(x, -step), exact_sum(b - x, step)};
  return taylor_step(centre, at_centre(centre, b), step);
}

}  // namespace gilbert::math
