#include "tessellation/bow_tie.hpp"

namespace gilbert::tessellation {
namespace {

using FrameChange = Point (*)(const Point& axis, const Point& p);

// The slope of a listed site's line, and its offset at `x`.
template <FrameChange kChange>
Point line_in_frame(const Pattern& pattern, Index place, const Point& axis, double x) {
  const Index site = pattern.listed(place);
  const Point direction = kChange(axis, pattern.direction(site));
  const Point at = kChange(axis, pattern.sites[site].at);
  const double slope = direction.y / direction.x;
  return {slope, at.y + slope * (x - at.x)};
}

template <FrameChange kChange>
BowTie fit_bow_tie(const Pattern& pattern, const SiteRun& run, const Point& axis, double focus) {
  Box lines;
  for (Index place = run.first; place < run.end; place += run.stride) {
    lines.include(line_in_frame<kChange>(pattern, place, axis, focus));
  }
  return {focus, lines.low.y, lines.high.y, lines.low.x, lines.high.x};
}

}  // namespace

Point precisely_in_frame(const Point& axis, const Point& p) {
  const Exact across = math::exact_product(axis.x, p.y) - math::exact_product(axis.y, p.x);
  return {dot(axis, p), across.hi};
}

// Directions are doubled, so that opposite ones agree, and their sum is halved again.
Point mean_axis(const Pattern& pattern, const SiteRun& run) {
  Point doubled{0, 0};
  for (Index place = run.first; place < run.end; place += run.stride) {
    const Point d = pattern.direction(pattern.listed(place));
    doubled = doubled + Point{d.x * d.x - d.y * d.y, 2 * d.x * d.y};
  }
  const double size = norm(doubled);
  if (size < 0x1p-20) return {1, 0};  // the directions cancel, and any axis will do
  const Point halved =
      doubled.x > 0 ? Point{size + doubled.x, doubled.y} : Point{doubled.y, size - doubled.x};
  return (1 / norm(halved)) * halved;
}

// A least-squares fit of the offsets to the slopes.
double focus_of(const Pattern& pattern, const SiteRun& run, const Point& axis) {
  const double start = dot(axis, pattern.sites[pattern.listed(run.first)].at);
  const Point origin = line_in_frame<in_frame>(pattern, run.first, axis, start);
  Point sum{0, 0};       // of slopes and offsets
  Point products{0, 0};  // of each with the slope
  double count = 0;
  for (Index place = run.first; place < run.end; place += run.stride, ++count) {
    const Point line = line_in_frame<in_frame>(pattern, place, axis, start) - origin;
    sum = sum + line;
    products = products + line.x * line;
  }
  const Point scatter = products - (sum.x / count) * sum;
  const double farthest = 2 * pattern.frame.longer_side();
  const bool converge = std::fabs(scatter.y) < farthest * scatter.x;
  return converge ? start - scatter.y / scatter.x : start;
}

BowTie bow_tie_of(const Pattern& pattern, const SiteRun& run, const Point& axis, double focus) {
  return fit_bow_tie<in_frame>(pattern, run, axis, focus);
}

BowTie sharp_bow_tie_of(const Pattern& pattern, const SiteRun& run, const Point& axis,
                        double focus) {
  return fit_bow_tie<precisely_in_frame>(pattern, run, axis, focus);
}

}  // namespace gilbert::tessellation
