#include "sampling/paired_law.hpp"

#include "base/square_root.hpp"
#include "special/floating.hpp"

namespace gilbert::sampling {

double PairedLaw::gap_chance(std::uint32_t n) const {
  if (n > kExactCoefficients) return static_cast<double>(tally_.gaps_over(n)) / samples_;
  return n == kExactCoefficients ? (1 - p_) * p_ * p_ / 480 : 0;
}

Appraisal PairedLaw::coefficient(std::size_t n, const OpenValue& open) const {
  if (n > tally_.max_seeds()) return appraise(open, {}, 1, 1);
  const auto gaps = static_cast<double>(tally_.gaps_over(static_cast<std::uint32_t>(n)));
  return appraise(open, {gaps, gaps}, 1, 0);
}

// Neither the gaps that a run has missed nor those that censoring hid can do more than all gaps do.
Appraisal PairedLaw::appraise(const OpenValue& open, const Sums& sums, double gap_effect,
                              double onward) const {
  GILBERT_ASSERT(samples_ > 0);
  const double correction = sums.differences / samples_;
  const double variance = larger(0, sums.squares / samples_ - correction * correction);
  const double unseen =
      smaller(kErrorPerBound * open.most_correction, kUnseenSamples * gap_effect / samples_);
  const double cut_short =
      largest_gap_share(p_) * generous_share(static_cast<double>(tally_.open_censored()), samples_);
  return {open.value - correction,
          samples_ < 2 ? math::kInfinity : larger(math::sqrt(variance / (samples_ - 1)), unseen),
          smaller(open.most_correction, larger(0, cut_short * onward))};
}

}  // namespace gilbert::sampling
