#pragma once

#include "gilbert/analysis.hpp"

namespace gilbert::analysis {

// Writes into the caller's struct, which is large for a board's stack. A failure leaves it alone.
Status compare(const Simulation& simulation, Arena& arena, Comparison& result);

}  // namespace gilbert::analysis
