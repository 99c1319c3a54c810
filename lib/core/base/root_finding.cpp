#include "base/root_finding.hpp"

#include <cmath>

#include "base/square_root.hpp"
#include "gilbert/c/assertion.h"

namespace gilbert {

bool RootSearch::advise(bool above_root, double next) {
  constexpr int kAdvisedSteps = 64;      // advice that has not converged by then never will
  constexpr int kBisections = 64;        // enough to close any bracket of doubles
  constexpr double kLastStep = 0x1p-32;  // the error after it is its square, far below rounding
  GILBERT_ASSERT(low_ > 0 && high_ > 0);
  const bool settled = std::fabs(next - x_) <= kLastStep * x_;
  (above_root ? high_ : low_) = x_;
  const bool follow = settled || (steps_ < kAdvisedSteps && next > low_ && next < high_);
  x_ = follow ? next : math::sqrt(low_) * math::sqrt(high_);
  return !settled && ++steps_ < kAdvisedSteps + kBisections;
}

}  // namespace gilbert
