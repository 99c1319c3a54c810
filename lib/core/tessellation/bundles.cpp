#include "tessellation/bundles.hpp"

#include <optional>

#include "tessellation/bundle_probe.hpp"

namespace gilbert::tessellation {
namespace {

constexpr Point kWorldAxis{1, 0};

// Gives the bundle an axis and a bow tie, if its lines are close enough in direction.
void shape_bundle(Bundle& bundle, const Pattern& pattern, Index first, Index end) {
  constexpr double kSteepestSlope = 0.45;  // about 24 degrees from the axis
  constexpr double kSharpWaist = 0x1p-44;  // as a share of the largest coordinate
  const Point any = pattern.direction(pattern.listed(first));
  for (Index place = first; place < end; ++place) {
    const Point direction = pattern.direction(pattern.listed(place));
    if (std::fabs(cross(any, direction)) > 0.75) return;
  }
  const SiteRun all{first, end, 1};
  const SiteRun sample{first, end, (end - first + kBundleSize - 1) / kBundleSize};
  const Point axis = mean_axis(pattern, sample);
  const BowTie tie = bow_tie_of(pattern, all, axis, focus_of(pattern, sample, axis));
  if (!(tie.steepest() <= kSteepestSlope)) return;
  bundle.narrow = true;
  bundle.axis = axis;
  bundle.sharp = tie.waist() < kSharpWaist * pattern.frame.largest_coordinate();
  bundle.tie = bundle.sharp ? sharp_bow_tie_of(pattern, all, axis, tie.focus) : tie;
}

void find_range_of_seeds(Bundle& bundle, const Pattern& pattern, Index first, Index end) {
  for (Index place = first; place < end; ++place) {
    const double along = dot(bundle.axis, pattern.sites[pattern.listed(place)].at);
    bundle.front.low.y = std::min(bundle.front.low.y, along);
    bundle.front.high.y = std::max(bundle.front.high.y, along);
  }
}

Bundle wide_bundle() { return {kWorldAxis, {}, {}, kInfinity, 0, {}, false, false, 0}; }

void clear_bounds(Bundle& bundle) {
  const Box front = bundle.front;
  bundle.reach = bundle.front = {};
  if (is_narrow(bundle)) bundle.front = {{kInfinity, front.low.y}, {-kInfinity, front.high.y}};
  bundle.first_birth = kInfinity;
  bundle.top_speed = 0;
}

void advance_front(Bundle& leaf, const Point& at, const Point& heading) {
  for (const auto axis : {&Point::x, &Point::y}) {
    if (heading.*axis < 0) leaf.front.low.*axis = std::min(leaf.front.low.*axis, at.*axis);
    if (heading.*axis > 0) leaf.front.high.*axis = std::max(leaf.front.high.*axis, at.*axis);
    if (is_narrow(leaf)) return;
  }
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
        const Index ray = ray_of(site, forward);
        const double extent = is_sharp(leaf) ? exact_extent(pattern, ray).hi : pattern.extents[ray];
        leaf.reach.include(at + extent * heading);
        ++leaf.stopped_rays;
        continue;
      }
      advance_front(leaf, at, heading);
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
    const Box box = Box::spanning(x * along + child.tie.lowest_at(x) * left,
                                  x * along + child.tie.highest_at(x) * left);
    const double rounding = 8 * math::kRoundoff * box.largest_coordinate();
    return box.widened({rounding, rounding});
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

// A rough test without division, which few sites pass.
class LeafSieve {
 public:
  explicit LeafSieve(const ThreatSearch& threats) {
    const Pattern& pattern = threats.pattern();
    const double farthest = 2 * (pattern.frame.largest_coordinate() + threats.limit());
    slack_ = 2 * pattern.leeway(farthest);
    rounding_ = pattern.timed() ? slack_ : 8 * math::kRoundoff * farthest + threats.error_of_from();
    head_start_ = pattern.timed() ? kInfinity : slack_;
    clear_ = pattern.extents[threats.ray()];
  }

  bool passes(const ThreatSearch& threats, Index site) const {
    const Point offset = threats.pattern().sites[site].at - threats.from();
    const Point direction = threats.pattern().direction(site);
    const double sine = cross(threats.heading(), direction);
    const double own = std::copysign(1.0, sine) * cross(offset, direction);
    const double size = std::fabs(sine);
    const double beyond =
        own - threats.limit() * size - (size > kNearlyParallel ? rounding_ : slack_);
    const double behind = clear_ * size - own - slack_;
    const double too_late = std::fabs(cross(offset, threats.heading())) - own - head_start_;
    return std::max(std::max(beyond, behind), too_late) <= 0;
  }

 private:
  double slack_, rounding_, head_start_, clear_;
};

// The far end of a search, for lines that pass so close to it that plain doubles cannot tell on
// which side. That test costs a fraction of what the search would spend on them.
class SearchEnd {
 public:
  explicit SearchEnd(const ThreatSearch& threats)
      : at_{math::exact_product(threats.limit(), threats.heading().x) + threats.from().x,
            math::exact_product(threats.limit(), threats.heading().y) + threats.from().y},
        along_(4 * math::kRoundoff * threats.limit()),
        across_(threats.error_of_from()) {}

  bool precedes(const ThreatSearch& threats, Index site) const {
    const Point& seed = threats.pattern().sites[site].at;
    const Point& direction = threats.pattern().directions[site];
    const double sine = cross(threats.heading(), direction);
    if (std::fabs(sine) <= kNearlyParallel) return false;
    const double side = ((at_.y - seed.y) * direction.x - (at_.x - seed.x) * direction.y).hi;
    return std::copysign(1.0, sine) * side > along_ * std::fabs(sine) + across_;
  }

 private:
  ExactPoint at_;
  double along_, across_;  // what rounding may do
};

}  // namespace

void Bundles::build(Bundle* nodes, const Pattern& pattern, bool converging) {
  nodes_ = nodes;
  converging_ = converging;
  levels_ = Levels((pattern.count + kBundleSize - 1) / kBundleSize);
  for (Index level = 0, size = kBundleSize; level <= levels_.top(); ++level, size *= 4) {
    for (Index index = 0; index < levels_.width(level); ++index) {
      const Index first = index * size;
      const Index end = std::min(first + size, pattern.count);
      bool may_be_narrow = true;
      bool may_be_sharp = true;
      for (Index child = 4 * index; level > 0 && child < levels_.end_of_children(level, index);
           ++child) {
        may_be_narrow = may_be_narrow && node(level - 1, child).narrow;
        may_be_sharp = may_be_sharp && node(level - 1, child).sharp;
      }
      Bundle& bundle = node(level, index) = wide_bundle();
      if (kForManySeeds && may_be_narrow) shape_bundle(bundle, pattern, first, end);
      bundle.sharp = bundle.sharp && may_be_sharp;
      if (is_narrow(bundle)) find_range_of_seeds(bundle, pattern, first, end);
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
  const LeafSieve sieve(threats);
  std::optional<SearchEnd> end_of_search;
  if (is_sharp(nodes_[leaf]) && pattern.slanted && !pattern.timed()) end_of_search.emplace(threats);

  Index stopped_rays = 0;
  for (Index place = first; place < end; ++place) {
    const Index site = pattern.listed(place);
    stopped_rays += Index{pattern.stopped(2 * site)} + Index{pattern.stopped(2 * site + 1)};
    if (!sieve.passes(threats, site)) continue;
    if (!end_of_search || !end_of_search->precedes(threats, site)) threats.consider(site);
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

// Among converging lines the first threat is most often a neighbour in direction. A search that
// knows one passes over the others, where it would otherwise improve on them one by one.
void Bundles::look_alongside(ThreatSearch& threats, const Probe& probe) {
  levels_.descend(
      levels_.top(), 0, kNoIndex, threats.limit(),
      [&](Index place) {
        return probe.runs_alongside(nodes_[place], kNearlyParallel) ? probe.earliest(nodes_[place])
                                                                    : kInfinity;
      },
      [&](Index leaf) {
        if (scan(threats, leaf)) refit(threats.pattern(), leaf);
      });
}

// Gives the number of leaves that are left to scan.
Index Bundles::search_image(ThreatSearch& threats, const Probe& probe, bool looked_alongside,
                            Index leaves_left) {
  levels_.descend(
      levels_.top(), 0, kNoIndex, threats.limit(),
      [&](Index place) { return leaves_left > 0 ? probe.earliest(nodes_[place]) : kInfinity; },
      [&](Index leaf) {
        if (leaves_left == 0 || !(probe.earliest(nodes_[leaf]) < threats.limit())) return;
        if (kForManySeeds && looked_alongside && probe.runs_alongside(nodes_[leaf], 0)) return;
        if (leaves_left != kNoIndex) --leaves_left;
        if (scan(threats, leaf)) refit(threats.pattern(), leaf);
      });
  return leaves_left;
}

Bundles::Outcome Bundles::find_threats(ThreatSearch& threats, Index leaves_left,
                                       std::uint64_t& images_left) {
  const Probe probe(threats);
  const bool looked = kForManySeeds && converging_;
  if (looked) look_alongside(threats, probe);
  for (ImageRings rings;; --images_left) {
    leaves_left = search_image(threats, probe, looked && rings.image().is_home(), leaves_left);
    if (leaves_left == 0) return Outcome::too_many_leaves;
    if (!threats.pattern().periodic()) return Outcome::done;
    if (images_left == 0) return Outcome::too_many_images;
    while (!rings.advance()) {
      if (!rings.widen(threats.pattern(), images_wanted(probe))) return Outcome::done;
    }
    threats.look_at(rings.image());
  }
}

}  // namespace gilbert::tessellation
