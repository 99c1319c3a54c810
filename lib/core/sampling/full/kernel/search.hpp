// Whether a crossing seed's ray reaches the x axis: the paper's `block`, without recursion.

enum class Fate { stopped, arrives, too_deep };

// Finds the next seed whose ray would cross this one's path first, and gives that ray.
inline bool find_threat(SearchRay& ray, const SeedList& others, bool parallel, SearchRay& threat) {
  const std::int32_t* along = parallel ? others.x : others.y;
  const std::int32_t* across = parallel ? others.y : others.x;
  for (std::uint32_t first = ray.untried; first < others.size; first += kLanes) {
    const Ints offset = load<Ints>(along + first) - ray.along;
    const Ints ahead = ray.reach < 0 ? -offset : offset;
    const Ints aside = magnitude(load<Ints>(across + first) - ray.across);
    const Mask threatens = ahead < std::abs(ray.reach) && aside < ahead && within(others, first);
    if (!any(threatens)) continue;
    const std::uint32_t seed = first + first_of(threatens);
    ray.untried = seed + 1;
    threat = {across[seed], along[seed], ray.across - across[seed], 0};
    return true;
  }
  return false;
}

// The picture holds all the seeds in the square whose diagonal is the seed's shadow.
inline Fate fate_of(Point seed, const Picture& picture, Workspace& workspace) {
  SearchRay* const rays = workspace.rays;
  rays[0] = {seed.y, seed.x, -seed.y, 0};
  for (std::uint32_t top = 0; top + 1 < Workspace::kDeepestSearch;) {
    const bool parallel = top % 2 == 1;
    if (find_threat(rays[top], parallel ? picture.crossing() : picture.parallel(), parallel,
                    rays[top + 1])) {
      ++top;
    } else if (top >= 2) {
      top -= 2;  // the top ray gets through, so the one before it does not
    } else {
      return top == 0 ? Fate::arrives : Fate::stopped;
    }
  }
  return Fate::too_deep;
}
