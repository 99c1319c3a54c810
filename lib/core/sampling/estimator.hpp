// From a tally to estimates with standard errors.
#pragma once

#include <cmath>
#include <cstdint>

#include "gilbert/simulation.hpp"
#include "sampling/tally.hpp"

namespace gilbert::sampling {

// The distribution of N, in two parts: outcomes whose chances are known exactly, and the rest,
// whose total chance is therefore known too and whose shape is taken from the samples. Only that
// shape has any variance. Every estimate is the mean of a function of N, so its error includes the
// covariance between the h_n.
class Estimator {
 public:
  enum class Knowledge { none, first_coefficients, simple_samples };

  // The tally has at least one sample. It uses as much knowledge, up to `most`, as the model has
  // and as leaves enough samples to measure a variance.
  Estimator(const Tally& tally, const SimulationParams& params,
            Knowledge most = Knowledge::simple_samples);

  // The mean of g(N). `next` is called largest() times, and returns g(1), g(2), ... in turn.
  template <class Sequence>
  Estimate expect(Sequence next) const;
  std::uint32_t largest() const { return largest_; }

  // The mean number of seeds that decide whether a ray reaches `length` is this times length^2.
  double seeds_per_square_length() const { return density_; }

  Result<Estimate> moment(std::uint32_t order) const;
  void coefficients(Span<Estimate> h) const;
  SimulatedPoint distribution(double length) const;

 private:
  void assume(Knowledge knowledge);
  double known(std::uint32_t n) const { return n <= kSimpleBins ? known_[n - 1] : 0; }
  std::uint64_t sampled(std::uint32_t n) const;
  double error(double variance) const;

  const Tally& tally_;
  double crossing_share_;
  double density_;
  Knowledge knowledge_ = Knowledge::none;
  double known_[kSimpleBins] = {};
  double sampled_chance_ = 1;
  std::uint64_t sampled_count_ = 0;
  std::uint32_t largest_ = 0;
};

template <class Sequence>
Estimate Estimator::expect(Sequence next) const {
  double known_part = 0;
  double count = 0;  // West's running mean and sum of squared deviations, which cannot cancel
  double mean = 0;
  double squares = 0;
  for (std::uint32_t n = 1; n <= largest_; ++n) {
    const double value = next();
    known_part += known(n) * value;
    if (sampled(n) == 0) continue;
    const auto weight = static_cast<double>(sampled(n));
    const double deviation = value - mean;
    const double share = weight / (count + weight);
    mean += deviation * share;
    squares += deviation * deviation * share * count;
    count += weight;
  }
  return {known_part + sampled_chance_ * mean, error(squares / count)};
}

}  // namespace gilbert::sampling
