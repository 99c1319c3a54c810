#include "sampling/estimator.hpp"

#include <algorithm>

#include "sampling/exact.hpp"
#include "sampling/method.hpp"
#include "sampling/poisson_terms.hpp"
#include "special/elementary.hpp"

namespace gilbert::sampling {
namespace {

// With fewer samples in the sampled part, their variance says too little about the error.
constexpr std::uint64_t kEnoughSamples = 16;
// Up to here the square of N^(order/2) cannot overflow.
constexpr std::uint32_t kHighestOrder = 32;

}  // namespace

Estimator::Estimator(const Tally& tally, const SimulationParams& params, Knowledge most)
    : tally_(tally),
      crossing_share_(params.process.crossing_share()),
      density_(method_for(params.model)->unit_area * params.process.intensity) {
  if (tally.paired() > 0) most = std::min(most, Knowledge::first_coefficients);
  assume(params.model == Model::full ? most : Knowledge::none);
  if (sampled_count_ < kEnoughSamples && knowledge_ == Knowledge::simple_samples) {
    assume(Knowledge::first_coefficients);
  }
  if (sampled_count_ < kEnoughSamples) assume(Knowledge::none);
}

void Estimator::assume(Knowledge knowledge) {
  knowledge_ = knowledge;
  largest_ = tally_.largest();
  sampled_chance_ = 1;
  std::fill_n(known_, kSimpleBins, 0);

  if (knowledge >= Knowledge::first_coefficients) {
    const bool simple = knowledge == Knowledge::simple_samples;
    const std::uint32_t terms =
        simple ? std::min(kSimpleBins, tally_.max_seeds()) : kExactCoefficients;
    simple_chances(crossing_share_, {known_, terms});
    for (std::uint32_t n = 1; n <= kExactCoefficients; ++n) {
      const double survivors = exact_coefficient(n, crossing_share_);
      known_[n - 1] = sampled_chance_ - survivors;
      sampled_chance_ = survivors;
    }
    for (std::uint32_t n = kExactCoefficients + 1; n <= terms; ++n) sampled_chance_ -= known(n);
    largest_ = std::max(largest_, terms);
  }

  sampled_count_ = 0;
  for (std::uint32_t n = 1; n <= largest_; ++n) sampled_count_ += sampled(n);
}

std::uint64_t Estimator::sampled(std::uint32_t n) const {
  if (knowledge_ != Knowledge::none && n <= kExactCoefficients) return 0;
  return knowledge_ == Knowledge::simple_samples ? tally_.other_count(n) : tally_.count(n);
}

double Estimator::error(double variance) const {
  if (sampled_count_ < 2) return math::kInfinity;
  return sampled_chance_ * std::sqrt(variance / static_cast<double>(sampled_count_ - 1));
}

// L is distributed as sqrt(G / density), with G a gamma variate of shape N. So E(L^k) is the mean
// of Gamma(N + k/2) / Gamma(N), over density^(k/2).
Result<Estimate> Estimator::moment(std::uint32_t order) const {
  if (order > kHighestOrder) return GILBERT_TOO_LARGE;
  if (order == 0) return Estimate{1, 0};

  double ratio = order % 2 == 0 ? 1 : math::kSqrtPi;
  for (auto k = static_cast<int>(order); k > 0; k -= 2) ratio *= k / 2.0;
  double n = 0;
  Estimate moment = expect([&] {
    if (n > 0) ratio *= (n + order / 2.0) / n;
    n += 1;
    return ratio;
  });

  const double root = std::sqrt(density_);
  for (std::uint32_t k = 0; k < order; ++k) moment = {moment.value / root, moment.error / root};
  if (moment.value == math::kInfinity) return GILBERT_OVERFLOW;
  return moment;
}

// Summed from the far end, so that the small coefficients keep their relative accuracy.
void Estimator::coefficients(Span<Estimate> h) const {
  const auto total = static_cast<double>(sampled_count_);
  // Only censored samples can outlive largest_ seeds, and nothing says how many of them do.
  const double censored = sampled_chance_ * static_cast<double>(tally_.censored()) / total;
  std::fill(h.begin(), h.end(), Estimate{0, censored});

  double known_beyond = 0;
  std::uint64_t sampled_beyond = 0;
  for (std::uint32_t n = largest_; n-- > 0;) {
    known_beyond += known(n + 1);
    sampled_beyond += sampled(n + 1);
    if (n >= h.size()) continue;
    const double beyond = static_cast<double>(sampled_beyond) / total;
    const double within = static_cast<double>(sampled_count_ - sampled_beyond) / total;
    const bool exact = n == 0 || (knowledge_ != Knowledge::none && n <= kExactCoefficients);
    h[n] = exact ? Estimate{exact_coefficient(n, crossing_share_), 0}
                 : Estimate{known_beyond + sampled_chance_ * beyond, error(beyond * within)};
  }
}

// The ray passes `length` if the stopping set there holds fewer than N seeds.
SimulatedPoint Estimator::distribution(double length) const {
  const double mean = density_ * length * length;
  const PoissonTerms first_term(mean);

  Estimate survival =
      expect([terms = first_term, fewer = 0.0]() mutable { return fewer += terms.next(); });
  Estimate cdf{1 - survival.value, survival.error};
  if (mean < 1) {
    // Here the cdf is the small one, so it is summed itself.
    PoissonTerms terms = first_term;
    terms.next();
    cdf = expect([&, at_least = -math::expm1(-mean)]() mutable {
      const double value = at_least;
      at_least = std::max(at_least - terms.next(), 0.0);
      return value;
    });
    survival = {1 - cdf.value, cdf.error};
  }

  const Estimate last = expect([terms = first_term]() mutable { return terms.next(); });
  const double slope = last.value > 0 ? 2 * density_ * length : 0;
  return {{slope * last.value, slope > 0 ? slope * last.error : 0}, cdf, survival};
}

}  // namespace gilbert::sampling
