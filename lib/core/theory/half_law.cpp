#include "theory/half_law.hpp"

#include "base/quadrature.hpp"
#include "base/square_root.hpp"
#include "special/elementary.hpp"
#include "theory/hermite.hpp"
#include "theory/renewal.hpp"

namespace gilbert::theory {

HalfLaw::HalfLaw(const Process& process, LengthOf of)
    : shares_(shares_of(process)),
      of_(of),
      root_intensity_(math::sqrt(process.intensity)),
      tail_rate_(tail_rate(shares_)),
      reach_(mixture_reach(tail_rate_)) {}

std::size_t HalfLaw::terms() const { return mixture_terms(reach_.length * reach_.length / 2); }

void HalfLaw::tabulate(double* table) {
  mixture_ = Mixture(table, terms());
  const auto [after, with, before, count] = mixture_;
  after[0] = kChanceScale;
  with[0] = kChanceScale * shares_.p.hi;
  for (std::size_t n = 1; n < count; ++n) {
    after[n] = renew(shares_, 0, {after, n}, kChanceScale);
    with[n] = renew(shares_, 1, {with, n}, kChanceScale);
  }
  if (of_ == LengthOf::line) add_second_ray();
  mixture_.accumulate();
}

// A line has the survival S + f * S and the density f * f. Convolving adds a factor x^2, and
// x^2 Poisson(n - 1) = 2n Poisson(n), so both are mixtures of the same kind as a ray's.
void HalfLaw::add_second_ray() {
  const auto [after, with, scratch, count] = mixture_;
  const Span<double> convolved(scratch, count - 1);
  convolve_with_density(shares_, 0, {after, count}, kChanceScale, convolved);
  for (std::size_t n = 1; n < count; ++n) {
    after[n] += 2 * static_cast<double>(n) * convolved[n - 1];
  }
  convolve_with_density(shares_, 1, {with, count}, kChanceScale, convolved);
  with[0] = 0;
  for (std::size_t n = 1; n < count; ++n) with[n] = 2 * static_cast<double>(n) * convolved[n - 1];
}

DistributionPoint HalfLaw::mixture(double x) const {
  return mixture_.at(x * x / 2, x * root_intensity_);
}

// The residue at the real pole of the generating function, which for a line is a double pole.
DistributionPoint HalfLaw::exponential(double x) const {
  const double t = tail_rate_;
  const double q = shares_.q.hi;
  if (t * x > 2 * kUnderflowExponent) return {0, 1, 0};
  const math::Scaled decay = math::extended_exp(math::exact_product(-t, x));
  const auto decayed = [&](double factor) {
    return math::Scaled{decay.mantissa * factor, decay.exponent}.rounded();
  };
  const double excess = t * (x - t) - 2 * shares_.p.hi;
  const bool line = of_ == LengthOf::line;
  const double survival = decayed(line ? (1 + excess) / (q * q) : 1 / q);
  const double pdf = decayed(t * root_intensity_ * (line ? excess / (q * q) : 1 / q));
  return {pdf, 1 - survival, survival};
}

DistributionPoint HalfLaw::tail(double x) const {
  DistributionPoint point = exponential(x);
  if (point.cdf < 0.25) {  // then q is near 1, and 1 - survival has cancelled
    const auto density = [&](double u) { return exponential(u).pdf; };
    point.cdf =
        mixture(reach_.length).cdf + integrate(density, reach_.length, x, x) / root_intensity_;
    point.survival = 1 - point.cdf;
  }
  return point;
}

DistributionPoint HalfLaw::at(double length) const {
  const double x = length * root_intensity_;
  if (x <= reach_.length) return mixture(x);
  return reach_.has_tail ? tail(x) : DistributionPoint{0, 1, 0};
}

double HalfLaw::ray_mean() const { return mean_length(shares_).hi / root_intensity_; }

}  // namespace gilbert::theory
