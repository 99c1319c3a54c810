#include "theory/hermite.hpp"

#include <algorithm>
#include <cmath>

#include "base/root_finding.hpp"
#include "base/square_root.hpp"
#include "special/elementary.hpp"

namespace gilbert::theory {
namespace {

using math::DoubleDouble;

struct KernelIntegral {
  double ratio;  // I_(a+1)(y) / I_a(y)
  double mass;   // I_a(y)
};

// At an index of 32 or more the integrand is close to a Gaussian in log x, so the trapezoidal rule
// with half its width as the step is exact to a double's precision. The recurrence leads back to a.
KernelIntegral kernel_integral(double a, double y) {
  constexpr int kLift = 32;
  constexpr int kSteps = 26;
  const double lifted = a + kLift;
  const double peak = 2 * lifted / (y + math::sqrt(y * y + 4 * lifted));
  const double step = 0.5 / math::sqrt(lifted + peak * peak);
  double total = 0;
  double excess = 0;
  for (int k = -kSteps; k <= kSteps; ++k) {
    const double stretch = math::expm1(k * step);
    const double fall = peak * stretch * (y + peak * (1 + stretch / 2));
    const double weight = math::exp(lifted * (k * step) - fall);
    total += weight;
    excess += weight * stretch;
  }

  KernelIntegral integral{peak * (1 + excess / total),
                          total * step * math::exp(a * math::log(peak) - peak * (y + peak / 2))};
  for (int j = kLift - 1; j >= 0; --j) {
    integral.ratio = kernel_ratio_below(a + j, y, integral.ratio);
    integral.mass *= peak / integral.ratio;
  }
  return integral;
}

}  // namespace

// gamma(z) / (sqrt(2) gamma(z + 1/2)) at z = p / 2. Far enough up, Brouncker's continued fraction
// gives 4 (gamma(z + 1/2) / gamma(z))^2 = x + 1^2 / (2x + 3^2 / (2x + ...)), with x = 4z - 1.
DoubleDouble mean_length(const Shares& shares) {
  DoubleDouble twice_z = shares.p;
  DoubleDouble product = 1;
  for (int j = 0; j < 12; ++j) {
    const DoubleDouble between = twice_z + 1.0;
    product = product * between / twice_z;
    twice_z = between + 1.0;
  }
  const DoubleDouble x = twice_z * 2.0 - 1.0;
  double fraction = 0;
  for (int odd = 21; odd > 0; odd -= 2) fraction = odd * odd / (2 * x.hi + fraction);
  const DoubleDouble square = (x + fraction) * 0.5;
  const double root = math::sqrt(square.hi);
  return product / DoubleDouble(root, (square - math::exact_product(root, root)).hi / (2 * root));
}

double conditional_mean(const Shares& shares, double y) {
  const double mean = mean_length(shares).hi;
  if (y == 0) return mean;
  return mean * (kernel_integral(shares.p.hi, y).mass / kernel_integral(shares.p.hi, 0).mass);
}

double kernel_ratio(double a, double y) { return kernel_integral(a, y).ratio; }

// B(t) = sum b_j t^j, with b_1 = E(L), b_2 = 1/2 and b_(j+2) = (j - q) b_j / ((j + 1)(j + 2)).
GrowthSeries growth_series(const Shares& shares, double t, double factor) {
  const DoubleDouble square = math::exact_product(t, t);
  DoubleDouble terms[2] = {math::exact_product(t, factor / 2), mean_length(shares) * factor};
  DoubleDouble sum = 0;
  double slope = 0;
  for (int j = 1; terms[0].hi + terms[1].hi > 0x1p-64 * sum.hi; ++j) {
    DoubleDouble& term = terms[j % 2];  // b_j t^(j-1)
    sum = sum + term;
    slope += j * term.hi;
    term = term * (square * (shares.p + (j - 1.0)) / ((j + 1.0) * (j + 2.0)));
  }
  if (!std::isfinite(terms[0].hi + terms[1].hi)) return {math::kInfinity, math::kInfinity};
  return {sum * t, slope};
}

// Newton's method on log(q B) against log t. That curve is convex, so from above it cannot miss.
double tail_rate(const Shares& shares) {
  const double q = shares.q.hi;
  if (q == 0) return math::kInfinity;
  constexpr double kRaise = 0x1p128;  // keeps a subnormal q's terms exact
  const double bound =
      std::min(1 / (q * mean_length(shares).hi), math::sqrt(-2 * math::log(q)) + 1);
  for (RootSearch search(bound / 4, 2 * bound, bound);;) {
    const double t = search.x();
    const GrowthSeries series = growth_series(shares, t, q * kRaise);
    const double excess = (series.value - kRaise).hi / kRaise + shares.q.lo / q;
    const double elasticity = t * series.slope / series.value.hi;
    const double next = t + t * math::expm1(-math::log1p(excess) / elasticity);
    if (!search.advise(!(excess < 0), next)) return search.x();
  }
}

}  // namespace gilbert::theory
