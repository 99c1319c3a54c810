#include "tessellation/chain.hpp"

namespace gilbert::tessellation {
namespace {

// How far a ray must grow to be settled at a distance.
double settling(const Pattern& pattern, double distance) {
  return distance + 2 * pattern.margin(distance);
}

double time_reached(const Pattern& pattern, Index ray) {
  return pattern.time_at(site_of(ray), pattern.extents[ray]);
}

// Whether a crossing ray is now known to get where it was needed, with no close call.
bool is_confirmed(const Pattern& pattern, const Threat& threat) {
  const Index other = threat.fate.other();
  return threat.fate.kind() == Fate::kLine && !pattern.sites[site_of(other)].absent &&
         pattern.extents[other] >= settling(pattern, threat.needed);
}

}  // namespace

void Chain::start(Pattern& pattern, Index ray, double goal) {
  GILBERT_ASSERT(done() && pattern.fates[ray].kind() == Fate::kGrowing);
  root_ = top_ = ray;
  root_goal_ = goal_ = goal;
  depth_ = 0;
  favoured_ = may_overreach_ = false;
  pattern.fates[ray] = {Fate::kAsked, ray};
}

const Threat* Chain::question(Index depth, Index asked) const {
  const Threat& threat = questions_[depth % kKeptQuestions];
  return threat.fate.stopped() && threat.fate.other() == asked ? &threat : nullptr;
}

void Chain::pop(Pattern& pattern) {
  GILBERT_ASSERT(pattern.fates[top_].kind() == Fate::kAsked);
  const Index waiting = pattern.fates[top_].other();
  pattern.fates[top_] = Fate::kGrowing;
  top_ = depth_-- > 0 ? waiting : kNoIndex;
}

void Chain::abandon(Pattern& pattern) {
  while (!done()) pop(pattern);
}

void Chain::stop(Pattern& pattern, const Threat& threat) {
  const Index ray = top_;
  pop(pattern);
  pattern.extents[ray] = std::max(0.0, threat.distance);
  pattern.fates[ray] = threat.fate;
  if (threat.fate.kind() == Fate::kBornOnLine) pattern.sites[site_of(ray)].absent = 1;
  ++stopped_rays_;
}

void Chain::ask(Pattern& pattern, const Threat& threat) {
  const Index asked = threat.fate.other();
  if (pattern.fates[asked].kind() == Fate::kAsked) return break_deadlock(pattern, asked);
  GILBERT_ASSERT(!pattern.stopped(asked));
  pattern.fates[asked] = {Fate::kAsked, top_};
  top_ = asked;
  questions_[++depth_ % kKeptQuestions] = threat;
  goal_ = settling(pattern, threat.needed);
}

// Sets the goal of the ray that has come to the top again.
void Chain::resume(Pattern& pattern) {
  if (depth_ == 0) {
    goal_ = root_goal_;
  } else if (const Threat* asked = question(depth_, top_)) {
    goal_ = settling(pattern, asked->needed);
  } else {  // it cannot be needed for longer than the ray that waits for it has grown
    const double time = time_reached(pattern, pattern.fates[top_].other());
    const double distance =
        std::max(pattern.distance_at(site_of(top_), time), pattern.extents[top_]);
    goal_ = distance + 2 * pattern.leeway(distance);
  }
}

void Chain::advance(Pattern& pattern, const Threat& threat, double limit) {
  const bool was_favoured = favoured_;
  favoured_ = false;
  Index finished = top_;
  const Index sibling = opposite(top_);
  if (pattern.fates[sibling].kind() == Fate::kBornOnLine) {
    stop(pattern, {0, 0, pattern.fates[sibling], true});
  } else if (threat.certain) {
    stop(pattern, threat);
  } else {
    double& extent = pattern.extents[top_];
    extent = std::max(extent, std::min(threat.distance, limit));
    if (extent < goal_) {
      if (!was_favoured && depth_ > 0 && question(depth_, top_) == nullptr) may_overreach_ = true;
      if (threat.fate.stopped()) ask(pattern, threat);
      return;
    }
    pop(pattern);
  }
  // A threat that proves real is still the first, so its ray needs no new search.
  while (!done()) {
    const Threat* answered = question(depth_ + 1, finished);
    if (answered == nullptr || !is_confirmed(pattern, *answered)) return resume(pattern);
    finished = top_;
    stop(pattern, *answered);
  }
}

// The rays from `asked` to the top all wait for each other.
void Chain::break_deadlock(Pattern& pattern, Index asked) {
  ++deadlocks_;
  for (Threat& kept : questions_) kept = {};
  if (may_overreach_) {  // then the ring may be a false one, which fresh questions will not close
    abandon(pattern);
    return start(pattern, root_, root_goal_);
  }
  // The earliest ray cannot be far behind the one that it waits for, so a favour lets it pass.
  const auto for_each_in_ring = [&](auto visit) {
    for (Index ray = top_;; ray = pattern.fates[ray].other()) {
      visit(ray);
      if (ray == asked) return;
    }
  };
  double earliest = kInfinity;
  for_each_in_ring([&](Index ray) { earliest = std::min(earliest, time_reached(pattern, ray)); });
  Index chosen = kNoIndex;
  for_each_in_ring([&](Index ray) {
    const double grace = pattern.margin(pattern.extents[ray]) / pattern.speed(site_of(ray));
    if (time_reached(pattern, ray) > earliest + grace) return;
    const double angle = pattern.sites[site_of(ray)].angle;
    if (chosen == kNoIndex || angle < pattern.sites[site_of(chosen)].angle) chosen = ray;
  });
  while (top_ != chosen) pop(pattern);
  favoured_ = true;
  goal_ = settling(pattern, settling(pattern, pattern.extents[chosen]));
}

}  // namespace gilbert::tessellation
