// The law of N as the histogram shows it, without the open law.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "gilbert/simulation.hpp"
#include "sampling/appraisal.hpp"
#include "sampling/exact.hpp"
#include "sampling/tally.hpp"

namespace gilbert::sampling {

// The law has two parts: outcomes whose chances are known exactly, and the *sampled* rest, whose
// total chance is therefore known too and whose shape is taken from the samples.
class CountedLaw {
 public:
  enum class Samples {
    all,      // and nothing is known exactly
    unpaired  // the full model's samples of stream version 1, with what exact.hpp knows
  };

  // The tally has at least one such sample.
  CountedLaw(const Tally& tally, const SimulationParams& params, Samples samples);

  // The mean of a quantity (quantities.hpp), of which it reads at most largest() + 1 values.
  template <class Quantity>
  Appraisal expect(Quantity g, const Lack& lack) const;
  // Calls visit(n, h_n) for each n below `count`, downward.
  template <class Visit>
  void visit_coefficients(std::size_t count, Visit visit) const;
  bool is_exact(std::size_t n) const {
    return n == 0 || (knowledge_ != Knowledge::none && n <= kExactCoefficients);
  }

  std::uint32_t largest() const { return largest_; }

 private:
  enum class Knowledge { none, first_coefficients, simple_samples };

  void assume(Knowledge knowledge);
  double known(std::uint32_t n) const { return n <= kSimpleBins ? known_[n - 1] : 0; }
  double early_sampled(std::uint32_t n) const;  // for n up to kSimpleBins
  double sampled(std::uint32_t n) const {
    if (n <= kSimpleBins) return early_sampled(n);
    return share_of_tail_ * static_cast<double>(tally_.other_count(n));
  }
  double sampled_from(std::uint32_t first) const;  // the sum of sampled(n), for first > kSimpleBins
  // `variance` is a sample's, `unseen` is how far from the mean a missing sample could be, and
  // `onward` is what a censored one has lost.
  Appraisal appraise(double value, double variance, double unseen, double onward) const;

  const Tally& tally_;
  double crossing_share_;
  double unseen_chance_;  // a bound on the chance of the outcomes that the tally lacks
  bool unpaired_only_;
  double share_of_tail_ = 1;  // of the samples with N > kSimpleBins, those that count here
  Knowledge knowledge_ = Knowledge::none;
  double known_[kSimpleBins] = {};
  double sampled_chance_ = 1;
  double sampled_count_ = 0;
  std::uint32_t largest_ = 0;
};

template <class Quantity>
Appraisal CountedLaw::expect(Quantity g, const Lack& lack) const {
  const std::uint32_t first_unseen = tally_.largest() + 1;
  double known_part = 0;
  double count = 0;  // West's running mean and sum of squared deviations, which cannot cancel
  double mean = 0;
  double squares = 0;
  double least = HUGE_VAL;  // the range of g, as far as first_unseen
  double most = -HUGE_VAL;
  double at_first_unseen = 0;
  bool settled = false;
  for (std::uint32_t n = 1; n <= largest_ + 1 && !settled; ++n) {
    const double value = g.next();
    if (n <= first_unseen) {
      least = std::min(least, value);
      most = std::max(most, value);
      at_first_unseen = value;
    }
    if (n > largest_) break;
    known_part += known(n) * value;
    settled = n > kSimpleBins && g.is_settled();
    const double weight = settled ? sampled_from(n) : sampled(n);
    if (weight == 0) continue;
    const double deviation = value - mean;
    const double share = weight / (count + weight);
    mean += deviation * share;
    squares += deviation * deviation * share * count;
    count += weight;
  }
  const double beyond = std::fabs(at_first_unseen - mean) + lack.past_largest;
  return appraise(known_part + sampled_chance_ * mean, squares / count,
                  larger(beyond, larger(most - mean, mean - least)), lack.past_max_seeds);
}

// Summed from the far end, so that the small coefficients keep their relative accuracy.
template <class Visit>
void CountedLaw::visit_coefficients(std::size_t count, Visit visit) const {
  double known_beyond = 0;
  double sampled_beyond = 0;
  for (std::size_t n = std::max<std::size_t>(count, largest_); n-- > 0;) {
    const auto seeds = static_cast<std::uint32_t>(n);
    if (n < largest_) {
      known_beyond += known(seeds + 1);
      sampled_beyond += sampled(seeds + 1);
    }
    if (n >= count) continue;
    if (is_exact(n)) {
      visit(n, Appraisal{exact_coefficient(seeds, crossing_share_)});
      continue;
    }
    const double beyond = sampled_beyond / sampled_count_;
    const double within = std::max(sampled_count_ - sampled_beyond, 0.0) / sampled_count_;
    visit(n, appraise(known_beyond + sampled_chance_ * beyond, beyond * within, 1,
                      n > tally_.max_seeds() ? 1 : 0));
  }
}

}  // namespace gilbert::sampling
