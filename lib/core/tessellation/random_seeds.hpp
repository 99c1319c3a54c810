// Random seeds as pure functions of a key, so that any part of the plane can be drawn alone.
// Released tessellations depend on every bit of this.
#pragma once

#include "tessellation/pattern.hpp"

namespace gilbert::tessellation {

// The plane at intensity 1 is cut into square tiles, each with a Poisson number of seeds.
inline constexpr double kTileSide = 4;
inline constexpr double kFarthestTile = 0x1p40 / kTileSide;

struct Tiles {
  std::int64_t x0, y0, x1, y1;  // without x1 and y1

  static Tiles covering(const Box& box);
  Point corner() const;
  Point size() const;
};

// A number of Poisson seeds that is exceeded with a chance below 1e-20.
double most_seeds_in(double area);

// The same for one seed in every window. `at` is its position at intensity 1.
std::uint64_t name_in_plane(const Point& at, Index place_in_tile);

class RandomSeeds {
 public:
  explicit RandomSeeds(const TessellationParams& params);

  // Appends the tiles' seeds to the pattern, with positions from the tiles' corner. These are
  // multiples of 2^-32, so their differences do not depend on that corner.
  Status add_tiles(const Tiles& tiles, Index capacity, Pattern& pattern) const;
  // Appends the seeds of the plane that lie in a window, and in its polygon if it has one, in the
  // window's coordinates.
  Status add_window(const Box& window, const Walls* polygon, double spacing, Index capacity,
                    Pattern& pattern) const;
  // Seed `index` of a sequence that is uniform in a window.
  Seed uniform(const Box& window, Index index) const;
  // A direction for a given position, whatever its place in the input.
  double angle_at(const Point& at) const;

 private:
  template <class Keep>
  Status add(const Tiles& tiles, Index capacity, Pattern& pattern, Keep keep) const;
  double angle(std::uint64_t word) const;

  std::uint64_t key_;
  double q_;
  bool isotropic_;
};

}  // namespace gilbert::tessellation
