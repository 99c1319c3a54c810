// The seeds that are in memory, how far each ray has grown, and what counts as equal among them.
#pragma once

#include <cstdint>

#include "tessellation/geometry.hpp"

namespace gilbert::tessellation {

// A site is a seed in memory. Sites are numbered in the order that SiteSorter gives them. Site s
// has the rays 2s, which grows backward, and 2s + 1, which grows forward along its angle.
using Index = std::uint32_t;
inline constexpr Index kMostSeeds = (1U << 28U) - 1;
inline constexpr Index kNoIndex = ~Index{0};

constexpr Index site_of(Index ray) { return ray / 2; }
constexpr bool is_forward(Index ray) { return ray % 2 != 0; }
constexpr Index ray_of(Index site, bool forward) { return 2 * site + (forward ? 1 : 0); }
constexpr Index opposite(Index ray) { return ray ^ 1U; }

struct Site {
  Point at;
  double angle;
  Index id : 28;              // its place in the input, or in its tile of the plane
  Index maybe_collinear : 1;  // with another site; used only in rectangular patterns
  Index wrapped_x : 1;        // moved from a torus's upper edge to its lower one
  Index wrapped_y : 1;
  Index along_wall : 1;  // its line lies in a wall, so it bounds no cell and blocks no crossing ray
  Index listed : 28;     // not about this site: an entry of Pattern::listed
  Index absent : 1;      // it has no line, being born on another or after `until`
  Index touched : 1;     // another line meets it from the left; used to count bands
};

inline bool is_axial(const Site& site) { return site.angle == 0 || site.angle == 90; }
inline bool bounds_cells(const Site& site) { return !site.along_wall && !site.absent; }

inline Site new_site(const Point& at, double angle, Index id) {
  return {at, angle, id & kMostSeeds, 0, 0, 0, 0, 0, 0, 0};
}

// What has become of a ray, and the one other thing that this involves.
class Fate {
 public:
  enum Kind : Index {
    kGrowing,
    kAsked,       // growing, and other() is the ray that waits to hear how far it gets
    kLine,        // stopped by the ray other(), which lies across its path
    kHeadOn,      // stopped by the ray other(), which is collinear
    kWall,        // stopped by the side other() of the walls
    kBornOnLine,  // never grew, since the ray other() had passed through its seed
    kUnborn,
  };

  Fate() = default;
  constexpr Fate(Kind kind, Index other = 0) : word_(other << kKindBits | kind) {}

  constexpr Kind kind() const { return static_cast<Kind>(word_ & ((1U << kKindBits) - 1)); }
  constexpr Index other() const { return word_ >> kKindBits; }
  constexpr bool stopped() const { return kind() >= kLine; }

 private:
  static constexpr Index kKindBits = 3;
  Index word_;
};

// A copy of a torus's window, by its whole periods from the original.
struct Image {
  int x = 0, y = 0;

  constexpr bool is_home() const { return x == 0 && y == 0; }
  constexpr Image operator-() const { return {-x, -y}; }
};

class Walls;

struct Pattern {
  Site* sites = nullptr;
  Point* directions = nullptr;  // of the forward rays; filled only if `slanted`
  // How far each ray has grown. A stopped ray's extent may exceed its length by a hair: see
  // Walls, and overlap() below. lines.hpp gives the lengths.
  double* extents = nullptr;
  Fate* fates = nullptr;
  const Walls* walls = nullptr;    // null on a torus
  const double* births = nullptr;  // by id; null for 0
  const double* speeds = nullptr;  // by id; null for 1
  double until = kInfinity;
  Index count = 0;

  Boundary boundary = Boundary::walls;
  bool in_polygon = false;
  bool half = false;
  bool slanted = false;  // whether any direction is neither horizontal nor vertical
  Box frame;             // round the walls, or one period of the torus

  // Sites have coordinates of their own, chosen so that no digits are lost far from the origin.
  Point origin{0, 0};
  double scale = 1;
  Point to_world(const Point& p) const { return scale * (origin + p); }

  // What rounding may have done to a position, in the input and in our own arithmetic.
  double tolerance = 0;
  // The same for a direction, in radians. It is 0 unless the pattern is slanted.
  double angular_tolerance = 0;

  // Times and places that differ by no more than this, at a distance from a seed, are equal.
  double tie(double distance) const { return tolerance + angular_tolerance * distance; }
  // Well above a tie, and above the error of any distance that is stored.
  double margin(double distance) const { return 4 * tolerance + 32 * angular_tolerance * distance; }
  // A ray that arrives later by more than this never stops the other, even to break a deadlock.
  double leeway(double distance) const { return 8 * margin(distance); }
  // Parallel lines are collinear if they are no further apart. Within the frame it is the same for
  // all, so that no line is collinear with another past a third that lies between them.
  double collinear_gap(double distance) const {
    return tie(std::max(distance, 2 * frame.longer_side()));
  }
  // Rays that meet head on, `gap` apart sideways, each go this much further. No other ray can then
  // slip between their tips, unless it is within 1/8192 radian of their direction.
  double overlap(double distance, double gap) const {
    return 4 * margin(distance) + (slanted ? std::min(4096 * gap, distance / 256) : 0);
  }
  double longest_overlap(double distance) const {
    return overlap(distance, collinear_gap(2 * distance));
  }

  bool periodic() const { return boundary == Boundary::torus; }
  Point shift(const Image& image) const {
    return {image.x * frame.size().x, image.y * frame.size().y};
  }

  bool timed() const { return births != nullptr || speeds != nullptr; }
  double birth(Index site) const { return births != nullptr ? births[sites[site].id] : 0; }
  double speed(Index site) const { return speeds != nullptr ? speeds[sites[site].id] : 1; }
  double time_at(Index site, double distance) const { return birth(site) + distance / speed(site); }
  double distance_at(Index site, double time) const { return (time - birth(site)) * speed(site); }

  bool stopped(Index ray) const { return fates[ray].stopped(); }
  bool grows(Index site) const { return !stopped(2 * site) || !stopped(2 * site + 1); }
  // How long the ray may turn out to be.
  double longest(Index ray) const { return stopped(ray) ? extents[ray] : kInfinity; }
  // How far a growing ray is sure to get. It may yet give way within the last margin of its extent.
  double settled(Index ray) const { return extents[ray] - margin(extents[ray]); }

  Point direction(Index site) const {
    if (slanted) return directions[site];
    return sites[site].angle == 0 ? Point{1, 0} : Point{0, 1};
  }
  Point heading(Index ray) const { return (is_forward(ray) ? 1 : -1) * direction(site_of(ray)); }
  Point tip(Index ray) const { return sites[site_of(ray)].at + extents[ray] * heading(ray); }

  // A list of all the sites, kept in their spare bits. Its order is that of the Bundles while rays
  // grow, and that of the input afterwards.
  Index listed(Index place) const { return sites[place].listed; }
  void list(Index place, Index site) { sites[place].listed = site & kMostSeeds; }
};

}  // namespace gilbert::tessellation
