#include "theory/open_control.hpp"

#include <algorithm>

#include "base/quadrature.hpp"
#include "base/square_root.hpp"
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

double short_reach(const Shares& shares) {
  return math::sqrt(kShortSeeds / side_seeds_per_square_length(shares));
}

void tabulate_short_side(const Shares& shares, double (&k)[kShortTerms]) {
  k[0] = 1;
  for (std::size_t n = 1; n < kShortTerms; ++n) k[n] = side_term(shares, {k, n}, n).k;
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

// One side's distribution at x, or at the short table's reach if that is less, from the drops
// k[n] - k[n+1] in turn. Every term is positive.
class SideSum {
 public:
  SideSum(const Shares& shares, double x) {
    const double within = std::min(x, short_reach(shares));
    slope_ = 2 * side_seeds_per_square_length(shares) * within;
    seeds_ = slope_ * within / 2;
  }

  void add(double drop) {
    total_ += weight_;
    sum_.pdf += weight_ * drop;
    sum_.cdf += weight_ * before_;
    sum_.survival += total_ * drop;
    before_ += drop;
    weight_ *= seeds_ / ++count_;
  }

  // `rest` is the term that the last drop led to.
  DistributionPoint point(double rest) const {
    return {slope_ * sum_.pdf / total_, sum_.cdf / total_, rest + sum_.survival / total_};
  }

 private:
  double slope_, seeds_;  // the Poisson mean grows at this rate, and has this value
  double weight_ = 1;
  double total_ = 0;
  double before_ = 0;
  DistributionPoint sum_{0, 0, 0};
  int count_ = 0;
};

[[gnu::noinline]] DistributionPoint tabulate_side_at(const Shares& shares, double x) {
  SideSum sum(shares, x);
  double k[kShortTerms];
  k[0] = 1;
  for (std::size_t n = 1; n < kShortTerms; ++n) {
    const SideTerm term = side_term(shares, {k, n}, n);
    k[n] = term.k;
    sum.add(term.drop);
  }
  return sum.point(k[kShortTerms - 1]);
}

// Carries a SideSum's point on to x, and takes both sides.
[[gnu::noinline]] OpenPoint finish_point(const Shares& shares, double x,
                                         const DistributionPoint& side, double half_tail_rate) {
  const double reach = short_reach(shares);
  // The weights that the table leaves out fall faster than this power of x.
  if (x <= reach) return {of_both_sides(side), kShortRounding + 1e-8 * whole_power(x / reach, 64)};

  const double rate = half_tail_rate / math::kSqrt2;
  const double exponent = -rate * (x - reach);
  const double survival = side.survival * math::exp(exponent);
  const double cdf = side.cdf - side.survival * math::expm1(exponent);
  const double error = short_tail_error(shares);
  return {of_both_sides({survival > 0 ? rate * survival : 0, cdf, survival}),
          error < kLargestUsefulError ? error : math::kInfinity};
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
  const double reach = short_reach(shares);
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
  const double tail_error = std::min(short_tail_error(shares) * 2 * shares.p.hi, 0.02);
  return {value, order * kShortRounding + (order - 1) * tail_error * (far / value)};
}

OpenPoint open_point(const Shares& shares, double x) {
  GILBERT_ASSERT(x >= 0);
  const DistributionPoint side = tabulate_side_at(shares, x);
  return finish_point(shares, x, side, x > short_reach(shares) ? tail_rate(shares) : 0);
}

// A subtraction would lose the drops' digits when p is small. So each is computed again from the
// terms before it, and takes the place of the last of them.
OpenPoints::OpenPoints(const Shares& shares) : shares_(shares), half_tail_rate_(tail_rate(shares)) {
  tabulate_short_side(shares, drops_);
  for (std::size_t n = kShortTerms - 1; n > 0; --n) {
    drops_[n - 1] = side_term(shares, {drops_, n}, n).drop;
  }
}

OpenPoint OpenPoints::at(double x) const {
  GILBERT_ASSERT(x >= 0);
  SideSum sum(shares_, x);
  for (std::size_t n = 0; n + 1 < kShortTerms; ++n) sum.add(drops_[n]);
  return finish_point(shares_, x, sum.point(drops_[kShortTerms - 1]), half_tail_rate_);
}

}  // namespace gilbert::theory
