#include "tessellation/growth.hpp"

namespace gilbert::tessellation {
namespace {

constexpr int kSearchesPerStep = 256;
constexpr double kWidening = 4;

// On a torus a slanted ray may never stop, and its search covers ever more images.
double longest_ray(const Pattern& pattern) {
  const double side = pattern.frame.longer_side();
  if (!pattern.periodic() || !pattern.slanted) return 2 * side;
  return std::min(std::max(256 * std::sqrt(pattern.frame.area()), side),
                  0x1p20 * pattern.frame.shorter_side());
}

}  // namespace

void Growth::start(const Pattern& pattern, const Tree& tree, const Box& wanted) {
  *this = {};
  wanted_ = wanted;
  last_horizon_ = longest_ray(pattern);
  double smallest = pattern.frame.longer_side();
  for (Index leaf = 0; leaf < pattern.count / kLeafSize; ++leaf) {
    smallest = std::min(smallest, tree.leaf(leaf).sites.longer_side());
  }
  horizon_ = std::max(smallest, 0x1p-48 * pattern.frame.longer_side());
  widen_horizon(pattern);
}

bool Growth::widen_horizon(const Pattern& pattern) {
  const bool was_last = horizon_ == last_horizon_;
  horizon_ *= kWidening;
  if (horizon_ >= std::min(pattern.frame.longer_side(), last_horizon_)) horizon_ = last_horizon_;
  unfinished_ = false;
  leaf_ = 0;
  return !was_last;
}

// Moves to the next leaf that is dense enough for this horizon, if there is one.
bool Growth::enter_leaf(const Tree& tree) {
  for (; leaf_ < tree.leaves(); ++leaf_) {
    const Node& leaf = tree.leaf(leaf_);
    if (!leaf.sites.meets(wanted_) || leaf.reach.largest_coordinate() < 1e120) continue;
    if (leaf.sites.longer_side() <= horizon_ || horizon_ == last_horizon_) {
      top_ = ray_ = 2 * leaf_ * kLeafSize;
      end_ = 2 * tree.end_of(leaf_);
      return true;
    }
    unfinished_ = true;
  }
  return false;
}

// One search. Times fall along the chain of waiting rays, so no ray is in it twice.
void Growth::advance(Pattern& pattern, const Tree& tree) {
  const Index ray = top_;
  const Index waiting = ray == ray_ ? ray : pattern.stops[ray];
  const double goal = ray == ray_ ? horizon_ : -pattern.lengths[waiting];
  const Threat threat = first_threat(pattern, tree, ray, goal);
  top_ = waiting;
  if (threat.stop == kNoThreat) {
    pattern.lengths[ray] = -goal;
    return;
  }
  const Index blocker = blocking_ray(threat.stop);
  if (is_wall(threat.stop) || pattern.stopped(blocker) ||
      -pattern.lengths[blocker] >= std::min(threat.needed - pattern.tolerance, threat.time)) {
    pattern.lengths[ray] = threat.length > 0 ? threat.length : 0;
    pattern.stops[ray] = threat.stop;
    return;
  }
  pattern.lengths[ray] = -threat.time;
  pattern.stops[blocker] = ray;
  top_ = blocker;
}

Result<bool> Growth::step(Pattern& pattern, Tree& tree) {
  for (int searches = 0; searches < kSearchesPerStep;) {
    if (ray_ == end_ && !enter_leaf(tree)) {
      if (!unfinished_) return true;
      if (!widen_horizon(pattern)) return GILBERT_WINDING_RAY;
      return false;
    }
    if (!pattern.stopped(ray_) && -pattern.lengths[ray_] < horizon_) {
      advance(pattern, tree);
      ++searches;
      continue;
    }
    if (!pattern.stopped(ray_)) {
      if (horizon_ == last_horizon_) return GILBERT_WINDING_RAY;
      unfinished_ = true;
    }
    top_ = ++ray_;
    if (ray_ == end_) tree.refit(pattern, leaf_++);
  }
  return false;
}

}  // namespace gilbert::tessellation
