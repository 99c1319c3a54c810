// Fills a pattern with seeds, and checks them.
#pragma once

#include "tessellation/plane.hpp"

namespace gilbert::tessellation {

Result<TessellationExtent> extent_of(const TessellationParams& params);

// Checks the parameters too.
Result<Index> most_seeds_in_memory(const TessellationParams& params);

void copy_seeds(Span<const Seed> seeds, Pattern& pattern);

// For walls or a torus: draws whatever is random, checks the seeds, and gives them coordinates of
// their own. Fails with a GILBERT_SEED_ status, and sets `fault`.
Status seed_window(const TessellationParams& params, Index capacity, Pattern& pattern,
                   SeedFault& fault);

Status seed_block(const TessellationParams& params, const Tiles& tiles, Index capacity,
                  Pattern& pattern);

}  // namespace gilbert::tessellation
