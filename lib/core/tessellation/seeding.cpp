#include "tessellation/seeding.hpp"

namespace gilbert::tessellation {
namespace {

// Within these limits no square of a distance, and no product of a time and a speed, leaves the
// range of doubles.
constexpr double kLargestCoordinate = 1e100;
constexpr double kSmallestWindow = 1e-100;
constexpr double kLatestBirth = 1e100;
constexpr double kTopSpeed = 1e50;
constexpr double kLeastSpeed = 1e-50;

// Random seeds are drawn in a box, and those outside the window are dropped.
constexpr double kMostDraws = 16.0 * kMostSeeds;
constexpr double kMostSeedsInPlane = 1e18;  // so that they can be counted in 64 bits

template <class Enum>
bool within(Enum value, Enum last) {
  return static_cast<std::uint32_t>(value) <= static_cast<std::uint32_t>(last);
}

bool is_usable(const Window& window) {
  const auto usable = [](double low, double high) {
    return low >= -kLargestCoordinate && high <= kLargestCoordinate &&
           high - low >= kSmallestWindow;
  };
  return usable(window.x0, window.x1) && usable(window.y0, window.y1);
}

bool has_given_seeds(const TessellationParams& params) {
  return params.source == SeedSource::given || params.source == SeedSource::positions;
}

Status validate_timing(const TessellationParams& params) {
  for (const Span<const double> values : {params.births, params.speeds}) {
    if (values.empty()) continue;
    if (values.data() == nullptr) return GILBERT_NULL_POINTER;
    if (!has_given_seeds(params) || values.size() != params.seeds.size()) return GILBERT_BAD_TIMING;
  }
  return std::isnan(params.until) ? GILBERT_BAD_TIMING : Status();
}

Status validate_polygon(const TessellationParams& params) {
  if (params.polygon.data() == nullptr) return GILBERT_NULL_POINTER;
  if (params.boundary != Boundary::walls) return GILBERT_BAD_BOUNDARY;
  if (params.polygon.size() < 3 || params.polygon.size() > kMostPolygonCorners) {
    return GILBERT_BAD_POLYGON;
  }
  for (const Point& corner : params.polygon) {
    if (!std::isfinite(corner.x) || !std::isfinite(corner.y)) return GILBERT_BAD_POLYGON;
  }
  return is_usable(window_of(params)) ? Status() : GILBERT_BAD_POLYGON;
}

Status validate_choices(const TessellationParams& params) {
  if (!within(params.model, Model::isotropic)) return GILBERT_BAD_MODEL;
  if (!within(params.source, SeedSource::positions)) return GILBERT_BAD_OPTION;
  if (!within(params.boundary, Boundary::plane) ||
      (params.boundary == Boundary::plane && params.source != SeedSource::poisson)) {
    return GILBERT_BAD_BOUNDARY;
  }
  if (params.polygon.empty()) {
    if (!is_usable(params.window)) return GILBERT_BAD_WINDOW;
  } else if (const Status status = validate_polygon(params); !status.ok()) {
    return status;
  }
  if (const Status status = validate_timing(params); !status.ok()) return status;
  return validate({params.q, params.intensity});
}

double area_of(const TessellationParams& params) {
  return params.polygon.empty() ? Box::of(params.window).area()
                                : std::fabs(signed_area(params.polygon));
}

Result<double> most_poisson_seeds(const TessellationParams& params) {
  const Box window = Box::of(window_of(params));
  const double spacing = spacing_of(params);
  const Point size = (1 / spacing) * window.size();
  // Even a thin window draws whole tiles.
  const double drawn = (size.x + kTileSide) * (size.y + kTileSide);
  if (params.boundary != Boundary::plane && drawn > kMostDraws) {
    return GILBERT_TOO_MANY_SEEDS;
  }
  if (window.largest_coordinate() / spacing > kFarthestTile * kTileSide) {
    return GILBERT_WINDOW_TOO_FAR;
  }
  if (!params.polygon.empty()) return most_seeds_in(area_of(params) * params.intensity);
  if (params.boundary != Boundary::plane) return most_seeds_in(size.x * size.y);
  if (params.model != Model::isotropic && (params.q == 0 || params.q == 1)) {
    return GILBERT_ENDLESS_RAY;
  }
  if (drawn > kMostSeedsInPlane) return GILBERT_TOO_LARGE;
  return Blocks(params).most_seeds();
}

// A coordinate that can be subtracted without rounding from all those in [low, high].
double exact_origin(double low, double high) {
  if (low > 0 && high <= 2 * low) return low;
  return high < 0 && low >= 2 * high ? high : 0;
}

Status check_seed(Site& site, const TessellationParams& params) {
  if (!std::isfinite(site.at.x) || !std::isfinite(site.at.y) || !std::isfinite(site.angle)) {
    return GILBERT_SEED_NOT_FINITE;
  }
  if (params.polygon.empty() && !Box::of(params.window).meets({site.at, site.at})) {
    return GILBERT_SEED_OUTSIDE;
  }
  site.angle = reduced_angle(site.angle);
  if (params.model != Model::isotropic && !is_axial(site)) return GILBERT_SEED_SLANTED;
  const double birth = params.births.empty() ? 0 : params.births[site.id];
  const double speed = params.speeds.empty() ? 1 : params.speeds[site.id];
  const bool usable =
      std::fabs(birth) <= kLatestBirth && speed >= kLeastSpeed && speed <= kTopSpeed;
  return usable ? Status() : GILBERT_SEED_BAD_TIMING;
}

void wrap_upper_edges(Site& site, const Box& frame) {
  site.wrapped_x = site.at.x == frame.high.x;
  site.wrapped_y = site.at.y == frame.high.y;
  if (site.wrapped_x) site.at.x = frame.low.x;
  if (site.wrapped_y) site.at.y = frame.low.y;
}

// An angle that is written with 15 digits is off by up to 2^-46 radian. This allows a few times
// that.
constexpr double kAngularTolerance = 0x1p-43;

// Covers eight roundings of our own arithmetic, and four of the input: 0.1, 0.2 and 0.3 are evenly
// spaced to their writer, though not as doubles. The second part is kept far below the spacing. A
// slanted crossing takes four times as many operations to find.
void set_tolerances(Pattern& pattern, const Box& window) {
  const double spacing = window.longer_side() / std::sqrt(pattern.count + 1.0);
  const double own = 8 * math::kRoundoff * pattern.frame.largest_coordinate();
  const double input =
      std::min(4 * math::kRoundoff * window.largest_coordinate(), 0x1p-16 * spacing);
  pattern.tolerance = (pattern.slanted ? 4 : 1) * (own + input);
  pattern.angular_tolerance = pattern.slanted ? kAngularTolerance : 0;
}

// A seed on a slanted wall is still on it when both are written with 15 digits, which is 2^-47 of
// their coordinates. That part is kept far below the window's size.
double polygon_tolerance(const Pattern& pattern, const Box& window) {
  return std::min(0x1p-47 * window.largest_coordinate(), 0x1p-24 * window.longer_side()) +
         kAngularTolerance * pattern.frame.largest_coordinate();
}

Status check_seeds(const TessellationParams& params, Pattern& pattern, Walls& walls,
                   SeedFault& fault) {
  for (Site& site : Span(pattern.sites, pattern.count)) {
    if (const Status status = check_seed(site, params); !status.ok()) {
      fault = {site.id, site.id};
      return status;
    }
    site.at = site.at - pattern.origin;
    if (pattern.periodic()) wrap_upper_edges(site, pattern.frame);
    if (!is_axial(site)) pattern.slanted = true;
  }
  set_tolerances(pattern, Box::of(params.window));
  if (pattern.periodic()) return {};

  if (params.polygon.empty()) walls.set_rectangle(pattern.frame, pattern.tolerance);
  const Box near_frame = pattern.frame.widened({walls.tolerance(), walls.tolerance()});
  for (Site& site : Span(pattern.sites, pattern.count)) {
    if (walls.is_far_from(site.at)) continue;
    if (near_frame.meets({site.at, site.at}) && walls.admit(site, direction_at(site.angle)))
      continue;
    fault = {site.id, site.id};
    return GILBERT_SEED_OUTSIDE;
  }
  return {};
}

}  // namespace

Window window_of(const TessellationParams& params) {
  if (params.polygon.empty()) return params.window;
  Box box;
  for (const Point& corner : params.polygon) box.include(corner);
  return {box.low.x, box.low.y, box.high.x, box.high.y};
}

Result<TessellationExtent> extent_of(const TessellationParams& params) {
  if (const Status status = validate_choices(params); !status.ok()) return status;
  const double area = area_of(params);
  if (params.source == SeedSource::poisson) return {{area, area * params.intensity}};
  const bool drawn = params.source == SeedSource::uniform;
  return {{area, static_cast<double>(drawn ? params.count : params.seeds.size())}};
}

Result<Index> most_seeds_in_memory(const TessellationParams& params) {
  if (const Status status = validate_choices(params); !status.ok()) return status;
  Result<double> most = static_cast<double>(params.count);
  if (params.source == SeedSource::poisson) {
    most = most_poisson_seeds(params);
  } else if (has_given_seeds(params)) {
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

Result<bool> WindowSeeder::draw(const TessellationParams& params, Index capacity, Pattern& pattern,
                                const Walls& walls) {
  constexpr Index kDrawsPerStep = 1U << 16U;
  const Box window = Box::of(params.window);
  const RandomSeeds random(params);
  const Walls* const polygon = params.polygon.empty() ? nullptr : &walls;
  if (params.source == SeedSource::poisson) {
    const Status status = random.add_window(window, polygon, spacing_of(params), capacity, pattern);
    if (!status.ok()) return status;
  } else if (params.source == SeedSource::positions) {
    for (Site& site : Span(pattern.sites, pattern.count)) site.angle = random.angle_at(site.at);
  } else if (params.source == SeedSource::uniform) {
    if (polygon != nullptr && capacity * window.area() > kMostDraws / 2 * walls.area()) {
      return GILBERT_TOO_MANY_SEEDS;
    }
    for (Index drawn = 0; drawn < kDrawsPerStep && pattern.count < capacity; ++drawn) {
      if (draws_ == kNoIndex) return GILBERT_TOO_MANY_SEEDS;
      const Seed seed = random.uniform(window, draws_++);
      const Point at{seed.x, seed.y};
      if (polygon != nullptr && !polygon->encloses(at - pattern.origin)) continue;
      pattern.sites[pattern.count] = new_site(at, seed.angle, pattern.count);
      ++pattern.count;
    }
    return pattern.count == capacity;
  }
  return true;
}

Result<bool> WindowSeeder::step(const TessellationParams& params, Index capacity, Pattern& pattern,
                                Walls& walls, SeedFault& fault) {
  const Box window = Box::of(params.window);
  Result<bool> finished = true;
  switch (stage_) {
    case Stage::frame:
      pattern.origin = {exact_origin(window.low.x, window.high.x),
                        exact_origin(window.low.y, window.high.y)};
      pattern.frame = {window.low - pattern.origin, window.high - pattern.origin};
      if (params.polygon.empty()) break;
      finished = {
          walls.set_polygon(params.polygon, pattern.origin, polygon_tolerance(pattern, window)),
          true};
      break;
    case Stage::polygon:
      if (!params.polygon.empty()) finished = walls.check_polygon(fault);
      break;
    case Stage::draw: finished = draw(params, capacity, pattern, walls); break;
    case Stage::check: return {check_seeds(params, pattern, walls, fault), true};
  }
  if (!finished.ok()) return finished;
  if (*finished) stage_ = static_cast<Stage>(static_cast<int>(stage_) + 1);
  return false;
}

Status seed_block(const TessellationParams& params, const Tiles& tiles, Index capacity,
                  Pattern& pattern, Walls& walls) {
  pattern.count = 0;
  pattern.slanted = params.model == Model::isotropic;
  pattern.origin = tiles.corner();
  pattern.scale = spacing_of(params);
  pattern.until = params.until / pattern.scale;
  pattern.frame = {{0, 0}, tiles.size()};
  // Positions are multiples of 2^-32, so this covers only our own rounding, alike in every block.
  pattern.tolerance = 0x1p-44;
  pattern.angular_tolerance = pattern.slanted ? kAngularTolerance : 0;
  walls.set_rectangle(pattern.frame, pattern.tolerance);
  return RandomSeeds(params).add_tiles(tiles, capacity, pattern);
}

}  // namespace gilbert::tessellation
