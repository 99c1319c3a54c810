#include "base/root_finding.hpp"

#include <cmath>

namespace gilbert {

double find_root(FunctionRef<RootProbe(double)> probe, double low, double high, double guess) {
  constexpr int kAdvisedSteps = 64;
  constexpr int kBisections = 64;  // enough to close any bracket of doubles
  double x = guess;
  for (int step = 0; step < kAdvisedSteps + kBisections; ++step) {
    const RootProbe found = probe(x);
    if (std::fabs(found.next - x) <= 0x1p-32 * x) return found.next;
    (found.above_root ? high : low) = x;
    const bool follow = step < kAdvisedSteps && found.next > low && found.next < high;
    x = follow ? found.next : std::sqrt(low) * std::sqrt(high);
  }
  return x;
}

}  // namespace gilbert
