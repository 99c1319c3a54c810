// Grows one ray, and whichever others that depends on, without a queue of events.
//
// A ray looks for its first threat. If the threatening ray is not yet known to get there, that ray
// is asked to grow first, and so on back in time. Each such question ends a ray: either the one
// that was asked stops short, or it stops the one that asked. So the number of searches is linear
// in the seeds.
//
// Where rays meet at nearly one point, each may wait for the next in a ring. One of them is then
// favoured, and goes on. So no ring of rays ever stops at a point that none of them passes.
#pragma once

#include "tessellation/threats.hpp"

namespace gilbert::tessellation {

class Chain {
 public:
  // The ray is to grow until it stops, or gets as far as `goal`.
  void start(Pattern& pattern, Index ray, double goal);
  bool done() const { return top_ == kNoIndex; }
  // Leaves every ray as far as it has got.
  void abandon(Pattern& pattern);

  // The ray to search for next, and how far it has to get.
  Index ray() const { return top_; }
  double goal() const { return goal_; }
  bool favoured() const { return favoured_; }

  // Takes in the answer of a search that looked as far as `limit`.
  void advance(Pattern& pattern, const Threat& threat, double limit);

  std::uint64_t deadlocks() const { return deadlocks_; }
  Index stopped_rays() const { return stopped_rays_; }

 private:
  // Only the last few questions are kept. An older one is asked again if need be.
  static constexpr Index kKeptQuestions = 4;

  const Threat* question(Index depth, Index asked) const;
  void stop(Pattern& pattern, const Threat& threat);
  void ask(Pattern& pattern, const Threat& threat);
  void pop(Pattern& pattern);
  void resume(Pattern& pattern);
  void break_deadlock(Pattern& pattern, Index asked);

  Index root_ = kNoIndex;
  Index top_ = kNoIndex;
  Index depth_ = 0;  // of the top, with the root at 0
  double root_goal_ = 0;
  double goal_ = 0;
  bool favoured_ = false;
  bool may_overreach_ = false;  // whether a ray has asked further without knowing its own question
  Threat questions_[kKeptQuestions];  // by the depth of the ray that was asked
  std::uint64_t deadlocks_ = 0;
  Index stopped_rays_ = 0;
};

}  // namespace gilbert::tessellation
