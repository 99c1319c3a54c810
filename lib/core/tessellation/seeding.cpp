#include "tessellation/seeding.hpp"

namespace gilbert::tessellation {
namespace {

template <class Enum>
bool within(Enum value, Enum last) {
  return static_cast<std::uint32_t>(value) <= static_cast<std::uint32_t>(last);
}

bool is_usable_side(double low, double high) {
  return low >= -1e100 && high <= 1e100 && high - low >= 1e-100;
}

Status validate_choices(const TessellationParams& params) {
  if (!within(params.model, Model::isotropic)) return GILBERT_BAD_MODEL;
  if (!within(params.source, SeedSource::positions)) return GILBERT_BAD_OPTION;
  if (!within(params.boundary, Boundary::plane) ||
      (params.boundary == Boundary::plane && params.source != SeedSource::poisson)) {
    return GILBERT_BAD_BOUNDARY;
  }
  if (params.until != kInfinity || !params.births.empty() || !params.speeds.empty() ||
      !params.polygon.empty()) {
    return GILBERT_BAD_OPTION;
  }
  const Window& window = params.window;
  if (!is_usable_side(window.x0, window.x1) || !is_usable_side(window.y0, window.y1)) {
    return GILBERT_BAD_WINDOW;
  }
  return validate({params.q, params.intensity});
}

Result<double> most_poisson_seeds(const TessellationParams& params) {
  const Box window = Box::of(params.window);
  const double spacing = spacing_of(params);
  const Point size = (1 / spacing) * window.size();
  // Even a thin window draws whole tiles.
  const double drawn = (size.x + kTileSide) * (size.y + kTileSide);
  if (params.boundary != Boundary::plane && drawn > 16.0 * kMostSeeds) {
    return GILBERT_TOO_MANY_SEEDS;
  }
  if (window.largest_coordinate() / spacing > kFarthestTile * kTileSide) {
    return GILBERT_WINDOW_TOO_FAR;
  }
  if (params.boundary != Boundary::plane) return most_seeds_in(size.x * size.y);
  if (params.model != Model::isotropic && (params.q == 0 || params.q == 1)) {
    return GILBERT_ENDLESS_RAY;
  }
  if (drawn > 1e18) return GILBERT_TOO_LARGE;
  return Blocks(params).most_seeds();
}

// A coordinate that can be subtracted without rounding from all those in [low, high].
double exact_origin(double low, double high) {
  if (low > 0 && high <= 2 * low) return low;
  return high < 0 && low >= 2 * high ? high : 0;
}

Status check_seed(Site& site, const Box& window, Model model) {
  if (!std::isfinite(site.at.x) || !std::isfinite(site.at.y) || !std::isfinite(site.angle)) {
    return GILBERT_SEED_NOT_FINITE;
  }
  if (!window.meets({site.at, site.at})) return GILBERT_SEED_OUTSIDE;
  site.angle = reduced_angle(site.angle);
  if (model != Model::isotropic && !is_axial(site)) return GILBERT_SEED_SLANTED;
  return {};
}

void wrap_upper_edges(Site& site, const Box& frame) {
  site.wrapped_x = site.at.x == frame.high.x;
  site.wrapped_y = site.at.y == frame.high.y;
  if (site.wrapped_x) site.at.x = frame.low.x;
  if (site.wrapped_y) site.at.y = frame.low.y;
}

// Covers the rounding of our own arithmetic, and that of the input: 0.1, 0.2 and 0.3 are evenly
// spaced to their writer, though not as doubles. The second part is kept far below the spacing.
double tolerance_for(const Pattern& pattern, const Box& window) {
  const double spacing = window.longer_side() / std::sqrt(pattern.count + 1.0);
  const double input = std::min(0x1p-51 * window.largest_coordinate(), 0x1p-16 * spacing);
  return (pattern.slanted ? 4 : 1) * (0x1p-50 * pattern.frame.largest_coordinate() + input);
}

Status draw_seeds(const TessellationParams& params, Index capacity, Pattern& pattern) {
  const Box window = Box::of(params.window);
  const RandomSeeds random(params);
  if (params.source == SeedSource::poisson) {
    return random.add_window(window, spacing_of(params), capacity, pattern);
  }
  for (Index i = 0; params.source == SeedSource::uniform && i < capacity; ++i) {
    const Seed seed = random.uniform(window, i);
    pattern.sites[pattern.count++] = new_site({seed.x, seed.y}, seed.angle, i);
  }
  for (Index i = 0; params.source == SeedSource::positions && i < capacity; ++i) {
    pattern.sites[i].angle = random.angle_at(pattern.sites[i].at);
  }
  return {};
}

}  // namespace

Result<TessellationExtent> extent_of(const TessellationParams& params) {
  if (const Status status = validate_choices(params); !status.ok()) return status;
  const double area = Box::of(params.window).area();
  if (params.source == SeedSource::poisson) return {{area, area * params.intensity}};
  const bool drawn = params.source == SeedSource::uniform;
  return {{area, static_cast<double>(drawn ? params.count : params.seeds.size())}};
}

Result<Index> most_seeds_in_memory(const TessellationParams& params) {
  if (const Status status = validate_choices(params); !status.ok()) return status;
  Result<double> most = static_cast<double>(params.count);
  if (params.source == SeedSource::poisson) {
    most = most_poisson_seeds(params);
  } else if (params.source != SeedSource::uniform) {
    if (params.seeds.data() == nullptr && !params.seeds.empty()) return GILBERT_NULL_POINTER;
    most = static_cast<double>(params.seeds.size());
  }
  if (!most.ok()) return most.status();
  if (*most > (params.cells ? kMostSeeds / 4 : kMostSeeds)) return GILBERT_TOO_MANY_SEEDS;
  return static_cast<Index>(*most);
}

void copy_seeds(Span<const Seed> seeds, Pattern& pattern) {
  for (const Seed& seed : seeds) {
    pattern.sites[pattern.count] = new_site({seed.x, seed.y}, seed.angle, pattern.count);
    ++pattern.count;
  }
}

Status seed_window(const TessellationParams& params, Index capacity, Pattern& pattern,
                   SeedFault& fault) {
  if (const Status status = draw_seeds(params, capacity, pattern); !status.ok()) return status;
  const Box window = Box::of(params.window);
  pattern.origin = {exact_origin(window.low.x, window.high.x),
                    exact_origin(window.low.y, window.high.y)};
  pattern.frame = {window.low - pattern.origin, window.high - pattern.origin};

  for (Index i = 0; i < pattern.count; ++i) {
    Site& site = pattern.sites[i];
    if (const Status status = check_seed(site, window, params.model); !status.ok()) {
      fault = {i, i};
      return status;
    }
    site.at = site.at - pattern.origin;
    if (pattern.periodic()) wrap_upper_edges(site, pattern.frame);
    if (params.model == Model::isotropic && !is_axial(site)) pattern.slanted = true;
  }
  pattern.tolerance = tolerance_for(pattern, window);
  return {};
}

Status seed_block(const TessellationParams& params, const Tiles& tiles, Index capacity,
                  Pattern& pattern) {
  pattern.count = 0;
  pattern.slanted = params.model == Model::isotropic;
  pattern.origin = tiles.corner();
  pattern.scale = spacing_of(params);
  pattern.frame = {{0, 0}, tiles.size()};
  return RandomSeeds(params).add_tiles(tiles, capacity, pattern);
}

}  // namespace gilbert::tessellation
