#include "tessellation/lines.hpp"

#include "tessellation/random_seeds.hpp"

namespace gilbert::tessellation {
namespace {

Point end_on_wall(const Pattern& pattern, const Point& end, Index wall) {
  const Point low = pattern.to_world(pattern.frame.low);
  const Point high = pattern.to_world(pattern.frame.high);
  return {wall == kLeftWall    ? low.x
          : wall == kRightWall ? high.x
                               : std::clamp(end.x, low.x, high.x),
          wall == kBottomWall ? low.y
          : wall == kTopWall  ? high.y
                              : std::clamp(end.y, low.y, high.y)};
}

RayEnd ray_end(const Pattern& pattern, Index ray) {
  const Point end = end_of(pattern, ray);
  const double length = pattern.scale * pattern.lengths[ray];
  const Index stop = pattern.stops[ray];
  if (is_wall(stop)) return {end.x, end.y, length, 0, GILBERT_STOP_WALL};
  return {end.x, end.y, length, id_of(pattern, blocking_site(stop)),
          is_head_on(stop) ? GILBERT_STOP_HEAD_ON : GILBERT_STOP_LINE};
}

struct CrossingProbe {
  double earliest(const Node& node) const {
    const Box line = region();
    return node.sites.high.x >= line.low.x && node.sites.low.x <= line.high.x &&
                   node.reach.low.y <= from.y && node.reach.high.y >= from.y
               ? 0
               : kInfinity;
  }

  bool inside_line(Index owner, double offset) const {
    const double* lengths = pattern.lengths + std::size_t{2} * owner;
    return std::min(lengths[0] + offset, lengths[1] - offset) > pattern.tolerance;
  }

  void scan(const Node& leaf, Index first, Index end) const {
    for (Index other = first + leaf.horizontals; other < end; ++other) {
      const Point at = pattern.sites[other].at;
      const Point offset{at.x - from.x, from.y - at.y};
      if (inside_line(site, offset.x) && inside_line(other, offset.y)) {
        found(context, {site, other, offset});
      }
    }
  }

  Box region() const {
    const double* lengths = pattern.lengths + std::size_t{2} * site;
    return {{from.x - lengths[0], -kInfinity}, {from.x + lengths[1], kInfinity}};
  }

  const Pattern& pattern;
  Index site;
  void* context;
  void (*found)(void*, const Crossing&);
  Point from;
  double limit = 1;
};

}  // namespace

std::uint64_t id_of(const Pattern& pattern, Index site) {
  const Site& seed = pattern.sites[site];
  if (pattern.boundary != Boundary::plane) return seed.id;
  const Point tile{std::floor(seed.at.x), std::floor(seed.at.y)};  // so that the sum is exact
  return name_in_plane(pattern.origin + tile, seed.id);
}

Point position_of(const Pattern& pattern, Index site) {
  const Site& seed = pattern.sites[site];
  return pattern.to_world({seed.wrapped_x ? pattern.frame.high.x : seed.at.x,
                           seed.wrapped_y ? pattern.frame.high.y : seed.at.y});
}

Point nearest_copy(const Pattern& pattern, const Point& point, const Point& near) {
  if (!pattern.periodic()) return point;
  const Point period = pattern.frame.size();
  return point + Point{period.x * math::nearest_integer((near.x - point.x) / period.x),
                       period.y * math::nearest_integer((near.y - point.y) / period.y)};
}

Point end_of(const Pattern& pattern, Index ray) {
  const Point start = position_of(pattern, site_of(ray));
  const Point heading = pattern.heading(ray);
  Point end = start + (pattern.scale * pattern.lengths[ray]) * heading;
  const Index stop = pattern.stops[ray];
  if (is_wall(stop)) return end_on_wall(pattern, end, stop);

  const Site& blocker = pattern.sites[blocking_site(stop)];
  if (is_head_on(stop)) {
    if (pattern.periodic() || !meets_head_on(pattern, ray)) return end;
    const Point middle = 0.5 * (start + position_of(pattern, blocking_site(stop)));
    return {heading.x == 0 ? end.x : middle.x, heading.y == 0 ? end.y : middle.y};
  }
  if (is_axial(blocker)) {
    const Point on_line = nearest_copy(pattern, position_of(pattern, blocking_site(stop)), end);
    end = blocker.angle == 0 ? Point{end.x, on_line.y} : Point{on_line.x, end.y};
  }
  return end;
}

Line line_of(const Pattern& pattern, Index site) {
  const Point at = position_of(pattern, site);
  return {id_of(pattern, site),
          {at.x, at.y, pattern.sites[site].angle},
          {ray_end(pattern, 2 * site), ray_end(pattern, 2 * site + 1)},
          1};
}

bool meets_head_on(const Pattern& pattern, Index ray) {
  const Index stop = pattern.stops[ray];
  return is_head_on(stop) && pattern.stops[blocking_ray(stop)] == (ray | kHeadOn);
}

Index wall_along(const Pattern& pattern, Index site) {
  if (pattern.periodic()) return 0;
  const Site& seed = pattern.sites[site];
  const Point below = seed.at - pattern.frame.low;
  const Point above = pattern.frame.high - seed.at;
  if (below.y <= pattern.tolerance && seed.angle == 0) return kBottomWall;
  if (above.y <= pattern.tolerance && seed.angle == 0) return kTopWall;
  if (below.x <= pattern.tolerance && seed.angle == 90) return kLeftWall;
  if (above.x <= pattern.tolerance && seed.angle == 90) return kRightWall;
  return 0;
}

void find_crossings(const Pattern& pattern, const Tree& tree, Index site, void* context,
                    void (*found)(void*, const Crossing&)) {
  CrossingProbe probe{pattern, site, context, found, pattern.sites[site].at};
  tree.search(pattern, site, probe);
}

}  // namespace gilbert::tessellation
