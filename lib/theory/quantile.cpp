#include "theory/quantile.hpp"

#include "base/root_finding.hpp"
#include "special/elementary.hpp"

namespace gilbert::theory {

// The cumulative hazard is close to a power of the length at both ends, so Newton's method works
// on its logarithm against that of the length. It also keeps the digits of a level near 0 or 1.
Result<double> find_quantile(FunctionRef<DistributionPoint(double)> at, double mean, double level) {
  if (!(level >= 0 && level < 1)) return GILBERT_DOMAIN;
  if (level == 0) return 0.0;
  const double target = -math::log1p(-level);
  const auto probe = [&](double length) {
    const DistributionPoint point = at(length);
    const double hazard = point.cdf < 0.5 ? -math::log1p(-point.cdf) : -math::log(point.survival);
    const double power = length * point.pdf / (point.survival * hazard);
    return RootProbe{hazard > target, length * math::pow(target / hazard, 1 / power)};
  };
  return find_root(probe, 1e-250, 100 * mean, mean);
}

}  // namespace gilbert::theory
