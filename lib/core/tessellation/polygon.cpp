// How a caller's polygon becomes walls.
#include "tessellation/walls.hpp"

namespace gilbert::tessellation {
namespace {

// In units of the walls' tolerance.
constexpr double kPush = 2;           // so that a seed on a wall is well inside the pushed one
constexpr double kNarrowestGap = 8;   // leaves room for both sides of a gap to be pushed
constexpr double kShortestSide = 32;  // so that the sides at its two ends do not count as touching

bool same_point(const Point& a, const Point& b) { return a.x == b.x && a.y == b.y; }

// A list of rings, as in WKT, closes one and then gives another that is closed too.
bool has_second_ring(Span<const Point> polygon) {
  for (std::size_t i = 3; i + 4 < polygon.size(); ++i) {
    if (!same_point(polygon[i], polygon[0]) || same_point(polygon[i + 1], polygon[0])) continue;
    for (std::size_t j = i + 4; j < polygon.size(); ++j) {
      if (same_point(polygon[j], polygon[i + 1])) return true;
    }
    return false;
  }
  return false;
}

Point outward_normal(const Point& side) { return (1 / norm(side)) * Point{side.y, -side.x}; }

// The step from a corner that moves both of its sides outward by 1.
Point mitre(const Point& arriving, const Point& leaving) {
  const Point sum = outward_normal(arriving) + outward_normal(leaving);
  return (2 / dot(sum, sum)) * sum;
}

}  // namespace

double signed_area(Span<const Point> polygon) {
  double twice = 0;
  for (std::size_t i = 2; i < polygon.size(); ++i) {
    twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
  }
  return twice / 2;
}

void Walls::reserve(Footprint& footprint, Index corners) {
  footprint.add<Corner>(most_sides(corners));
  if (corners > 0) footprint.add<Box>(Levels::nodes_for(most_sides(corners) / kSidesPerLeaf + 1));
}

void Walls::attach(Arena& arena, Index corners) {
  corners_ = arena.allocate<Corner>(most_sides(corners));
  if (corners == 0) return;
  boxes_ = arena.allocate<Box>(Levels::nodes_for(most_sides(corners) / kSidesPerLeaf + 1));
}

void Walls::set_rectangle(const Box& frame, double tolerance) {
  frame_ = frame;
  clear_ = frame.widened({-kPush * tolerance, -kPush * tolerance});
  tolerance_ = tolerance;
  count_ = 4;
  // The second term matters in the plane, whose tolerance may be below the frame's last digit.
  const double push = kPush * std::max(tolerance, 0x1p-50 * frame.largest_coordinate());
  const Box pushed = frame.widened({push, push});
  corners_[0] = {frame.low, pushed.low, 0};
  corners_[1] = {{frame.high.x, frame.low.y}, {pushed.high.x, pushed.low.y}, 1};
  corners_[2] = {frame.high, pushed.high, 2};
  corners_[3] = {{frame.low.x, frame.high.y}, {pushed.low.x, pushed.high.y}, 3};
}

Status Walls::set_polygon(Span<const Point> polygon, const Point& origin, double tolerance) {
  if (has_second_ring(polygon)) return GILBERT_POLYGON_HAS_HOLES;
  tolerance_ = tolerance;
  count_ = static_cast<Index>(polygon.size());
  // The walls start from the lowest corner, which is never a straight one.
  Index lowest = 0;
  for (Index i = 1; i < count_; ++i) {
    if (is_lower(polygon[i], polygon[lowest])) lowest = i;
  }
  reversed_ = signed_area(polygon) < 0;
  for (Index i = 0; i < count_; ++i) {
    const Index source = (reversed_ ? lowest + count_ - i : lowest + i) % count_;
    corners_[i] = {polygon[source] - origin, polygon[source] - origin, source};
  }
  drop_repeated_corners();
  drop_straight_corners();
  if (count_ < 3) return GILBERT_BAD_POLYGON;
  build_tree();
  checked_ = 0;
  return {};
}

void Walls::drop_repeated_corners() {
  const auto repeats = [&](Index a, Index b) {
    return norm(corner(a) - corner(b)) <= kShortestSide * tolerance_;
  };
  Index kept = 1;
  for (Index i = 1; i < count_; ++i) {
    if (!repeats(i, kept - 1)) corners_[kept++] = corners_[i];
  }
  while (kept > 1 && repeats(kept - 1, 0)) --kept;
  count_ = kept;
}

// A side runs on for as long as it passes within half a tolerance of every corner that it skips.
// Each skipped corner narrows the range of slopes that allow this.
void Walls::drop_straight_corners() {
  Index kept = 0;
  for (Index start = 0; start < count_;) {
    const Point first = side(start);
    Index end = start + 1;
    double lowest = -kInfinity;
    double highest = kInfinity;
    for (; end < count_ && dot(first, side(end)) > 0; ++end) {
      const Point skipped = corner(end) - corner(start);
      const Point next = corner(after(end)) - corner(start);
      const double play = tolerance_ / 2 * norm(first);
      lowest = std::max(lowest, (cross(first, skipped) - play) / dot(first, skipped));
      highest = std::min(highest, (cross(first, skipped) + play) / dot(first, skipped));
      const double slope = cross(first, next) / dot(first, next);
      if (slope < lowest || slope > highest) break;
    }
    corners_[kept++] = corners_[start];
    start = end;
  }
  count_ = kept;
}

bool Walls::sides_touch(Index a, Index b) const {
  const auto end_touches = [&](Index end, Index other) {
    const bool shared = end == other || end == after(other);
    return !shared && distance_from(other, corner(end)) <= kNarrowestGap * tolerance_;
  };
  if (end_touches(a, b) || end_touches(after(a), b)) return true;
  if (end_touches(b, a) || end_touches(after(b), a)) return true;
  if (after(a) == b || after(b) == a) return false;
  // An end that is within rounding of the other side's line, and not near that side, is beyond it.
  const auto parts = [&](Index line, Index other) {
    const double start = cross(side(line), corner(other) - corner(line));
    const double end = cross(side(line), corner(after(other)) - corner(line));
    const double rounding = tolerance_ * norm(side(line));
    return std::min(start, end) < -rounding && std::max(start, end) > rounding;
  };
  return parts(a, b) && parts(b, a);
}

Result<bool> Walls::check_polygon(SeedFault& fault) {
  constexpr Index kSidesPerStep = 256;
  for (const Index end = std::min(checked_ + kSidesPerStep, count_); checked_ < end; ++checked_) {
    Index touching = kNoIndex;
    for_each_side_near(corner(checked_), corner(after(checked_)), kNarrowestGap * tolerance_,
                       [&](Index other) {
                         if (other > checked_ && sides_touch(checked_, other)) touching = other;
                       });
    if (touching == kNoIndex) continue;
    const Index a = corners_[reversed_ ? after(checked_) : checked_].source;
    const Index b = corners_[reversed_ ? after(touching) : touching].source;
    fault = {std::max(a, b), std::min(a, b)};
    return GILBERT_POLYGON_CROSSES;
  }
  if (checked_ < count_) return false;
  push_outward();
  build_tree();
  return true;
}

void Walls::push_outward() {
  Index inward_corners = 0;
  for (Index i = 0; i < count_; ++i) {
    corners_[i].pushed = corner(i) + kPush * tolerance_ * mitre(side(before(i)), side(i));
    if (cross(side(before(i)), side(i)) < 0) ++inward_corners;
  }
  // From the end, so that no corner is overwritten before it has moved.
  Index place = count_ + 2 * inward_corners;
  Point following = corner(0);
  for (Index i = count_; i-- > 0;) {
    const Corner moved = corners_[i];
    const bool inward = i > 0 && cross(moved.at - corner(i - 1), following - moved.at) < 0;
    corners_[--place] = moved;
    if (inward) {
      corners_[--place] = {moved.at, moved.at - 2 * (moved.pushed - moved.at), moved.source};
      corners_[--place] = moved;
    }
    following = moved.at;
  }
  GILBERT_ASSERT(place == 0);
  count_ += 2 * inward_corners;
}

void Walls::build_tree() {
  tree_.build(boxes_, (count_ + kSidesPerLeaf - 1) / kSidesPerLeaf, [&](Index leaf) {
    Box box;
    for (Index i = leaf * kSidesPerLeaf; i <= std::min(count_, (leaf + 1) * kSidesPerLeaf); ++i) {
      box.include(corners_[i % count_].at);
      box.include(corners_[i % count_].pushed);
    }
    return box.widened({kNarrowestGap * tolerance_, kNarrowestGap * tolerance_});
  });
}

}  // namespace gilbert::tessellation
