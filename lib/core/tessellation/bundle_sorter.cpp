// Orders the list of sites so that long lines which lie together share a bundle.
#include "base/hash.hpp"
#include "tessellation/bundles.hpp"

namespace gilbert::tessellation {
namespace {

constexpr Index kSplitSample = 16;

// An order of sites: by one measure, and then by their places to the left of an axis.
struct BundleOrder {
  enum Measure { kAlong, kAcross, kTurn, kFinished };

  // Grows with a line's angle to the axis, from -1 to 1 over half a turn.
  static double turn(const Point& axis, const Point& direction) {
    return std::copysign(1.0, dot(axis, direction)) * cross(axis, direction);
  }

  Point key(Index site) const {
    const Point& at = pattern.sites[site].at;
    const double across = cross(axis, at);
    if (measure == kFinished)
      return {turn(axis, pattern.direction(site)), pattern.grows(site) ? 0.0 : 1.0};
    if (measure == kTurn) return {across, turn(axis, pattern.direction(site))};
    return measure == kAlong ? Point{across, dot(axis, at)} : Point{dot(axis, at), across};
  }

  const Pattern& pattern;
  Point axis;
  Measure measure;
  bool converging = false;
};

double mean_length(const Pattern& pattern, const SiteRun& run, double growing_length) {
  double length = 0;
  double rays = 0;
  for (Index place = run.first; place < run.end; place += run.stride, rays += 2) {
    const Index site = pattern.listed(place);
    for (const Index ray : {2 * site, 2 * site + 1}) {
      length += pattern.stopped(ray) ? pattern.extents[ray] : growing_length;
    }
  }
  return length / rays;
}

bool is_partly_finished(const Pattern& pattern, Index first, Index end) {
  for (Index place = first + 1; place < end; ++place) {
    if (pattern.grows(pattern.listed(place)) != pattern.grows(pattern.listed(first))) return true;
  }
  return false;
}

// Lines of length L sweep a box of about (along + 2 L) (across + L turn), in the ranges of those
// measures. The best split halves the range that has the largest share in its factor.
BundleOrder choose_order(const Pattern& pattern, Index first, Index end, double growing_length) {
  const SiteRun sample{first, end, (end - first + kSplitSample - 1) / kSplitSample};
  const Point axis = mean_axis(pattern, sample);
  // A sample would miss the few odd lines that keep a bundle from being narrow.
  Box turns, in_world, on_axis;
  for (Index place = first; place < end; ++place) {
    const Index site = pattern.listed(place);
    turns.include(Point{BundleOrder::turn(axis, pattern.direction(site)), 0});
    in_world.include(pattern.sites[site].at);
    on_axis.include(in_frame(axis, pattern.sites[site].at));
  }
  const double length = mean_length(pattern, sample, growing_length);
  const double swing = length * turns.size().x;

  constexpr double kWideTurn = 0.7;  // such a run will get a box with the world's axes
  if (turns.size().x > kWideTurn) {
    if (swing > in_world.longer_side()) return {pattern, axis, BundleOrder::kTurn};
    const bool wider = in_world.size().x >= in_world.size().y;
    return {pattern, {1, 0}, wider ? BundleOrder::kAlong : BundleOrder::kAcross};
  }
  const Point size = on_axis.size();
  const BowTie tie = bow_tie_of(pattern, sample, axis, focus_of(pattern, sample, axis));
  // Of lines that converge, those that start nearest to the focus stop the others, and get much
  // closer to it. So they are kept together, in ever smaller rings.
  if (8 * tie.waist() < size.y && 8 * length > size.x) {
    const double to_focus = std::max(on_axis.low.x - tie.focus, tie.focus - on_axis.high.x);
    return {pattern, axis, to_focus < size.x ? BundleOrder::kAlong : BundleOrder::kTurn, true};
  }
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

bool split_bundles(Pattern& pattern, Index count, Index size, double length, bool growing_first) {
  bool converging = false;
  for (Index first = 0; first + size / 2 < count; first += size) {
    const Index end = std::min(first + size, count);
    const BundleOrder order = growing_first && is_partly_finished(pattern, first, end)
                                  ? BundleOrder{pattern, {1, 0}, BundleOrder::kFinished}
                                  : choose_order(pattern, first, end, length);
    select_listed(pattern, first, first + size / 2, end, order);
    converging = converging || (order.converging && size > 2 * kBundleSize);
  }
  return converging;
}

}  // namespace gilbert::tessellation
