// The error of a quantile, from the errors of the cdf around it.
#pragma once

#include "base/arithmetic.hpp"
#include "gilbert/simulation.hpp"

namespace gilbert::analysis {

// The first guess is the cdf's error over the density. That holds only if both change little within
// five errors, so it is widened until the cdf five errors away on each side clearly misses the
// level. The caller keeps the loop, so that the estimates are made from a shallow stack.
class QuantileError {
 public:
  // `mean` is the distribution's.
  QuantileError(double level, double quantile, double mean)
      : level_(level), quantile_(quantile), mean_(mean) {}

  // The length to probe.
  double length() const;
  // Takes the distribution at length(). False once the error is settled.
  bool advise(const SimulatedPoint& point);

  Estimate estimate() const { return {quantile_, error_}; }

 private:
  double level_;
  double quantile_;
  double mean_;
  double error_ = 0;
  int side_ = 0;  // where the probe is: 0 at the quantile, then 1 above it, then -1 below
  int widenings_ = 0;
};

}  // namespace gilbert::analysis
