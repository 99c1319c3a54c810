#include "sampling/appraisal.hpp"

#include "base/square_root.hpp"

namespace gilbert::sampling {

// The largest part rather than a sum, so that a long run's error is just its standard error.
double Appraisal::error() const {
  return larger(larger(noise, kErrorPerBound * bias), kSumAccuracy * value);
}

double generous_share(double count, double samples) {
  return smaller(1, (count + 2 * math::sqrt(count)) / samples);
}

double larger(double a, double b) { return a < b ? b : a; }

double smaller(double a, double b) { return b < a ? b : a; }

}  // namespace gilbert::sampling
