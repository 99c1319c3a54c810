// A safeguard for Newton's method, for positive roots of any magnitude.
#pragma once

#include "base/arithmetic.hpp"

namespace gilbert {

// It follows the caller's advice while that stays inside the bracket, and otherwise tries the
// bracket's geometric middle. The advice must converge quadratically, since the search ends after a
// relative step below 2^-32.
class RootSearch {
 public:
  // For a root in [low, high], with 0 < low <= guess <= high.
  RootSearch(double low, double high, double guess) : low_(low), high_(high), x_(guess) {}

  // The point to probe, and at the end the root.
  double x() const { return x_; }
  // Takes what the caller makes of x(); `next` may be NaN. False once the search is over.
  bool advise(bool above_root, double next);

 private:
  double low_, high_, x_;
  int steps_ = 0;
};

}  // namespace gilbert
