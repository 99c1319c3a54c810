// The index that answers any search: for slanted rays of any length, and for any births and speeds.
//
// It is a tree over the list of sites. A node bounds where its stopped rays lie, and where its
// growing rays can have got to by a given time. A node whose lines have nearly one direction is a
// narrow bundle, with bounds of its own shape. Where rays prove long, the list is sorted so that
// most nodes are narrow, and a search then passes few nodes however far it goes.
#pragma once

#include "tessellation/bow_tie.hpp"
#include "tessellation/levels.hpp"
#include "tessellation/threats.hpp"

namespace gilbert::tessellation {

inline constexpr Index kBundleSize = 32;

// Its x coordinates run along `axis`, and its y coordinates to the left of that.
struct Bundle {
  Point axis;  // (1, 0) unless the bundle is narrow
  Box reach;   // holds the seeds, and the rays that have stopped
  // Each side is the furthest seed whose ray still grows toward that side. A narrow bundle needs
  // only x, and keeps in place of y the range along its axis of all its seeds.
  Box front;
  double first_birth, top_speed;  // of the rays that still grow

  BowTie tie;  // of a narrow bundle
  bool narrow;
  bool sharp;          // whether that is a sharp_bow_tie_of its lines
  Index stopped_rays;  // of a leaf, when it was last fitted
};

inline bool is_narrow(const Bundle& bundle) { return kForManySeeds && bundle.narrow; }
inline bool is_sharp(const Bundle& bundle) { return kForManySeeds && bundle.sharp; }

class Bundles {
 public:
  static Index nodes_for(Index sites) {
    return Levels::nodes_for((sites + kBundleSize - 1) / kBundleSize);
  }

  // Over the pattern's list of sites, in the order that it has. `converging` is what
  // split_bundles found.
  void build(Bundle* nodes, const Pattern& pattern, bool converging);

  // Offers a search every site that may matter, and tightens the bounds that it finds slack. Each
  // image of a torus takes one from `images_left`. It scans up to `leaves_left` leaves, or any
  // number for kNoIndex.
  enum class Outcome { done, too_many_leaves, too_many_images };
  Outcome find_threats(ThreatSearch& threats, Index leaves_left, std::uint64_t& images_left);

 private:
  class Probe;

  Bundle& node(Index level, Index index) const { return nodes_[levels_.place(level, index)]; }
  bool fit_to_children(Index level, Index index);
  void look_alongside(ThreatSearch& threats, const Probe& probe);
  Index search_image(ThreatSearch& threats, const Probe& probe, bool looked_alongside,
                     Index leaves_left);
  bool scan(ThreatSearch& threats, Index leaf);
  void refit(const Pattern& pattern, Index leaf);
  Images images_wanted(const Probe& probe) const;

  Bundle* nodes_ = nullptr;
  Levels levels_;
  bool converging_ = false;
};

// One sweep of the sort that suits the list to rays of about `length`. It parts each aligned run of
// `size` sites in two. Call it for each power of two, from the largest down to 2 kBundleSize.
// It sorts only the first `count` sites, and if `growing_first` it moves those that still grow to
// the front. Gives true if the lines of some large run converge.
bool split_bundles(Pattern& pattern, Index count, Index size, double length, bool growing_first);

}  // namespace gilbert::tessellation
