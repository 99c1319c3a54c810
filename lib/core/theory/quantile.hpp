// The inverse of a distribution of length.
#pragma once

#include "base/arithmetic.hpp"
#include "base/root_finding.hpp"
#include "gilbert/distribution.hpp"

namespace gilbert::theory {

// Looks for the length whose cdf is `level`, for 0 < level < 1, starting at the mean.
class QuantileSearch {
 public:
  QuantileSearch(double level, double mean);

  // The length to probe, and at the end the quantile.
  double length() const { return search_.x(); }
  // Takes the distribution at length(). False once the search is over.
  bool advise(const DistributionPoint& point);

 private:
  double target_;
  RootSearch search_;
};

}  // namespace gilbert::theory
