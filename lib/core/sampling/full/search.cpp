#include "sampling/full/search.hpp"

#include <cstdlib>

namespace gilbert::sampling::full {
namespace {

// Finds the next seed whose ray would cross this one's path first, and gives that ray.
bool find_threat(SearchStack::Ray& ray, Span<const Seed> seeds, SearchStack::Ray& threat) {
  const Seed from = *ray.seed;
  const std::int32_t distance = std::abs(ray.reach);
  const std::int32_t direction = ray.reach < 0 ? -1 : 1;
  for (const Seed* seed = ray.untried; seed != seeds.end(); ++seed) {
    const std::int32_t ahead = direction * (from.parallel ? seed->x - from.x : seed->y - from.y);
    const std::int32_t aside = from.parallel ? seed->y - from.y : seed->x - from.x;
    if (seed->parallel != from.parallel && ahead < distance && std::abs(aside) < ahead) {
      ray.untried = seed + 1;
      threat = {seed, seeds.begin(), -aside};
      return true;
    }
  }
  return false;
}

}  // namespace

Fate fate_of(const Seed& crossing, Span<const Seed> seeds, SearchStack& stack) {
  GILBERT_ASSERT(!crossing.parallel);
  stack.rays[0] = {&crossing, seeds.begin(), -crossing.y};
  for (std::uint32_t top = 0; top + 1 < SearchStack::kDeepest;) {
    if (find_threat(stack.rays[top], seeds, stack.rays[top + 1])) {
      ++top;
    } else if (top >= 2) {
      top -= 2;  // the top ray gets through, so the one before it does not
    } else {
      return top == 0 ? Fate::arrives : Fate::stopped;
    }
  }
  return Fate::too_deep;
}

}  // namespace gilbert::sampling::full
