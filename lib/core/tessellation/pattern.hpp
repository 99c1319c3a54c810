// The seeds that are in memory, and how far each ray has grown.
#pragma once

#include <cstdint>

#include "tessellation/geometry.hpp"

namespace gilbert::tessellation {

// Sites are numbered in the tree's order. Site s has the rays 2s, backward, and 2s + 1, forward.
using Index = std::uint32_t;
inline constexpr Index kMostSeeds = (1U << 28U) - 1;

constexpr Index site_of(Index ray) { return ray / 2; }
constexpr bool is_forward(Index ray) { return ray % 2 != 0; }

struct Site {
  Point at;
  double angle;
  Index id : 28;              // its place in the input, or in its tile of the plane
  Index maybe_collinear : 1;  // with another site
  Index wrapped_x : 1;        // moved from a torus's upper edge to its lower one
  Index wrapped_y : 1;
  Index touched : 1;  // another line meets it from the left
  Index holder;       // the site whose id is this site's number
};

inline bool is_axial(const Site& site) { return site.angle == 0 || site.angle == 90; }

inline Site new_site(const Point& at, double angle, Index id) {
  return {at, angle, id & kMostSeeds, 0, 0, 0, 0, 0};
}

// What stopped a ray: another ray, with kHeadOn added if that was collinear, or one of the walls.
inline constexpr Index kHeadOn = 1U << 30U;
enum Wall : Index { kBottomWall = 1U << 31U, kTopWall, kLeftWall, kRightWall };

constexpr bool is_wall(Index stop) { return stop >= kBottomWall; }
constexpr bool is_head_on(Index stop) { return (stop & kHeadOn) != 0; }
constexpr Index blocking_ray(Index stop) { return stop & ~kHeadOn; }
constexpr Index blocking_site(Index stop) { return site_of(blocking_ray(stop)); }

struct Pattern {
  Site* sites = nullptr;
  Point* directions = nullptr;  // of the forward rays; filled only if `slanted`
  // A stopped ray's length. For a growing ray, minus the length that it is known to reach.
  double* lengths = nullptr;
  // What stopped a ray. For a growing ray, the ray that waits for it.
  Index* stops = nullptr;
  Index count = 0;

  Boundary boundary = Boundary::walls;
  bool half = false;
  bool slanted = false;
  Box frame;             // the walls, or one period of the torus
  double tolerance = 0;  // times and distances that differ by no more are equal

  // Sites have coordinates of their own, chosen so that no digits are lost far from the origin.
  Point origin{0, 0};
  double scale = 1;
  Point to_world(const Point& p) const { return scale * (origin + p); }

  bool periodic() const { return boundary == Boundary::torus; }
  bool stopped(Index ray) const { return !std::signbit(lengths[ray]); }
  // How long the ray may turn out to be.
  double longest(Index ray) const { return stopped(ray) ? lengths[ray] : kInfinity; }

  Point direction(Index site) const {
    if (slanted) return directions[site];
    return sites[site].angle == 0 ? Point{1, 0} : Point{0, 1};
  }
  Point heading(Index ray) const { return (is_forward(ray) ? 1 : -1) * direction(site_of(ray)); }
  Point tip(Index ray) const { return sites[site_of(ray)].at + lengths[ray] * heading(ray); }
};

}  // namespace gilbert::tessellation
