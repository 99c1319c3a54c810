#include "tessellation/random_seeds.hpp"

#include "base/hash.hpp"
#include "tessellation/walls.hpp"

namespace gilbert::tessellation {
namespace {

enum Purpose : std::uint64_t { kForTiles, kForSequence, kForPositions };
constexpr Index kMostInTile = 64;  // of a mean of 16; more has a chance of 1e-19

std::uint64_t word_of(std::uint64_t key, std::uint64_t index) {
  return mix(key + (index + 1) * 0x9e3779b97f4a7c15U);
}

double fraction(std::uint64_t word) { return static_cast<double>(word >> 11U) * 0x1p-53; }
double offset_in_tile(std::uint64_t word) { return static_cast<double>(word >> 30U) * 0x1p-32; }

Index count_in_tile(std::uint64_t word) {
  constexpr double kChanceOfNone = 1.1253517471925912e-7;  // exp(-16)
  const double target = fraction(word);
  Index count = 0;
  for (double term = kChanceOfNone, sum = term; sum <= target && count < kMostInTile; sum += term) {
    term *= kTileSide * kTileSide / ++count;
  }
  return count;
}

std::int64_t tile_at(double coordinate) {
  return static_cast<std::int64_t>(std::floor(coordinate / kTileSide));
}

Point tile_offset(std::int64_t x, std::int64_t y) {
  return kTileSide * Point{static_cast<double>(x), static_cast<double>(y)};
}

// 0, -1, 1, -2, ... become 0, 1, 2, 3, ..., and their low 23 bits move to the even places.
std::uint64_t spread_bits(std::int64_t tile) {
  auto bits = static_cast<std::uint64_t>(tile < 0 ? -2 * tile - 1 : 2 * tile) & 0x7fffffU;
  bits = (bits | bits << 16U) & 0x0000ffff0000ffffU;
  bits = (bits | bits << 8U) & 0x00ff00ff00ff00ffU;
  bits = (bits | bits << 4U) & 0x0f0f0f0f0f0f0f0fU;
  bits = (bits | bits << 2U) & 0x3333333333333333U;
  return (bits | bits << 1U) & 0x5555555555555555U;
}

}  // namespace

Tiles Tiles::covering(const Box& box) {
  return {tile_at(box.low.x), tile_at(box.low.y), tile_at(box.high.x) + 1, tile_at(box.high.y) + 1};
}

Point Tiles::corner() const { return tile_offset(x0, y0); }
Point Tiles::size() const { return tile_offset(x1 - x0, y1 - y0); }

double most_seeds_in(double area) { return area + 10 * std::sqrt(area) + 32; }

std::uint64_t name_in_plane(const Point& at, Index place_in_tile) {
  return (spread_bits(tile_at(at.x)) | spread_bits(tile_at(at.y)) << 1U) * kMostInTile +
         place_in_tile;
}

RandomSeeds::RandomSeeds(const TessellationParams& params)
    : key_(hash_next(2, params.seed)), q_(params.q), isotropic_(params.model == Model::isotropic) {}

double RandomSeeds::angle(std::uint64_t word) const {
  if (isotropic_) return 180 * fraction(word);
  return fraction(word) < q_ ? 0 : 90;
}

template <class Keep>
Status RandomSeeds::add(const Tiles& tiles, Index capacity, Pattern& pattern, Keep keep) const {
  for (std::int64_t y = tiles.y0; y < tiles.y1; ++y) {
    const std::uint64_t row = hash_next(hash_next(key_, kForTiles), static_cast<std::uint64_t>(y));
    for (std::int64_t x = tiles.x0; x < tiles.x1; ++x) {
      const std::uint64_t key = hash_next(row, static_cast<std::uint64_t>(x));
      const Point corner = tile_offset(x - tiles.x0, y - tiles.y0);
      const Index count = count_in_tile(key);
      for (Index k = 0; k < count; ++k) {
        const std::uint64_t word = std::uint64_t{k} * 3;
        const Point at{offset_in_tile(word_of(key, word)), offset_in_tile(word_of(key, word + 1))};
        Site site = new_site(corner + at, angle(word_of(key, word + 2)), k);
        if (!keep(site)) continue;
        if (pattern.count == capacity) return GILBERT_TOO_MANY_SEEDS;
        pattern.sites[pattern.count++] = site;
      }
    }
  }
  return {};
}

Status RandomSeeds::add_tiles(const Tiles& tiles, Index capacity, Pattern& pattern) const {
  return add(tiles, capacity, pattern, [](const Site&) { return true; });
}

Status RandomSeeds::add_window(const Box& window, const Walls* polygon, double spacing,
                               Index capacity, Pattern& pattern) const {
  const Box unit{(1 / spacing) * window.low, (1 / spacing) * window.high};
  constexpr double kRounding = 0x1p-8;  // of a position, even at the farthest tile
  const Tiles tiles = Tiles::covering(unit.widened({kRounding, kRounding}));
  return add(tiles, capacity, pattern, [&](Site& site) {
    site = new_site(spacing * (tiles.corner() + site.at), site.angle, pattern.count);
    return window.holds(site.at) &&
           (polygon == nullptr || polygon->encloses(site.at - pattern.origin));
  });
}

Seed RandomSeeds::uniform(const Box& window, Index index) const {
  const std::uint64_t key = hash_next(hash_next(key_, kForSequence), index);
  return {std::min(window.low.x + fraction(word_of(key, 0)) * window.size().x, window.high.x),
          std::min(window.low.y + fraction(word_of(key, 1)) * window.size().y, window.high.y),
          angle(word_of(key, 2))};
}

double RandomSeeds::angle_at(const Point& at) const {
  const std::uint64_t key = hash_next(key_, kForPositions);
  return angle(hash_next(hash_next(key, math::to_bits(at.x + 0)), math::to_bits(at.y + 0)));
}

}  // namespace gilbert::tessellation
