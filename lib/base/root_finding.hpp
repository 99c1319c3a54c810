// A safeguard for Newton's method, for positive roots of any magnitude.
#pragma once

#include "base/function_ref.hpp"

namespace gilbert {

// What the caller's iteration makes of a point.
struct RootProbe {
  bool above_root;
  double next;  // may be NaN
};

// The root in [low, high], for 0 < low <= guess <= high. It follows the probes' advice while that
// stays inside the bracket, and otherwise tries the bracket's geometric middle. The advice must
// converge quadratically, since the search ends after a relative step below 2^-32.
double find_root(FunctionRef<RootProbe(double)> probe, double low, double high, double guess);

}  // namespace gilbert
