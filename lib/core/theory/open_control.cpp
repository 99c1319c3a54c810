#include "theory/open_control.hpp"

#include <algorithm>
#include <cmath>

#include "base/quadrature.hpp"
#include "special/elementary.hpp"
#include "theory/hermite.hpp"
#include "theory/open_mean_coefficients.hpp"
#include "theory/open_side.hpp"

namespace gilbert::theory {
namespace {

// Up to this Poisson mean, the short table leaves out less than 1e-9 of the weights.
constexpr double kShortSeeds = 48;

constexpr double kShortRounding = 1e-13;
constexpr double kLargestUsefulError = 0.05;

void tabulate_short_side(const Shares& shares, double (&k)[kShortTerms]) {
  k[0] = 1;
  for (std::size_t n = 1; n < kShortTerms; ++n) k[n] = next_side_term(shares, {k, n}).k;
}

double short_mixture(Span<const double> values, double seeds) {
  double sum = 0;
  double total = 0;
  double weight = 1;
  double n = 0;
  for (const double value : values) {
    sum += weight * value;
    total += weight;
    weight *= seeds / (n += 1);
  }
  return sum / total;
}

double whole_power(double x, std::uint32_t exponent) {
  double power = 1;
  for (; exponent > 0; --exponent) power *= x;
  return power;
}

// How far from its exponential tail the law can be beyond the short table, relative to itself. The
// complex poles die more slowly as q falls. The bound is fitted, and the tests hold it against
// the full law over the whole range of q.
double short_tail_error(const Shares& shares) {
  const double q = shares.q.hi;
  return 2e-9 + 1e-5 * shares.p.hi / (q * q * (1 + 8 * q * q));
}

}  // namespace

double open_mean(const Shares& shares) {
  return math::polynomial(kOpenMeanCoefficients, shares.q.hi - shares.p.hi) / shares.p.hi;
}

// E(L^order) is the integral of order x^(order-1) S(x). Beyond the table's reach, S is taken to
// fall at a constant rate, which needs no special function.
OpenMoment open_moment(const Shares& shares, std::uint32_t order) {
  GILBERT_ASSERT(order >= 1 && order <= kHighestControlOrder);
  if (order == 1) return {open_mean(shares), 1e-15};

  double k[kShortTerms];
  tabulate_short_side(shares, k);
  const double seeds_per_square_length = side_seeds_per_square_length(shares);
  const double reach = std::sqrt(kShortSeeds / seeds_per_square_length);
  double near_mean = 0;
  double near = 0;
  for (Quadrature rule(0, reach, 1); rule.advance();) {
    const double x = rule.x();
    const double side = short_mixture(k, seeds_per_square_length * x * x);
    const double mass = rule.weight() * side * side;
    near_mean += mass;
    near += order * whole_power(x, order - 1) * mass;
  }

  // The exact mean gives the best rate, unless so little of it lies beyond the table that the
  // hazard at the table's end is better.
  constexpr double kLeastSurvival = 1e-7;
  const double side = short_mixture(k, kShortSeeds);
  const double survival = side * side;
  const double drop = side - short_mixture({k + 1, kShortTerms - 1}, kShortSeeds);
  const double excess = survival > kLeastSurvival ? (open_mean(shares) - near_mean) / survival
                                                  : side * reach / (4 * kShortSeeds * drop);
  double far = 0;
  for (std::uint32_t j = 1; j <= order; ++j) {
    far = j * excess * (far + survival * whole_power(reach, j - 1));
  }
  const double value = near + far;
  if (value == math::kInfinity) return {value, 0};
  // The error of the rate is smaller than that of a point, and stays finite as q falls to 0.
  const double tail_error = std::min(short_tail_error(shares) * 2 * shares.p.hi, 0.1);
  return {value, order * kShortRounding + (order - 1) * tail_error * (far / value)};
}

// A subtraction would lose the drops' digits when p is small. So each is computed again from the
// terms before it, and takes the place of the last of them.
OpenPoints::OpenPoints(const Shares& shares)
    : seeds_per_square_length_(side_seeds_per_square_length(shares)),
      tail_rate_(tail_rate(shares) / math::kSqrt2),
      tail_error_(short_tail_error(shares)) {
  tabulate_short_side(shares, drops_);
  last_ = drops_[kShortTerms - 1];
  for (std::size_t n = kShortTerms; n > 0; --n) {
    drops_[n - 1] = next_side_term(shares, {drops_, n}).drop;
  }
}

DistributionPoint OpenPoints::side(double x) const {
  const double rate = seeds_per_square_length_ * x;
  DistributionPoint sum{0, 0, 0};
  double before = 0;
  double total = 0;
  double weight = 1;
  for (std::size_t n = 0; n < kShortTerms; ++n) {
    total += weight;
    sum.pdf += weight * drops_[n];
    sum.cdf += weight * before;
    sum.survival += total * (n + 1 < kShortTerms ? drops_[n] : last_);
    before += drops_[n];
    weight *= rate * x / static_cast<double>(n + 1);
  }
  return {2 * rate * sum.pdf / total, sum.cdf / total, sum.survival / total};
}

OpenPoint OpenPoints::at(double x) const {
  GILBERT_ASSERT(x >= 0);
  const double reach = std::sqrt(kShortSeeds / seeds_per_square_length_);
  DistributionPoint point = side(std::min(x, reach));
  // The weights that the table leaves out fall faster than this power of x.
  double error = kShortRounding + 1e-8 * whole_power(x / reach, 64);
  if (x > reach) {
    const double exponent = -tail_rate_ * (x - reach);
    point.cdf -= point.survival * math::expm1(exponent);
    point.survival *= math::exp(exponent);
    point.pdf = point.survival > 0 ? tail_rate_ * point.survival : 0;
    error = tail_error_ < kLargestUsefulError ? tail_error_ : math::kInfinity;
  }
  return {of_both_sides(point), error};
}

}  // namespace gilbert::theory
