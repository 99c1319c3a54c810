#include "base/root_finding.hpp"

#include <cmath>

namespace gilbert {

bool RootSearch::advise(bool above_root, double next) {
  constexpr int kAdvisedSteps = 64;
  constexpr int kBisections = 64;  // enough to close any bracket of doubles
  const bool settled = std::fabs(next - x_) <= 0x1p-32 * x_;
  (above_root ? high_ : low_) = x_;
  const bool follow = settled || (steps_ < kAdvisedSteps && next > low_ && next < high_);
  x_ = follow ? next : std::sqrt(low_) * std::sqrt(high_);
  return !settled && ++steps_ < kAdvisedSteps + kBisections;
}

}  // namespace gilbert
