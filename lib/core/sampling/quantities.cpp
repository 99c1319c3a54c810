#include "sampling/quantities.hpp"

#include <algorithm>

#include "base/square_root.hpp"
#include "sampling/exact.hpp"
#include "special/elementary.hpp"

namespace gilbert::sampling {
namespace {

// Where L and L_open differ, the root mean square of the difference is 0.4 to 0.6 at any q.
constexpr double kLongGap = 0.9;
// What such a gap does to a curve. Given N, the length's density is below 0.86.
constexpr double kGapEffectOnCurve = 0.5;

// Chernoff's bound on the chance of `count` seeds, and of any count that is further from the mean.
double chance_as_far_as(double count, double mean) {
  if (count == 0) return math::exp(-mean);
  return math::exp(count - mean + count * math::log(mean / count));
}

// A bound on the chance of passing x, given N >= n. The first n seeds take the ray to about
// sqrt(n), with a spread that is worth 1 / (4 scale) more. A line's second ray starts with n = 1.
double chance_to_pass(const CurveBounds& at, double n) {
  const double spread = 1 / (4 * at.tail_scale);
  const double head_start = math::sqrt(n) + spread + (at.of_line ? 1 + spread : 0);
  const double rest = std::max(at.x - head_start, 0.0) / at.tail_scale;
  return math::exp(-rest) * (at.of_line ? 1 + rest : 1);
}

}  // namespace

// The half model's tail falls at a rate t with 1/t < 0.8/p - 1/4, and the full model's at the same
// rate for twice the intensity. The isotropic model's scale is measured: 0.9 after 4 seeds, falling
// to 0.68.
double tail_scale(Model model, const Process& process) {
  if (model == Model::isotropic) return 1;
  const double scale = 0.8 / process.crossing_share() - 0.25;
  return model == Model::half ? scale / math::kSqrt2 : scale;
}

Power::Power(std::uint32_t order, double tail_scale)
    : order_(order), tail_scale_(tail_scale), value_(order % 2 == 0 ? 1 : math::kSqrtPi) {
  for (auto k = static_cast<int>(order); k > 0; k -= 2) value_ *= k / 2.0;
}

double Power::gap_effect(double n) const { return kLongGap * slope_beyond(n); }

// The mean of order (X + E)^(order - 1), with X the length at the nth seed and E the exponential
// rest. By parts, the mean of (X + E)^k is that of X^k plus tail_scale times this slope.
double Power::slope_beyond(double n) const {
  double power = 1;  // at least the mean of X^k
  double slope = 1;
  for (std::uint32_t k = 1; k < order_; ++k) {
    power *= math::sqrt(n + (k - 1) / 2.0);
    slope = (k + 1) * (power + tail_scale_ * slope);
  }
  return slope;
}

double CurveBounds::onward(double n) const {
  const double mean = x * x;
  const double change = mean < n ? chance_as_far_as(n, mean) : chance_to_pass(*this, n);
  if (curve != Curve::pdf) return change;
  const double later_density = change / tail_scale;
  if (of_line) return 2 * later_density;
  // A ray's g(n) is 2x times the chance of n - 1 seeds, which Stirling's formula bounds.
  const double stirling = math::sqrt(std::max(2 * math::kPi * (n - 1), 1.0));
  return 2 * x * chance_as_far_as(n - 1, mean) / stirling + later_density;
}

// A short length is decided by so few seeds that only the exact coefficients matter.
double CurveBounds::gap_effect(double /*n*/) const {
  constexpr double kFirstSampled = kExactCoefficients + 1;
  const double mean = x * x;
  if (mean >= kFirstSampled) return kGapEffectOnCurve;
  const double second_ray_fits = of_line ? mean / kFirstSampled : 1;
  const double effect = kGapEffectOnCurve * chance_as_far_as(kFirstSampled, mean) * second_ray_fits;
  if (curve != Curve::pdf || effect == 0) return effect;
  return std::min(effect * kFirstSampled / x, kGapEffectOnCurve);
}

RayCurve::RayCurve(const CurveBounds& bounds) : CurveBounds(bounds), seeds_(x * x) {
  if (curve != Curve::cdf) return;
  seeds_.next();
  sum_ = -math::expm1(-x * x);
}

double RayCurve::next() {
  const double chance = seeds_.next();
  if (curve == Curve::pdf) return 2 * x * chance;
  if (curve == Curve::survival) return sum_ += chance;
  const double cdf = sum_;
  sum_ = std::max(sum_ - chance, 0.0);
  return cdf;
}

}  // namespace gilbert::sampling
