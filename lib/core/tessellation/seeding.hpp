// Checks the parameters, and fills a pattern with its walls and its seeds.
#pragma once

#include "tessellation/plane.hpp"
#include "tessellation/walls.hpp"

namespace gilbert::tessellation {

// The window, or the box round the polygon.
Window window_of(const TessellationParams& params);

// Both check the parameters too.
Result<TessellationExtent> extent_of(const TessellationParams& params);
Result<Index> most_seeds_in_memory(const TessellationParams& params);

void copy_seeds(Span<const Seed> seeds, Pattern& pattern);

// Seeds a window with walls, or a torus.
class WindowSeeder {
 public:
  // Draws whatever is random, checks the seeds, and gives them coordinates of their own. Gives true
  // when that is done. Fails with a GILBERT_SEED_ or GILBERT_POLYGON_ status, and sets `fault`.
  Result<bool> step(const TessellationParams& params, Index capacity, Pattern& pattern,
                    Walls& walls, SeedFault& fault);

 private:
  enum class Stage : std::uint8_t { frame, polygon, draw, check };

  Result<bool> draw(const TessellationParams& params, Index capacity, Pattern& pattern,
                    const Walls& walls);

  Stage stage_ = Stage::frame;
  Index draws_ = 0;  // of uniform seeds, with those that missed the polygon
};

Status seed_block(const TessellationParams& params, const Tiles& tiles, Index capacity,
                  Pattern& pattern, Walls& walls);

}  // namespace gilbert::tessellation
