// The order of points along a line, decided without contradiction.
//
// Doubles cannot tell in which order a ray crosses lines that meet at nearly one point, and answers
// that contradict each other make cells overlap. So close calls are settled here, in twice the
// precision, for a pattern in which each seed is nudged by about 2^-66 of the frame. No three of
// its lines meet at a point, and every junction is a plain T. The nudge is far too small to show
// in a result.
#pragma once

#include "special/double_double.hpp"
#include "tessellation/pattern.hpp"

namespace gilbert::tessellation {

using Exact = math::DoubleDouble;

// As a share of the frame's largest coordinate, a bound on what nudges do to a separation.
inline constexpr double kMostNudge = 0x1p-64;

struct ExactPoint {
  Exact x, y;
};

inline bool precedes(const Exact& a, const Exact& b) {
  return a.hi != b.hi ? a.hi < b.hi : a.lo < b.lo;
}

Exact exact_cross(const ExactPoint& a, const ExactPoint& b);
Exact exact_quotient(const Exact& a, const Exact& b);
inline ExactPoint as_exact(const Point& p) { return {p.x, p.y}; }

// These two fill in their first argument, since returning it would take a board far more stack.
void set_difference(ExactPoint& difference, const Point& a, const Point& b);
// From a site to a point.
void set_offset(ExactPoint& offset, const Pattern& pattern, Index site, const Point& point);

// How far along a ray it crosses the line of an image of a site. Infinite if they are parallel.
Exact exact_crossing(const Pattern& pattern, Index ray, Index site, const Image& image);

// Where a ray's tip is, seen from an image of a site: along its direction, and to the left of it.
ExactPoint exact_tip(const Pattern& pattern, Index ray, Index site, const Image& image);

// The image of a ray that passes through a point, or nearest to it.
Image image_through(const Pattern& pattern, Index ray, const Point& point);
// The image of the ray that stopped this one.
inline Image image_of_blocker(const Pattern& pattern, Index ray) {
  if (!pattern.periodic()) return {};
  return image_through(pattern, pattern.fates[ray].other(), pattern.tip(ray));
}

// Of a ray that has stopped.
Exact exact_extent(const Pattern& pattern, Index ray);

bool stops_beyond_exactly(const Pattern& pattern, Index ray, Index site, const Image& image);

// Whether a stopped ray goes on past the line of an image of a site, which it meets after
// `distance`. A ray that ends on that line does not.
inline bool stops_beyond(const Pattern& pattern, Index ray, double distance, Index site,
                         const Image& image) {
  const double beyond = pattern.extents[ray] - distance;
  if (std::fabs(beyond) > pattern.margin(distance)) return beyond > 0;
  return stops_beyond_exactly(pattern, ray, site, image);
}

}  // namespace gilbert::tessellation
