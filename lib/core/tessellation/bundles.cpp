#include "tessellation/bundles.hpp"

namespace gilbert::tessellation {
namespace {

constexpr Point kWorldAxis{1, 0};
constexpr double kSteepestNarrowSlope = 0.45;  // about 24 degrees from the axis

bool is_narrow(const Bundle& bundle) { return kForManySeeds && bundle.narrow; }

Point in_frame(const Point& axis, const Point& p) { return {dot(axis, p), cross(axis, p)}; }

// Gives the bundle an axis and a bow tie, if its lines are close enough in direction. The waist is
// where their offsets vary least, so that lines through one point make a very tight bow tie.
void shape_bundle(Bundle& bundle, const Pattern& pattern, Index first, Index end) {
  const Point any = pattern.direction(pattern.listed(first));
  for (Index place = first; place < end; ++place) {
    const double sine = cross(any, pattern.direction(pattern.listed(place)));
    if (std::fabs(sine) > 2 * kSteepestNarrowSlope) return;
  }
  const Index stride = (end - first + kBundleSize - 1) / kBundleSize;
  const Point axis = mean_axis(pattern, first, end, stride);
  const auto slope_of = [&](Index place) {
    const Point direction = in_frame(axis, pattern.direction(pattern.listed(place)));
    return direction.y / direction.x;
  };
  const auto offset_of = [&](Index place, double slope, double x) {
    const Point at = in_frame(axis, pattern.sites[pattern.listed(place)].at);
    return at.y + slope * (x - at.x);
  };

  const double start = dot(axis, pattern.sites[pattern.listed(first)].at);
  const Point origin{slope_of(first), offset_of(first, slope_of(first), start)};
  Point sum{0, 0};       // of slopes and offsets
  Point products{0, 0};  // of each with the slope
  double count = 0;
  for (Index place = first; place < end; place += stride, ++count) {
    const double slope = slope_of(place);
    const Point line = Point{slope, offset_of(place, slope, start)} - origin;
    sum = sum + line;
    products = products + line.x * line;
  }
  const Point scatter = products - (sum.x / count) * sum;
  const double farthest = 2 * pattern.frame.longer_side();
  const bool converge = std::fabs(scatter.y) < farthest * scatter.x;
  bundle.focus = converge ? start - scatter.y / scatter.x : start;

  Box lines;  // slopes and offsets
  for (Index place = first; place < end; ++place) {
    const double slope = slope_of(place);
    if (!(std::fabs(slope) <= kSteepestNarrowSlope)) return;
    lines.include(Point{slope, offset_of(place, slope, bundle.focus)});
  }
  bundle.narrow = true;
  bundle.axis = axis;
  bundle.lowest_slope = lines.low.x;
  bundle.highest_slope = lines.high.x;
  bundle.lowest_offset = lines.low.y;
  bundle.highest_offset = lines.high.y;
}

Bundle wide_bundle() { return {kWorldAxis, {}, {}, kInfinity, 0, 0, 0, 0, 0, 0, false, 0}; }

void clear_bounds(Bundle& bundle) {
  bundle.reach = bundle.front = {};
  bundle.first_birth = kInfinity;
  bundle.top_speed = 0;
}

void fit_leaf(Bundle& leaf, const Pattern& pattern, Index first, Index end) {
  clear_bounds(leaf);
  leaf.stopped_rays = 0;
  for (Index place = first; place < end; ++place) {
    const Index site = pattern.listed(place);
    const Point at = in_frame(leaf.axis, pattern.sites[site].at);
    const Point direction = in_frame(leaf.axis, pattern.direction(site));
    leaf.reach.include(at);
    for (const bool forward : {false, true}) {
      const Point heading = (forward ? 1 : -1) * direction;
      if (pattern.stopped(ray_of(site, forward))) {
        leaf.reach.include(at + pattern.extents[ray_of(site, forward)] * heading);
        ++leaf.stopped_rays;
        continue;
      }
      for (const auto axis : {&Point::x, &Point::y}) {
        if (heading.*axis < 0) leaf.front.low.*axis = std::min(leaf.front.low.*axis, at.*axis);
        if (heading.*axis > 0) leaf.front.high.*axis = std::max(leaf.front.high.*axis, at.*axis);
      }
      leaf.first_birth = std::min(leaf.first_birth, pattern.birth(site));
      leaf.top_speed = std::max(leaf.top_speed, pattern.speed(site));
    }
  }
}

void include_child(Bundle& parent, const Bundle& child) {
  parent.first_birth = std::min(parent.first_birth, child.first_birth);
  parent.top_speed = std::max(parent.top_speed, child.top_speed);
  if (!is_narrow(child)) {
    GILBERT_ASSERT(!parent.narrow);
    parent.reach.include(child.reach);
    parent.front.include(child.front);
    return;
  }
  const Point along = in_frame(parent.axis, child.axis);
  const auto cross_section = [&](double x) {
    const Point left{-along.y, along.x};
    return Box::spanning(x * along + child.reach.low.y * left,
                         x * along + child.reach.high.y * left);
  };
  Box reach = cross_section(child.reach.low.x);
  reach.include(cross_section(child.reach.high.x));
  parent.reach.include(reach);
  if (!parent.narrow) {
    if (child.top_speed > 0) parent.front.include(reach);
    return;
  }
  // The child's axis may point either way along the parent's.
  const double ahead = along.x > 0 ? child.front.high.x : child.front.low.x;
  const double behind = along.x > 0 ? child.front.low.x : child.front.high.x;
  Box& front = parent.front;
  if (std::isfinite(ahead)) front.high.x = std::max(front.high.x, cross_section(ahead).high.x);
  if (std::isfinite(behind)) front.low.x = std::min(front.low.x, cross_section(behind).low.x);
}

// The distances along a ray at which it may still be within a bundle's bounds.
struct Passage {
  // How far the ray is outside a bound, as a linear function of that distance.
  struct Excess {
    double at_seed, rate;

    double at(double distance) const { return at_seed + rate * distance; }
    double zero() const { return -at_seed / rate; }
  };

  // Keeps the part that is within either of two bounds. Gives false if there is none.
  bool keep_within(const Excess& a, const Excess& b) {
    const bool a_first = a.at(first) <= 0;
    const bool b_first = b.at(first) <= 0;
    const bool a_last = a.at(last) <= 0;
    const bool b_last = b.at(last) <= 0;
    if (!a_first && !b_first) {
      if (!a_last && !b_last) return false;
      first = std::min({last, a_last ? a.zero() : last, b_last ? b.zero() : last});
    } else if (!a_last && !b_last) {
      last = std::max({first, a_first ? a.zero() : first, b_first ? b.zero() : first});
    }
    return true;
  }

  double first, last;
};

}  // namespace

// Finds how soon a ray could meet a line of a bundle.
class Bundles::Probe {
 public:
  explicit Probe(const ThreatSearch& threats) : threats_(threats) {
    const Pattern& pattern = threats.pattern();
    const Index ray = threats.ray();
    const double frame = pattern.frame.largest_coordinate();
    const double farthest = 2 * (frame + threats.limit());
    rounding_ = 16 * math::kRoundoff * (frame + threats.limit());
    collinear_gap_ = rounding_ + pattern.tie(2 * farthest);
    leeway_ = rounding_ + pattern.leeway(farthest);
    clear_ = std::max(pattern.settled(ray) - pattern.longest_overlap(farthest), 0.0);
    if (pattern.timed()) leeway_ += pattern.longest_overlap(farthest);
    pace_ = 1 / pattern.speed(site_of(ray));
    birth_ = pattern.birth(site_of(ray));
    birth_ += leeway_ * pace_ + 16 * math::kRoundoff * std::fabs(birth_);
  }

  double earliest(const Bundle& bundle) const {
    Passage passage{clear_, threats_.limit()};
    const Point from = in_frame(bundle.axis, threats_.from());
    const Point heading = in_frame(bundle.axis, threats_.heading());
    const bool meets =
        (is_narrow(bundle) ? within_bow_tie(bundle, from, heading, passage)
                           : within_reach(bundle, from.y, heading.y, &Point::y, passage)) &&
        within_reach(bundle, from.x, heading.x, &Point::x, passage);
    return meets ? passage.first - rounding_ : kInfinity;
  }

  // The images of a torus in which a wide bundle may meet the ray.
  Images images(const Bundle& whole) const {
    const Pattern& pattern = threats_.pattern();
    const Point seed = pattern.sites[site_of(threats_.ray())].at;
    const Box path = Box::spanning(seed, seed + threats_.limit() * threats_.heading());
    const double grown = growth(whole).at(threats_.limit());
    Box bounds = whole.reach.widened({leeway_, leeway_});
    if (grown > 0) bounds.include(whole.front.widened({grown, grown}));
    const Box& frame = pattern.frame;
    return images_meeting(
        {path.low - (bounds.high - frame.high), path.high + (frame.low - bounds.low)}, frame);
  }

 private:
  // How far the bundle's rays can have grown, as this one grows.
  Passage::Excess growth(const Bundle& bundle) const {
    if (bundle.top_speed == 0) return {0, 0};
    return {bundle.top_speed * (birth_ - bundle.first_birth) + leeway_, bundle.top_speed * pace_};
  }

  bool within_reach(const Bundle& bundle, double from, double heading, double Point::*axis,
                    Passage& passage) const {
    const Passage::Excess grown = growth(bundle);
    return passage.keep_within(
               {from - bundle.reach.high.*axis - collinear_gap_, heading},
               {from - bundle.front.high.*axis - grown.at_seed, heading - grown.rate}) &&
           passage.keep_within(
               {bundle.reach.low.*axis - from - collinear_gap_, -heading},
               {bundle.front.low.*axis - from - grown.at_seed, -heading - grown.rate});
  }

  // Only a bundle with the ray's own slope can hold a line that is collinear within a tolerance.
  // The others get no more slack than rounding needs, which matters where many lines converge.
  bool within_bow_tie(const Bundle& bundle, const Point& from, const Point& heading,
                      Passage& passage) const {
    const double past_waist = from.x - bundle.focus;
    const Passage::Excess low{from.y - bundle.lowest_slope * past_waist,
                              heading.y - bundle.lowest_slope * heading.x};
    const Passage::Excess high{from.y - bundle.highest_slope * past_waist,
                               heading.y - bundle.highest_slope * heading.x};
    const bool parallel = std::min(low.rate, high.rate) <= 2 * kNearlyParallel &&
                          std::max(low.rate, high.rate) >= -2 * kNearlyParallel;
    const double slack = parallel || threats_.pattern().timed() ? collinear_gap_ : rounding_;
    const double top = bundle.highest_offset + slack;
    const double bottom = bundle.lowest_offset - slack;
    return passage.keep_within({low.at_seed - top, low.rate}, {high.at_seed - top, high.rate}) &&
           passage.keep_within({bottom - low.at_seed, -low.rate},
                               {bottom - high.at_seed, -high.rate});
  }

  const ThreatSearch& threats_;
  double rounding_;
  double collinear_gap_;
  double leeway_;
  double clear_;  // no threat is left before this distance
  double pace_;   // the time that the ray takes for a unit of distance
  double birth_;  // put late by every tolerance
};

void Bundles::build(Bundle* nodes, const Pattern& pattern) {
  nodes_ = nodes;
  levels_ = Levels((pattern.count + kBundleSize - 1) / kBundleSize);
  for (Index level = 0, size = kBundleSize; level <= levels_.top(); ++level, size *= 4) {
    for (Index index = 0; index < levels_.width(level); ++index) {
      const Index first = index * size;
      const Index end = std::min(first + size, pattern.count);
      bool may_be_narrow = true;
      for (Index child = 4 * index; level > 0 && child < levels_.end_of_children(level, index);
           ++child) {
        may_be_narrow = may_be_narrow && node(level - 1, child).narrow;
      }
      Bundle& bundle = node(level, index) = wide_bundle();
      if (kForManySeeds && may_be_narrow) shape_bundle(bundle, pattern, first, end);
      if (level == 0) {
        fit_leaf(bundle, pattern, first, end);
      } else {
        fit_to_children(level, index);
      }
    }
  }
}

// Gives true if the bounds changed.
bool Bundles::fit_to_children(Index level, Index index) {
  Bundle& bundle = node(level, index);
  const Box reach = bundle.reach;
  const Box front = bundle.front;
  const double first_birth = bundle.first_birth;
  const double top_speed = bundle.top_speed;
  clear_bounds(bundle);
  for (Index child = 4 * index; child < levels_.end_of_children(level, index); ++child) {
    include_child(bundle, node(level - 1, child));
  }
  return !(bundle.reach == reach && bundle.front == front && bundle.first_birth == first_birth &&
           bundle.top_speed == top_speed);
}

// Gives true if rays of the leaf have stopped since it was last fitted.
bool Bundles::scan(ThreatSearch& threats, Index leaf) {
  const Pattern& pattern = threats.pattern();
  const Index first = leaf * kBundleSize;
  const Index end = std::min(first + kBundleSize, pattern.count);
  const Point from = threats.from();
  const Point heading = threats.heading();
  const double farthest = 2 * (pattern.frame.largest_coordinate() + threats.limit());
  const double slack = 2 * pattern.leeway(farthest);
  const double clear = pattern.extents[threats.ray()];
  const double head_start = pattern.timed() ? kInfinity : slack;

  Index stopped_rays = 0;
  for (Index place = first; place < end; ++place) {
    const Index site = pattern.listed(place);
    stopped_rays += Index{pattern.stopped(2 * site)} + Index{pattern.stopped(2 * site + 1)};
    // A rough test without division, which few sites pass.
    const Point offset = pattern.sites[site].at - from;
    const Point direction = pattern.direction(site);
    const double sine = cross(heading, direction);
    const double own = std::copysign(1.0, sine) * cross(offset, direction);
    const double outside =
        std::max(own - threats.limit() * std::fabs(sine), clear * std::fabs(sine) - own);
    if (std::max(outside - slack, std::fabs(cross(offset, heading)) - own - head_start) > 0)
      continue;
    threats.consider(site);
  }

  return stopped_rays != nodes_[leaf].stopped_rays;
}

void Bundles::refit(const Pattern& pattern, Index leaf) {
  const Index first = leaf * kBundleSize;
  fit_leaf(nodes_[leaf], pattern, first, std::min(first + kBundleSize, pattern.count));
  Index index = leaf / 4;
  for (Index level = 1; level <= levels_.top() && fit_to_children(level, index); ++level)
    index /= 4;
}

Images Bundles::images_wanted(const Probe& probe) const {
  Bundle whole = wide_bundle();
  include_child(whole, node(levels_.top(), 0));
  return probe.images(whole);
}

bool Bundles::find_threats(ThreatSearch& threats, std::uint64_t& images_left) {
  const Probe probe(threats);
  for (ImageRings rings;; --images_left) {
    levels_.descend(
        levels_.top(), 0, kNoIndex, threats.limit(),
        [&](Index place) { return probe.earliest(nodes_[place]); },
        [&](Index leaf) {
          if (probe.earliest(nodes_[leaf]) < threats.limit() && scan(threats, leaf)) {
            refit(threats.pattern(), leaf);
          }
        });
    if (!threats.pattern().periodic()) return true;
    if (images_left == 0) return false;
    while (!rings.advance()) {
      if (!rings.widen(threats.pattern(), images_wanted(probe))) return true;
    }
    threats.look_at(rings.image());
  }
}

}  // namespace gilbert::tessellation
