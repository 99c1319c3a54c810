// An estimate whose two kinds of error are still apart. docs/estimates.md explains the rules.
#pragma once

#include "base/arithmetic.hpp"
#include "gilbert/status.hpp"

namespace gilbert::sampling {

// What is known only by a bound gets this share of it as its error, so two errors cover it.
inline constexpr double kErrorPerBound = 0.5;

// Outcomes that a run has not seen get the error of a count of three, which is sqrt(3). Then a
// Poisson count is within five errors of its mean with a chance of 99.7 % or more, at any mean.
inline constexpr double kUnseenSamples = 1.7320508075688772;

// No error is less than this share of the value, which covers the rounding in the sums.
inline constexpr double kSumAccuracy = 1e-13;

struct Appraisal {
  double value = 0;
  double noise = 0;  // the standard error, which more samples would lower
  double bias = 0;   // the most that censoring has moved the value

  double error() const;
  Estimate estimate() const { return {value, error()}; }
};

// What the samples that a run lacks could do to the mean of a quantity (quantities.hpp).
struct Lack {
  double past_largest;    // its onward() from the first N that is larger than any in the tally
  double past_max_seeds;  // its onward() from the first N that is censored
  double gap_effect;      // from the last gap
};

// A high guess at the chance of what happened `count` times in `samples`: two errors up.
double generous_share(double count, double samples);

// As std::max and std::min. Where doubles are in software, a call takes half the flash.
[[gnu::noinline]] double larger(double a, double b);
[[gnu::noinline]] double smaller(double a, double b);

}  // namespace gilbert::sampling
