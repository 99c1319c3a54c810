// Orders the list of sites so that long lines which lie together share a bundle.
#include "base/hash.hpp"
#include "tessellation/bundles.hpp"

namespace gilbert::tessellation {
namespace {

constexpr Index kSplitSample = 16;

// An order of sites: by one measure, and then by their places to the left of an axis.
struct BundleOrder {
  enum Measure { kAlong, kAcross, kTurn };

  // Grows with a line's angle to the axis, from -1 to 1 over half a turn.
  static double turn(const Point& axis, const Point& direction) {
    return std::copysign(1.0, dot(axis, direction)) * cross(axis, direction);
  }

  Point key(Index site) const {
    const Point& at = pattern.sites[site].at;
    const double across = cross(axis, at);
    if (measure == kTurn) return {across, turn(axis, pattern.direction(site))};
    return measure == kAlong ? Point{across, dot(axis, at)} : Point{dot(axis, at), across};
  }

  const Pattern& pattern;
  Point axis;
  Measure measure;
};

// Lines of length L sweep a box of about (along + 2 L) (across + L turn), in the ranges of those
// measures. The best split halves the range that has the largest share in its factor.
BundleOrder choose_order(const Pattern& pattern, Index first, Index end, double growing_length) {
  const Index stride = (end - first + kSplitSample - 1) / kSplitSample;
  const Point axis = mean_axis(pattern, first, end, stride);
  Box turns, in_world, on_axis;
  double length = 0;
  double rays = 0;
  for (Index place = first; place < end; place += stride, rays += 2) {
    const Index site = pattern.listed(place);
    const Point& at = pattern.sites[site].at;
    turns.include(Point{BundleOrder::turn(axis, pattern.direction(site)), 0});
    in_world.include(at);
    on_axis.include(Point{dot(axis, at), cross(axis, at)});
    for (const Index ray : {2 * site, 2 * site + 1}) {
      length += pattern.stopped(ray) ? pattern.extents[ray] : growing_length;
    }
  }
  length /= rays;
  const double swing = length * turns.size().x;

  constexpr double kWideTurn = 0.7;  // such a run will get a box with the world's axes
  if (turns.size().x > kWideTurn) {
    if (swing > in_world.longer_side()) return {pattern, axis, BundleOrder::kTurn};
    const bool wider = in_world.size().x >= in_world.size().y;
    return {pattern, {1, 0}, wider ? BundleOrder::kAlong : BundleOrder::kAcross};
  }
  const Point size = on_axis.size();
  if (size.x * (size.y + swing) > std::max(size.y, swing) * (size.x + 2 * length)) {
    return {pattern, axis, BundleOrder::kAlong};
  }
  return {pattern, axis, swing > size.y ? BundleOrder::kTurn : BundleOrder::kAcross};
}

// Moves the sites that precede the one that belongs at `target` to its left.
void select_listed(Pattern& pattern, Index first, Index target, Index end,
                   const BundleOrder& order) {
  while (first < target && target < end) {
    const auto pick =
        static_cast<Index>((mix(std::uint64_t{first} + end) >> 32U) * (end - first) >> 32U);
    const Point pivot = order.key(pattern.listed(first + pick));
    Index low = first;  // before it, keys are lower than the pivot; from `high`, they are higher
    Index high = end;
    for (Index place = first; place < high;) {
      const Index site = pattern.listed(place);
      const Point key = order.key(site);
      if (is_lower(pivot, key)) {
        pattern.list(place, pattern.listed(--high));
        pattern.list(high, site);
        continue;
      }
      if (is_lower(key, pivot)) {
        pattern.list(place, pattern.listed(low));
        pattern.list(low++, site);
      }
      ++place;
    }
    if (target > low) first = high;
    if (target < high) end = low;
  }
}

}  // namespace

// Directions are doubled, so that opposite ones agree, and their sum is halved again.
Point mean_axis(const Pattern& pattern, Index first, Index end, Index stride) {
  Point doubled{0, 0};
  for (Index place = first; place < end; place += stride) {
    const Point d = pattern.direction(pattern.listed(place));
    doubled = doubled + Point{d.x * d.x - d.y * d.y, 2 * d.x * d.y};
  }
  const double size = norm(doubled);
  if (size < 0x1p-20) return {1, 0};  // the directions cancel, and any axis will do
  const Point halved =
      doubled.x > 0 ? Point{size + doubled.x, doubled.y} : Point{doubled.y, size - doubled.x};
  return (1 / norm(halved)) * halved;
}

void split_bundles(Pattern& pattern, Index size, double length) {
  for (Index first = 0; first + size / 2 < pattern.count; first += size) {
    const Index end = std::min(first + size, pattern.count);
    select_listed(pattern, first, first + size / 2, end, choose_order(pattern, first, end, length));
  }
}

}  // namespace gilbert::tessellation
