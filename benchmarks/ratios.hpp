// Ratios between the benchmarks of one run, printed after them. They are the figures we publish:
// unlike times, they carry over to other machines.
#pragma once

#include <string>

namespace gilbert::bench {

// Declare one at namespace scope. It prints the cost of `numerator` over that of `denominator`,
// both benchmark names. The cost is the time per iteration (wall time under UseRealTime, CPU time
// otherwise), multiplied by the counter `weight` if one is named; of repetitions, the least.
struct Ratio {
  Ratio(std::string label, std::string numerator, std::string denominator, std::string weight = "");
};

}  // namespace gilbert::bench
