// The full model's law of N as the open law less a sampled correction.
//
// h_n is the open law's, less the chance that a sample's gap holds n (tally.hpp). So the mean of
// g(N) is that of g(N_open), less the sum of g(n + 1) - g(n) times that chance.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "sampling/appraisal.hpp"
#include "sampling/exact.hpp"
#include "sampling/open_values.hpp"
#include "sampling/tally.hpp"

namespace gilbert::sampling {

class PairedLaw {
 public:
  PairedLaw(const Tally& tally, double crossing_share)
      : tally_(tally), p_(crossing_share), samples_(static_cast<double>(tally.paired())) {}

  // The mean of a quantity (quantities.hpp), of which it reads at most largest() values.
  template <class Quantity>
  Appraisal expect(Quantity g, const Lack& lack, const OpenValue& open) const;
  // For n > kExactCoefficients.
  Appraisal coefficient(std::size_t n, const OpenValue& open) const;

  std::uint32_t largest() const { return std::max(tally_.last_gap(), kExactCoefficients) + 1; }
  // The estimate of the open law's h_n less the full model's, for n below largest().
  double gap_chance(std::uint32_t n) const;

 private:
  // Over the samples, with D = g(N_open) - g(N).
  struct Sums {
    double differences = 0;  // of D
    double squares = 0;      // at least that of D^2
  };

  Appraisal appraise(const OpenValue& open, const Sums& sums, double gap_effect,
                     double onward) const;

  const Tally& tally_;
  double p_;
  double samples_;
};

// D sums the steps of g over a gap. By Cauchy and Schwarz, D^2 is at most the gap's width times the
// sum of their squares, which is tight for a smooth g. D^2 is also at most |D| times the sum of all
// steps, which is tight for a g with a single large one.
template <class Quantity>
Appraisal PairedLaw::expect(Quantity g, const Lack& lack, const OpenValue& open) const {
  double value = 0;
  double known_step = 0;
  for (std::uint32_t n = 0; n <= kExactCoefficients; ++n) {
    known_step = g.next() - value;
    value += known_step;
  }

  Sums sums;
  double all_steps = 0;
  double sizes = 0;  // at least the sum of |D|
  const std::uint32_t end = largest();
  for (std::uint32_t n = kExactCoefficients + 1; n < end && !g.is_settled();) {
    const std::uint32_t band = band_of(n);
    double gaps_in_band = 0;
    double squared_steps = 0;
    for (const std::uint32_t band_end = std::min(end, band_start(band + 1)); n < band_end; ++n) {
      const double after = g.next();
      const double step = after - value;
      const auto gaps = static_cast<double>(tally_.gaps_over(n));
      value = after;
      sums.differences += step * gaps;
      all_steps += std::fabs(step);
      sizes += std::fabs(step) * gaps;
      squared_steps += step * step * gaps;
      gaps_in_band += gaps;
    }
    if (gaps_in_band == 0) continue;
    sums.squares += squared_steps * (static_cast<double>(tally_.band_width(band)) / gaps_in_band);
  }
  sums.squares = smaller(sums.squares, all_steps * sizes);

  Appraisal mean = appraise(open, sums, lack.gap_effect, lack.past_max_seeds);
  mean.value -= known_step * gap_chance(kExactCoefficients);
  return mean;
}

}  // namespace gilbert::sampling
