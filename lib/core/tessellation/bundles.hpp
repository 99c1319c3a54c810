// The index that answers any search: for slanted rays of any length, and for any births and speeds.
//
// It is a tree over the list of sites. A node bounds where its stopped rays lie, and where its
// growing rays can have got to by a given time. A node whose lines have nearly one direction is a
// narrow bundle, with bounds of its own shape. Where rays prove long, the list is sorted so that
// most nodes are narrow, and a search then passes few nodes however far it goes.
#pragma once

#include "tessellation/levels.hpp"
#include "tessellation/threats.hpp"

namespace gilbert::tessellation {

inline constexpr Index kBundleSize = 32;

// Its x coordinates run along `axis`, and its y coordinates to the left of that.
struct Bundle {
  Point axis;  // (1, 0) unless the bundle is narrow
  Box reach;   // holds the seeds, and the rays that have stopped
  // Each side is the furthest seed whose ray still grows toward that side.
  Box front;
  double first_birth, top_speed;  // of the rays that still grow

  // The lines of a narrow bundle fill a bow tie, which has its waist at x = focus.
  double focus;
  double lowest_offset, highest_offset;  // at the waist
  double lowest_slope, highest_slope;
  bool narrow;
  Index stopped_rays;  // of a leaf, when it was last fitted
};

class Bundles {
 public:
  static Index nodes_for(Index sites) {
    return Levels::nodes_for((sites + kBundleSize - 1) / kBundleSize);
  }

  // Over the pattern's list of sites, in the order that it has.
  void build(Bundle* nodes, const Pattern& pattern);

  // Offers a search every site that may matter, and tightens the bounds that it finds slack. Each
  // image of a torus takes one from `images_left`. Gives false if they run out.
  bool find_threats(ThreatSearch& threats, std::uint64_t& images_left);

 private:
  class Probe;

  Bundle& node(Index level, Index index) const { return nodes_[levels_.place(level, index)]; }
  bool fit_to_children(Index level, Index index);
  bool scan(ThreatSearch& threats, Index leaf);
  void refit(const Pattern& pattern, Index leaf);
  Images images_wanted(const Probe& probe) const;

  Bundle* nodes_ = nullptr;
  Levels levels_;
};

// The direction that a run of the list is nearest to, taking every `stride`th site.
Point mean_axis(const Pattern& pattern, Index first, Index end, Index stride);

// One sweep of the sort that suits the list to rays of about `length`. It parts each aligned run of
// `size` sites in two. Call it for each power of two, from the largest down to 2 kBundleSize.
void split_bundles(Pattern& pattern, Index size, double length);

}  // namespace gilbert::tessellation
