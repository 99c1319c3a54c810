// Ray lengths from every pair of rays, taken in order of time. It shares no code with the library.
#pragma once

#include <vector>

#include "gilbert/tessellation.hpp"

namespace gilbert::test {

// Two for each seed: the backward ray's, then the forward ray's. Angles must be in [0, 180). On a
// torus it looks `copies` periods away. With births, speeds or a polygon, no seed may lie on
// another's line or on a wall. It takes no notice of `until`.
std::vector<double> all_pairs_lengths(const TessellationParams& params, int copies = 1);

}  // namespace gilbert::test
