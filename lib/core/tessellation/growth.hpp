// Finds where rays stop, without a queue of events.
//
// A ray looks for its first threat. If the blocking ray is not yet known to get there, that ray is
// grown first, and so on back in time. Each such question ends a ray: either the blocker stops
// short, or it stops the ray that asked. So the number of searches is linear in the seeds.
//
// Rays grow to a horizon that widens from sweep to sweep. Dense clusters are thus finished, and
// their boxes tight, before a long ray has to search past them.
#pragma once

#include "tessellation/threats.hpp"

namespace gilbert::tessellation {

class Growth {
 public:
  // Every ray that starts in `wanted` will be stopped, and others as needed.
  void start(const Pattern& pattern, const Tree& tree, const Box& wanted);
  // Gives true when that is done. Fails with GILBERT_WINDING_RAY.
  Result<bool> step(Pattern& pattern, Tree& tree);

 private:
  bool enter_leaf(const Tree& tree);
  bool widen_horizon(const Pattern& pattern);
  void advance(Pattern& pattern, const Tree& tree);

  Box wanted_;
  double horizon_ = 0;
  double last_horizon_ = 0;
  bool unfinished_ = false;  // whether this sweep has left a ray growing
  Index leaf_ = 0;
  Index ray_ = 0;  // the ray that the sweep has come to
  Index end_ = 0;  // of that leaf's rays
  Index top_ = 0;  // the ray that is growing: ray_, or one that it waits for
};

}  // namespace gilbert::tessellation
