#include "theory/half_law.hpp"

#include <algorithm>
#include <cmath>

#include "base/quadrature.hpp"
#include "special/elementary.hpp"
#include "theory/hermite.hpp"
#include "theory/renewal.hpp"

namespace gilbert::theory {
namespace {

// Chances and Poisson weights are held times these, so that no term which matters underflows.
constexpr double kChanceScale = 0x1p300;
constexpr double kWeightScale = 0x1p400;

constexpr double kUnderflowExponent = 760;

// Where the survival of a line, at most about exp(t^2 - t x) for any t up to the tail rate,
// has underflowed.
double underflow_length(double tail_rate) {
  const double t = std::min(tail_rate, std::sqrt(kUnderflowExponent));
  return kUnderflowExponent / t + t;
}

// Where the complex poles have died away. The nearest lies right of sqrt(tail_rate^2 + 4 pi i), by
// a margin that makes its term smaller than exp(-36) times the real pole's.
double single_pole_length(double tail_rate) {
  const double square = tail_rate * tail_rate;
  const double modulus = std::sqrt(square * square + 16 * math::kPi * math::kPi);
  return 30 / (std::sqrt((modulus + square) / 2) - tail_rate);
}

}  // namespace

HalfLaw::HalfLaw(const Process& process, LengthOf of)
    : shares_(shares_of(process)),
      of_(of),
      root_intensity_(std::sqrt(process.intensity)),
      tail_rate_(tail_rate(shares_)),
      switch_length_(underflow_length(tail_rate_)),
      has_tail_(shares_.q.hi > 0 && single_pole_length(tail_rate_) < switch_length_) {
  if (has_tail_) switch_length_ = single_pole_length(tail_rate_);
  const double seeds = switch_length_ * switch_length_ / 2;
  terms_ = static_cast<std::size_t>(seeds + 9 * std::sqrt(seeds) + 30);
}

void HalfLaw::tabulate(double* table) {
  after_ = table;
  with_ = after_ + terms_;
  before_ = with_ + terms_;
  after_[0] = kChanceScale;
  with_[0] = kChanceScale * shares_.p.hi;
  for (std::size_t n = 1; n < terms_; ++n) {
    after_[n] = renew(shares_, 0, {after_, n}, kChanceScale);
    with_[n] = renew(shares_, 1, {with_, n}, kChanceScale);
  }
  if (of_ == LengthOf::line) add_second_ray();
  before_[0] = 0;
  for (std::size_t n = 1; n < terms_; ++n) before_[n] = before_[n - 1] + with_[n - 1];
}

// A line has the survival S + f * S and the density f * f. Convolving adds a factor x^2, and
// x^2 Poisson(n - 1) = 2n Poisson(n), so both are mixtures of the same kind as a ray's.
void HalfLaw::add_second_ray() {
  const Span<double> convolved(before_, terms_ - 1);
  convolve_with_density(shares_, 0, {after_, terms_}, kChanceScale, convolved);
  for (std::size_t n = 1; n < terms_; ++n) {
    after_[n] += 2 * static_cast<double>(n) * convolved[n - 1];
  }
  convolve_with_density(shares_, 1, {with_, terms_}, kChanceScale, convolved);
  with_[0] = 0;
  for (std::size_t n = 1; n < terms_; ++n) with_[n] = 2 * static_cast<double>(n) * convolved[n - 1];
}

// The weights start from the Poisson mode and are divided by their sum, so they need no exp.
DistributionPoint HalfLaw::mixture(double x) const {
  DistributionPoint sum{0, 0, 0};
  double total = 0;
  const auto add = [&](std::size_t n, double weight) {
    sum.pdf += weight * with_[n];
    sum.cdf += weight * before_[n];
    sum.survival += weight * after_[n];
    total += weight;
  };
  constexpr double kNegligible = 0x1p-60 / kChanceScale;
  const double seeds = x * x / 2;
  const auto mode = static_cast<std::size_t>(seeds);

  double weight = kWeightScale;
  for (std::size_t n = mode; n < terms_ && weight > kNegligible * sum.cdf; ++n) {
    add(n, weight);
    weight *= seeds / static_cast<double>(n + 1);
  }
  weight = kWeightScale;
  for (std::size_t n = mode; n > 0 && weight > kNegligible * sum.pdf; --n) {
    weight *= static_cast<double>(n) / seeds;
    add(n - 1, weight);
  }

  total *= kChanceScale;
  const double pdf = sum.pdf * (x * root_intensity_) / total;
  if (sum.cdf < sum.survival) return {pdf, sum.cdf / total, 1 - sum.cdf / total};
  return {pdf, 1 - sum.survival / total, sum.survival / total};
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
        mixture(switch_length_).cdf + integrate(density, switch_length_, x, x) / root_intensity_;
    point.survival = 1 - point.cdf;
  }
  return point;
}

DistributionPoint HalfLaw::at(double length) const {
  const double x = length * root_intensity_;
  if (x <= switch_length_) return mixture(x);
  return has_tail_ ? tail(x) : DistributionPoint{0, 1, 0};
}

double HalfLaw::ray_mean() const { return mean_length(shares_).hi / root_intensity_; }

}  // namespace gilbert::theory
