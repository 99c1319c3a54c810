// Stops every ray, in an order and with an index that suit the pattern.
//
// Rays grow to a horizon that widens from sweep to sweep. Dense clusters are thus finished, and
// their bounds tight, before a long ray has to search past them. Rays with births or speeds are
// instead finished one by one, in the order in which they get under way.
#pragma once

#include <optional>

#include "base/footprint.hpp"
#include "tessellation/bundles.hpp"
#include "tessellation/chain.hpp"
#include "tessellation/grid.hpp"
#include "tessellation/tree.hpp"

namespace gilbert::tessellation {

class Growth {
 public:
  static void reserve(Footprint& footprint, Index seeds, bool timed);
  void attach(Arena& arena, Index seeds, bool timed);

  // Every ray that starts in `wanted` will be stopped, and others as needed. Only a ray that winds
  // round a torus may be left growing, and only if it has grown past the time `until`.
  void start(Pattern& pattern, const Box& wanted);
  // Gives true when that is done. Fails with GILBERT_WINDING_RAY.
  Result<bool> step(Pattern& pattern);

  Index stopped_rays() const { return chain_.stopped_rays(); }
  // For a rectangular pattern that is grown.
  const Tree& tree() const { return tree_; }

 private:
  enum class Stage {
    patches,  // short slanted rays, on the grid
    survey,   // chooses the next horizon
    sort,     // of the bundles, for long rays
    sweep,
    done,
  };

  static std::size_t index_bytes(Index seeds);
  template <class Node>
  Node* index_memory() const {
    return static_cast<Node*>(index_memory_);
  }

  bool uses_tree(const Pattern& pattern) const { return !pattern.slanted && !pattern.timed(); }
  bool is_open(const Pattern& pattern, Index ray) const;
  double last_extent(const Pattern& pattern, Index site) const;

  void grow_patch(Pattern& pattern);
  void start_sweeps(Pattern& pattern);
  bool rays_outgrow_horizon(const Pattern& pattern, Index due_rays);
  void survey(Pattern& pattern);
  void start_sort(Index count);
  void sort_for_put_off_rays(const Pattern& pattern);
  void sort(Pattern& pattern);
  void widen_horizon(const Pattern& pattern);
  bool is_due(const Pattern& pattern, Index leaf) const;
  Status search(Pattern& pattern);
  Status sweep(Pattern& pattern);
  Status take_up_ray(Pattern& pattern);
  void end_sweep(Pattern& pattern);
  void finish(Pattern& pattern);

  // The three indexes take turns in the same memory.
  void* index_memory_ = nullptr;
  std::size_t index_bytes_ = 0;
  Grid grid_;
  Tree tree_;
  Bundles bundles_;
  Index* by_start_ = nullptr;  // timed sites, in the order in which they get under way

  Chain chain_;
  std::optional<ThreatSearch> search_;  // here to spare a board's stack
  Box wanted_;
  Stage stage_ = Stage::done;
  Index cursor_ = 0;            // the patch or the ray that the stage has come to
  Index split_size_ = 0;        // of the runs that the sort parts next
  Index sort_count_ = 0;        // of the sites that it sorts
  Index most_leaves_ = 0;       // for a search among converging lines
  bool put_off_ = false;        // whether this sweep has found that too few
  bool sorted_ = false;         // whether the list of sites has left its order in space
  bool unfinished_ = false;     // whether this stage has left a ray growing
  bool rays_are_long_ = false;  // whether a survey has skipped a horizon
  bool converging_ = false;     // whether the sort has found lines that aim at one point
  double horizon_ = 0;
  double last_horizon_ = 0;
  double spacing_ = 0;
  std::uint64_t images_left_ = 0;
};

}  // namespace gilbert::tessellation
