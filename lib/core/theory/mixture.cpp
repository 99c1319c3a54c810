#include "theory/mixture.hpp"

#include <algorithm>

#include "base/square_root.hpp"
#include "special/elementary.hpp"

namespace gilbert::theory {

// The nearest complex pole lies to the right of sqrt(tail_rate^2 + 4 pi i). Its term is below
// exp(-36) times the real pole's once that bound alone accounts for exp(-30).
MixtureReach mixture_reach(double tail_rate, double last_exponent) {
  constexpr double kPoleDecay = 30;
  const double t = std::min(tail_rate, math::sqrt(last_exponent));
  const double underflow = last_exponent / t + t;
  if (tail_rate == math::kInfinity) return {underflow, false};

  const double square = tail_rate * tail_rate;
  const double modulus = math::sqrt(square * square + 16 * math::kPi * math::kPi);
  const double single_pole = kPoleDecay / (math::sqrt((modulus + square) / 2) - tail_rate);
  return {std::min(single_pole, underflow), single_pole < underflow};
}

// Nine standard deviations leave out less than 1e-18 of the Poisson weights.
std::size_t mixture_terms(double seeds) {
  return static_cast<std::size_t>(seeds + 9 * math::sqrt(seeds) + 30);
}

void Mixture::accumulate() const {
  before[0] = 0;
  for (std::size_t n = 1; n < terms; ++n) before[n] = before[n - 1] + with[n - 1];
}

// The weights start from the Poisson mode and are divided by their sum, so they need no exp.
DistributionPoint Mixture::at(double seeds, double slope) const {
  DistributionPoint sum{0, 0, 0};
  double total = 0;
  const auto add = [&](std::size_t n, double weight) {
    sum.pdf += weight * with[n];
    sum.cdf += weight * before[n];
    sum.survival += weight * after[n];
    total += weight;
  };
  constexpr double kWeightScale = 0x1p400;  // keeps the far weights clear of underflow
  constexpr double kNegligible = 0x1p-60 / kChanceScale;
  const auto mode = static_cast<std::size_t>(seeds);
  GILBERT_ASSERT(mode < terms);

  double weight = kWeightScale;
  for (std::size_t n = mode; n < terms && weight > kNegligible * sum.cdf; ++n) {
    add(n, weight);
    weight *= seeds / static_cast<double>(n + 1);
  }
  weight = kWeightScale;
  for (std::size_t n = mode; n > 0 && weight > kNegligible * sum.pdf; --n) {
    weight *= static_cast<double>(n) / seeds;
    add(n - 1, weight);
  }

  total *= kChanceScale;
  const double pdf = sum.pdf * slope / total;
  if (sum.cdf < sum.survival) return {pdf, sum.cdf / total, 1 - sum.cdf / total};
  return {pdf, 1 - sum.survival / total, sum.survival / total};
}

}  // namespace gilbert::theory
