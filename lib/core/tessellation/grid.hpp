// A quick index for short slanted rays: a uniform grid over one patch of the pattern at a time.
//
// A patch is a run of sorted sites, which fills a box, together with a rim of the sites round it.
// It is small enough to stay in the cache, and its cells follow the local density. The grid
// declines what it cannot answer quickly, and the Bundles take over.
#pragma once

#include "gilbert/arena.hpp"
#include "tessellation/levels.hpp"
#include "tessellation/threats.hpp"

namespace gilbert::tessellation {

class Grid {
 public:
  // Gives false if the memory is too small to be of use. The grid needs about 6 bytes a site.
  bool start(const Pattern& pattern, Arena& memory);
  Index sites_per_patch() const { return sites_per_patch_; }

  // Gives false if the patch misses `wanted`, or is too uneven for a grid.
  bool load(const Pattern& pattern, Index patch, const Box& wanted);

  // How far to look at a time.
  double stride() const { return stride_; }
  // Offers a search every site that may matter, or gives false. All seeds must start together, at
  // one speed.
  bool find_threats(ThreatSearch& threats) const;

 private:
  class Sieve;

  template <class Visit>
  void for_each_site(const Pattern& pattern, Visit visit) const;
  Index cell_of(const Point& at) const;

  BoxTree chunks_;  // round short runs of sites
  Index sites_per_patch_ = 0;
  Index capacity_ = 0;  // of sites in a patch with its rim

  // Sites by cell, row by row. Positions are from the corner of `covered_`, in mean spacings.
  float *x_ = nullptr, *y_ = nullptr, *dx_ = nullptr, *dy_ = nullptr;
  Index* sites_ = nullptr;
  std::uint16_t* cell_starts_ = nullptr;

  Box covered_;   // the patch with its rim
  Box complete_;  // no site within it is missing; larger than `covered_` at the walls
  double spacing_ = 0, per_spacing_ = 0;
  double stride_ = 0;
  int columns_ = 0, rows_ = 0;
};

}  // namespace gilbert::tessellation
