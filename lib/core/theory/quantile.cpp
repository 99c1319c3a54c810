#include "theory/quantile.hpp"

#include "special/elementary.hpp"
#include "special/floating.hpp"

namespace gilbert::theory {

QuantileSearch::QuantileSearch(double level, double mean)
    : target_(-math::log1p(-level)), search_(1e-250, 100 * mean, mean) {}

// The cumulative hazard is close to a power of the length at both ends, so Newton's method works
// on its logarithm against that of the length. It also keeps the digits of a level near 0 or 1.
bool QuantileSearch::advise(const DistributionPoint& point) {
  const double hazard = point.cdf < 0.5 ? -math::log1p(-point.cdf) : -math::log(point.survival);
  const double inverse_power = point.survival * hazard / (length() * point.pdf);
  // A cdf that has rounded to 0 would advise a step of nothing, and pass for the root.
  const double factor = hazard > 0 ? math::pow(target_ / hazard, inverse_power) : math::kNaN;
  return search_.advise(hazard > target_, length() * factor);
}

}  // namespace gilbert::theory
