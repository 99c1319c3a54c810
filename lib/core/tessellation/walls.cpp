// How seeds and rays meet the walls.
#include "tessellation/walls.hpp"

namespace gilbert::tessellation {

double Walls::area() const {
  double twice = 0;
  for (Index i = 1; i + 1 < count_; ++i) twice += cross(corner(i) - corner(0), side(i));
  return twice / 2;
}

double Walls::distance_from(Index index, const Point& point) const {
  const Point step = side(index);
  const Point offset = point - corner(index);
  const double share = step.x == 0 && step.y == 0 ? 0 : dot(offset, step) / dot(step, step);
  return norm(offset - std::clamp(share, 0.0, 1.0) * step);
}

Exact Walls::cross_with_side(const ExactPoint& vector, Index index) const {
  ExactPoint step;
  set_difference(step, corners_[after(index)].pushed, corners_[index].pushed);
  return exact_cross(vector, step);
}

// A point is inside if an odd number of sides pass to its right.
bool Walls::encloses(const Point& point) const {
  if (is_rectangle()) return frame_.meets({point, point});
  bool inside = false;
  tree_.for_each_leaf(
      [&](const Box& box) {
        return box.meets({point, {kInfinity, point.y}});
      },
      [&](Index leaf) {
        const Index end = std::min(count_, (leaf + 1) * kSidesPerLeaf);
        for (Index i = leaf * kSidesPerLeaf; i < end; ++i) {
          const bool rises = corner(after(i)).y > point.y;
          if (rises == (corner(i).y > point.y)) continue;
          if (rises == (cross(side(i), point - corner(i)) > 0)) inside = !inside;
        }
      });
  return inside;
}

// A seed on an inward corner sits on the spur, which must stop one of its rays. Leaning the spur
// makes that the ray which points less far into the window.
void Walls::lean_spur(Index out, const Point& direction) {
  const Point spur = 2 * (corner(out) - corners_[out].pushed);
  const Point aside = (2 * tolerance_ / norm(spur)) * Point{-spur.y, spur.x};
  const Point outward = (dot(direction, spur) < 0 ? 1 : -1) * direction;
  corners_[after(out)].pushed = corner(out) + spur + (dot(outward, aside) < 0 ? -1 : 1) * aside;
}

bool Walls::admit(Site& site, const Point& direction) {
  if (is_far_from(site.at)) return true;
  bool on_wall = false;
  bool on_spur = false;
  bool along_wall = false;
  for_each_side_near(site.at, site.at, tolerance_, [&](Index index) {
    if (distance_from(index, site.at) > tolerance_) return;
    on_wall = true;
    if (is_spur(index)) {
      on_spur = true;
      if (is_spur(after(index))) lean_spur(index, direction);
      return;
    }
    const double start = cross(direction, corner(index) - site.at);
    const double end = cross(direction, corner(after(index)) - site.at);
    along_wall |= std::max(std::fabs(start), std::fabs(end)) <= tolerance_ &&
                  std::fabs(end - start) <= kNearlyParallel * norm(side(index));
  });
  site.along_wall = along_wall && !on_spur;
  return on_wall || encloses(site.at);
}

Exact Walls::distance_to(const Pattern& pattern, Index ray, Index index) const {
  ExactPoint offset;
  set_offset(offset, pattern, site_of(ray), corners_[index].pushed);
  return exact_quotient(cross_with_side(offset, index),
                        cross_with_side(as_exact(pattern.heading(ray)), index));
}

Exact Walls::place_on(const Pattern& pattern, Index ray, Index index) const {
  ExactPoint offset;
  set_offset(offset, pattern, site_of(ray), corners_[index].pushed);
  const ExactPoint heading = as_exact(pattern.heading(ray));
  return exact_quotient(exact_cross(offset, heading), cross_with_side(heading, index));
}

// A ray leaves through a side that starts on its right and ends on its left. Two sides judge their
// common corner alike, so no ray escapes between them.
Index Walls::first_exit(const Pattern& pattern, Index ray, double limit) const {
  const Point from = pattern.sites[site_of(ray)].at;
  const Point heading = pattern.heading(ray);
  const Point to = from + limit * heading;
  if (is_far_from(to)) return kNoIndex;
  const double rounding = 0x1p-48 * pattern.frame.largest_coordinate();
  const auto on_left = [&](Index index) {
    const Point& point = corners_[index].pushed;
    const double left = cross(heading, point - from);
    if (std::fabs(left) > rounding) return left > 0;
    ExactPoint offset;
    set_offset(offset, pattern, site_of(ray), point);
    return exact_cross(as_exact(heading), offset).hi > 0;
  };
  Index first = kNoIndex;
  Exact nearest = kInfinity;
  for_each_side_near(from, to, tolerance_, [&](Index index) {
    if (on_left(index) || !on_left(after(index))) return;
    const Exact distance = distance_to(pattern, ray, index);
    if (distance.hi < 0 || !precedes(distance, nearest)) return;
    first = index;
    nearest = distance;
  });
  return first;
}

bool Walls::lands_on_rectangle(const Pattern& pattern, Index ray, Landing& landing) const {
  const Point at = pattern.sites[site_of(ray)].at;
  const Point heading = pattern.heading(ray);
  const Point ahead{heading.x > 0 ? frame_.high.x : frame_.low.x,
                    heading.y > 0 ? frame_.high.y : frame_.low.y};
  const double sideways = heading.x == 0 ? kInfinity : std::fabs((ahead.x - at.x) / heading.x);
  const double endways = heading.y == 0 ? kInfinity : std::fabs((ahead.y - at.y) / heading.y);
  const double length = std::min(sideways, endways);
  const Point end = at + length * heading;
  landing = {length, sideways < endways
                         ? Point{ahead.x, std::clamp(end.y, frame_.low.y, frame_.high.y)}
                         : Point{std::clamp(end.x, frame_.low.x, frame_.high.x), ahead.y}};
  return pattern.fates[ray].kind() == Fate::kWall || pattern.extents[ray] >= length - tolerance_;
}

// The side of a polygon through which a ray was about to leave when it stopped, or kNoIndex.
Index Walls::side_at_tip(const Pattern& pattern, Index ray) const {
  const Point heading = pattern.heading(ray);
  const Point tip = pattern.tip(ray);
  Index met = kNoIndex;
  for_each_side_near(tip, tip, tolerance_, [&](Index index) {
    const bool leaves = cross(heading, side(index)) > kNearlyParallel * norm(side(index));
    if (leaves && distance_from(index, tip) <= 3 * tolerance_) met = index;
  });
  return met;
}

bool Walls::lands(const Pattern& pattern, Index ray, Landing& landing) const {
  if (is_rectangle()) return lands_on_rectangle(pattern, ray, landing);
  const Fate fate = pattern.fates[ray];
  const Index met = fate.kind() == Fate::kWall ? fate.other() : side_at_tip(pattern, ray);
  if (met != kNoIndex) land_on_side(pattern, ray, met, landing);
  return met != kNoIndex;
}

void Walls::land_on_side(const Pattern& pattern, Index ray, Index met, Landing& landing) const {
  const Point from = pattern.sites[site_of(ray)].at;
  const Point heading = pattern.heading(ray);
  const Point start = corner(met);
  const Point step = side(met);
  Point end = start;
  if (distance_from(met, from) <= tolerance_) {
    end = from;
  } else if (!is_spur(met)) {
    const double share = cross(start - from, heading) / cross(heading, step);
    if (share > 0) end = share < 1 ? start + share * step : corner(after(met));
    // A horizontal or vertical ray keeps its coordinate exactly.
    if (share > 0 && share < 1 && heading.x == 0) end.x = from.x;
    if (share > 0 && share < 1 && heading.y == 0) end.y = from.y;
  }
  landing = {std::max(0.0, dot(end - from, heading)), end};
}

}  // namespace gilbert::tessellation
