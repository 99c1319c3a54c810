// Ray lengths on a square lattice, in whole numbers, so that every tie is exact. It shares no code
// or method with the library: rays walk from point to point, and mark where they have been.
#pragma once

#include <vector>

#include "gilbert/tessellation.hpp"

namespace gilbert::test {

// Two for each seed: the backward ray's, then the forward ray's. It takes the full and isotropic
// models, in a square from the origin. Coordinates must be whole, and angles 0, 45, 90 or 135.
std::vector<double> lattice_lengths(const TessellationParams& params);

}  // namespace gilbert::test
