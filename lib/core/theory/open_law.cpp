#include "theory/open_law.hpp"

#include <algorithm>

#include "base/quadrature.hpp"
#include "base/square_root.hpp"
#include "special/elementary.hpp"
#include "theory/hermite.hpp"
#include "theory/open_control.hpp"
#include "theory/open_side.hpp"

namespace gilbert::theory {
namespace {

// The narrowest integrand is the product of two densities at q = 0, a bell of deviation 1/4.
constexpr double kOpenPanel = 1;

}  // namespace

OpenLaw::OpenLaw(const Process& process, LengthOf of)
    : shares_(shares_of(process)),
      of_(of),
      root_intensity_(math::sqrt(process.intensity)),
      tail_rate_(tail_rate(shares_)),
      reach_(open_side_reach(tail_rate_.hi)) {
  constexpr math::DoubleDouble kExtendedSqrt2{math::kSqrt2, -9.667293313452913e-17};
  if (shares_.q.hi > 0) tail_rate_ = kExtendedSqrt2 * tail_rate_.hi;
}

std::size_t OpenLaw::terms() const {
  return mixture_terms(side_seeds_per_square_length(shares_) * reach_.length * reach_.length);
}

void OpenLaw::tabulate(double* table) {
  side_ = Mixture(table, terms());
  side_.after[0] = kChanceScale;
  for (std::size_t n = 1; n <= side_.terms; ++n) {
    const SideTerm term = next_side_term(shares_, {side_.after, n});
    if (n < side_.terms) side_.after[n] = term.k;
    side_.with[n - 1] = term.drop;
  }
  side_.accumulate();
  if (reach_.has_tail) at_reach_ = mixture(reach_.length);
}

DistributionPoint OpenLaw::mixture(double x) const {
  const double rate = side_seeds_per_square_length(shares_) * x;
  return of_both_sides(side_.at(rate * x, 2 * rate));
}

DistributionPoint OpenLaw::ray(double x) const {
  if (x <= reach_.length) return mixture(x);
  if (!reach_.has_tail || tail_rate_.hi * x > 2 * kUnderflowExponent) return {0, 1, 0};
  const math::DoubleDouble exponent = tail_rate_ * math::exact_sum(reach_.length, -x);
  const math::Scaled decay = math::extended_exp(exponent);
  const double survival =
      math::Scaled{decay.mantissa * at_reach_.survival, decay.exponent}.rounded();
  const double cdf =
      survival < 0.5 ? 1 - survival : at_reach_.cdf - at_reach_.survival * math::expm1(exponent.hi);
  return {tail_rate_.hi * survival, cdf, survival};
}

// Integrates over the shorter of the two rays. Once both are in the tail, the integrands of the pdf
// and the survival are constant, and so one panel serves however long it is. So it does for the
// cdf, which is used only while it is small.
DistributionPoint OpenLaw::line(double x) const {
  const double half = x / 2;
  const DistributionPoint middle = ray(half);
  if (middle.survival == 0 || x == 0) return {0, middle.cdf, middle.survival};

  DistributionPoint sum{0, -middle.cdf * middle.cdf, middle.survival * middle.survival};
  const double turn = std::min(half, reach_.length);
  for (Quadrature rule : {Quadrature(0, turn, kOpenPanel), Quadrature(turn, half, half)}) {
    while (rule.advance()) {
      const double shorter = 2 * rule.weight() * ray(rule.x()).pdf;
      const DistributionPoint longer = ray(x - rule.x());
      sum.pdf += shorter * longer.pdf;
      sum.cdf += shorter * longer.cdf;
      sum.survival += shorter * longer.survival;
    }
  }
  if (sum.survival < 0.5) return {sum.pdf, 1 - sum.survival, sum.survival};
  return {sum.pdf, sum.cdf, 1 - sum.cdf};
}

DistributionPoint OpenLaw::at(double length) const {
  const double x = length * root_intensity_;
  DistributionPoint point = of_ == LengthOf::ray ? ray(x) : line(x);
  point.pdf *= root_intensity_;
  return point;
}

double OpenLaw::ray_mean() const { return open_mean(shares_) / root_intensity_; }

// E(L^k) is the integral of k x^(k-1) S(x). By parts, the tail's share follows from the one before.
void OpenLaw::unit_moments(Span<WideNumber> moments) const {
  WideNumber far = 0;
  WideNumber edge = at_reach_.survival;
  for (std::size_t k = 0; k < moments.size(); ++k) {
    far = (far + edge) * (static_cast<double>(k + 1) / tail_rate_.hi);
    edge = edge * reach_.length;
    moments[k] = far;
  }
  for (Quadrature rule(0, reach_.length, kOpenPanel); rule.advance();) {
    WideNumber mass = rule.weight() * mixture(rule.x()).survival;
    for (std::size_t k = 0; k < moments.size(); ++k) {
      moments[k] = moments[k] + mass * static_cast<double>(k + 1);
      mass = mass * rule.x();
    }
  }
}

}  // namespace gilbert::theory
