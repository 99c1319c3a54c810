// An estimate whose two kinds of error are still apart. docs/estimates.md explains the rules.
#pragma once

#include <algorithm>
#include <cmath>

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

  // The largest part rather than a sum, so that a long run's error is just its standard error.
  Estimate estimate() const {
    return {value, std::max({noise, kErrorPerBound * bias, kSumAccuracy * std::fabs(value)})};
  }
};

// A high guess at the chance of what happened `count` times in `samples`: two errors up.
inline double generous_share(double count, double samples) {
  return std::min(1.0, (count + 2 * std::sqrt(count)) / samples);
}

}  // namespace gilbert::sampling
