// The walls round a window: a rectangle, or any polygon that does not touch itself.
//
// Seeds may lie on a wall, and rays may aim at its corners. To make those ordinary cases, rays stop
// at a copy of the walls that is pushed outward by a hair, and results are then moved back to the
// true ones. From each inward corner a short spur points into the window, and catches the rays
// that would graze the corner. A spur is two sides, out and back, whose true length is 0.
#pragma once

#include "base/footprint.hpp"
#include "gilbert/arena.hpp"
#include "tessellation/exact.hpp"
#include "tessellation/levels.hpp"

namespace gilbert::tessellation {

inline constexpr Index kMostPolygonCorners = 1U << 20U;

// Positive if the corners go round anticlockwise.
double signed_area(Span<const Point> polygon);

// Where a ray ends on the true walls.
struct Landing {
  double length;
  Point at;
};

class Walls {
 public:
  // For a polygon with so many corners, or 0 for a rectangle.
  static Index most_sides(Index corners) { return corners == 0 ? 4 : 3 * corners; }
  static void reserve(Footprint& footprint, Index corners);
  void attach(Arena& arena, Index corners);

  // What lies within `tolerance` of a wall is on it.
  void set_rectangle(const Box& frame, double tolerance);
  // Fails with GILBERT_BAD_POLYGON and GILBERT_POLYGON_HAS_HOLES. check_polygon() must follow.
  Status set_polygon(Span<const Point> polygon, const Point& origin, double tolerance);
  // Gives true when the walls are ready. Fails with GILBERT_POLYGON_CROSSES, and sets `fault`.
  Result<bool> check_polygon(SeedFault& fault);

  // Side i runs anticlockwise round the window, from corner i to the next.
  Index sides() const { return count_; }
  Index after(Index corner) const { return corner + 1 < count_ ? corner + 1 : 0; }
  Point corner(Index index) const { return corners_[index].at; }
  Point side(Index index) const { return corner(after(index)) - corner(index); }
  bool is_rectangle() const { return boxes_ == nullptr; }
  double tolerance() const { return tolerance_; }
  double area() const;

  bool encloses(const Point& point) const;
  // Gives false for a seed outside the walls, and sets along_wall.
  bool admit(Site& site, const Point& direction);

  // The side through which a ray first leaves, if that may be within `limit`; or kNoIndex.
  Index first_exit(const Pattern& pattern, Index ray, double limit) const;
  // Where a ray crosses a pushed side: how far along the ray, and how far along the side.
  Exact distance_to(const Pattern& pattern, Index ray, Index index) const;
  Exact place_on(const Pattern& pattern, Index ray, Index index) const;

  // True only of points that are well inside. It is quick, and leaves the rest to landing().
  bool is_far_from(const Point& point) const { return clear_.surrounds({point, point}); }
  // Whether a stopped ray ends on a wall, as does one that a line stops at the wall.
  bool lands(const Pattern& pattern, Index ray, Landing& landing) const;

 private:
  struct Corner {
    Point at;
    Point pushed;
    Index source;  // its place in the caller's polygon
  };
  static constexpr Index kSidesPerLeaf = 4;

  Index before(Index corner) const { return (corner > 0 ? corner : count_) - 1; }
  bool is_spur(Index index) const { return side(index).x == 0 && side(index).y == 0; }
  double distance_from(Index index, const Point& point) const;
  Exact cross_with_side(const ExactPoint& vector, Index index) const;  // with the pushed one

  void drop_repeated_corners();
  void drop_straight_corners();
  bool sides_touch(Index a, Index b) const;
  void push_outward();
  void build_tree();
  void lean_spur(Index out, const Point& direction);
  bool lands_on_rectangle(const Pattern& pattern, Index ray, Landing& landing) const;
  Index side_at_tip(const Pattern& pattern, Index ray) const;
  void land_on_side(const Pattern& pattern, Index ray, Index met, Landing& landing) const;

  // Visits the sides that may come within `reach` of a segment.
  template <class Visit>
  void for_each_side_near(const Point& from, const Point& to, double reach, Visit visit) const {
    const Box span = Box::spanning(from, to).widened({reach, reach});
    const Point step = to - from;
    const double most_gap = reach * (std::fabs(step.x) + std::fabs(step.y));
    const auto visit_leaf = [&](Index leaf) {
      const Index end = std::min(count_, (leaf + 1) * kSidesPerLeaf);
      for (Index index = leaf * kSidesPerLeaf; index < end; ++index) visit(index);
    };
    if (is_rectangle()) return visit_leaf(0);
    tree_.for_each_leaf(
        [&](const Box& box) { return box.meets(span) && gap_to_line(box, from, step) <= most_gap; },
        visit_leaf);
  }

  Corner* corners_ = nullptr;
  Box* boxes_ = nullptr;  // the memory of tree_
  BoxTree tree_;
  Box frame_;  // of a rectangle
  Box clear_;  // inside a rectangle, and off its walls; empty for a polygon
  double tolerance_ = 0;
  Index count_ = 0;
  Index checked_ = 0;      // sides that touch no other
  bool reversed_ = false;  // whether the caller gave the corners clockwise
};

}  // namespace gilbert::tessellation
