#include <algorithm>
#include <cmath>

#include "base/arithmetic.hpp"
#include "gilbert/seed_file.hpp"

namespace gilbert {

gilbert_window window_round(Span<const gilbert_seed> seeds) {
  GILBERT_ASSERT(!seeds.empty());
  gilbert_window box{seeds[0].x, seeds[0].y, seeds[0].x, seeds[0].y};
  for (const gilbert_seed& seed : seeds) {
    box = {std::min(box.x0, seed.x), std::min(box.y0, seed.y), std::max(box.x1, seed.x),
           std::max(box.y1, seed.y)};
  }
  const double longer = std::max(box.x1 - box.x0, box.y1 - box.y0);
  const double spacing = longer > 0 ? longer / std::sqrt(static_cast<double>(seeds.size())) : 1;
  const double farthest = std::max({-box.x0, -box.y0, box.x1, box.y1});
  // Far from the origin, half a spacing could be lost in rounding.
  const double margin = std::max(spacing / 2, farthest * 0x1p-48);
  return {box.x0 - margin, box.y0 - margin, box.x1 + margin, box.y1 + margin};
}

}  // namespace gilbert
