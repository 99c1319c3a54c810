#pragma once

#include "gilbert/analysis.hpp"

namespace gilbert::analysis {

// These write into the caller's struct, which is large for a board's stack. A failure leaves it
// alone.
Status compare(const Simulation& simulation, Arena& arena, Comparison& result);
Status compare_open(const Simulation& simulation, Arena& arena, Approximation& result);

}  // namespace gilbert::analysis
