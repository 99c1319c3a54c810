// Points and boxes in the plane.
#pragma once

#include <algorithm>
#include <cmath>

#include "base/arithmetic.hpp"
#include "gilbert/tessellation.hpp"
#include "special/floating.hpp"

constexpr gilbert_point operator+(const gilbert_point& a, const gilbert_point& b) {
  return {a.x + b.x, a.y + b.y};
}
constexpr gilbert_point operator-(const gilbert_point& a, const gilbert_point& b) {
  return {a.x - b.x, a.y - b.y};
}
constexpr gilbert_point operator*(double factor, const gilbert_point& a) {
  return {factor * a.x, factor * a.y};
}

namespace gilbert::tessellation {

using math::kInfinity;

// Lines with a larger sine between them are never taken for collinear, however short they are.
inline constexpr double kNearlyParallel = 0x1p-20;

constexpr double dot(const Point& a, const Point& b) { return a.x * b.x + a.y * b.y; }
constexpr double cross(const Point& a, const Point& b) { return a.x * b.y - a.y * b.x; }
inline double norm(const Point& a) { return std::sqrt(dot(a, a)); }
// Lower, or as low and further left.
constexpr bool is_lower(const Point& a, const Point& b) {
  return a.y != b.y ? a.y < b.y : a.x < b.x;
}
constexpr Point point_of(const RayEnd& end) { return {end.x, end.y}; }

struct Box {
  Point low{kInfinity, kInfinity};
  Point high{-kInfinity, -kInfinity};

  static constexpr Box of(const Window& w) { return {{w.x0, w.y0}, {w.x1, w.y1}}; }
  static Box spanning(const Point& a, const Point& b) {
    return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::max(a.x, b.x), std::max(a.y, b.y)}};
  }

  Point size() const { return high - low; }
  double area() const { return size().x * size().y; }
  double longer_side() const { return std::max(size().x, size().y); }
  double shorter_side() const { return std::min(size().x, size().y); }
  double largest_coordinate() const {
    return std::max(std::max(-low.x, high.x), std::max(-low.y, high.y));
  }
  bool operator==(const Box& other) const {
    return low.x == other.low.x && low.y == other.low.y && high.x == other.high.x &&
           high.y == other.high.y;
  }
  Box widened(const Point& margin) const { return {low - margin, high + margin}; }

  void include(const Box& other) {
    low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y)};
    high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y)};
  }
  void include(const Point& p) { include({p, p}); }

  // Without the upper edges, so that boxes side by side share no point.
  bool holds(const Point& p) const {
    return low.x <= p.x && p.x < high.x && low.y <= p.y && p.y < high.y;
  }
  bool meets(const Box& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
           other.low.y <= high.y;
  }
  bool surrounds(const Box& other) const {
    return std::min(std::min(other.low.x - low.x, high.x - other.high.x),
                    std::min(other.low.y - low.y, high.y - other.high.y)) > 0;
  }
};

// How far a box lies from the line through a point, in lengths of `direction`. It is negative if
// the line cuts the box.
inline double gap_to_line(const Box& box, const Point& point, const Point& direction) {
  const Point low = box.low - point;
  const Point high = box.high - point;
  const double a = direction.x * low.y;
  const double b = direction.x * high.y;
  const double c = direction.y * low.x;
  const double d = direction.y * high.x;
  return std::max(std::min(a, b) - std::max(c, d), std::min(c, d) - std::max(a, b));
}

// The part of a segment that lies in a box, as fractions of the way along it.
struct Stretch {
  double from, to;

  bool empty() const { return !(from < to); }
};
Stretch clip(const Point& start, const Point& end, const Box& box);

// The whole numbers of periods by which a torus's window can be moved to meet a box.
struct Images {
  int x0, y0, x1, y1;
};
Images images_meeting(const Box& box, const Box& window);

bool overlaps(const Cell& cell, const Box& box);

// Exact, and in [0, 180).
double reduced_angle(double degrees);
Point direction_at(double degrees);

}  // namespace gilbert::tessellation
