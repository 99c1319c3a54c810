// The index of a rectangular pattern: boxes round the sorted sites, and round their lines.
#pragma once

#include "tessellation/levels.hpp"
#include "tessellation/site_sorter.hpp"
#include "tessellation/threats.hpp"

namespace gilbert::tessellation {

class Tree {
 public:
  struct Node {
    Box sites;
    // Its x range holds the horizontal lines, and its y range the vertical ones. It is endless
    // where a ray still grows.
    Box reach;
    Index horizontals;  // in a leaf, where they come first
  };

  static Index nodes_for(Index sites) { return Levels::nodes_for(leaves_for(sites)); }

  void build(Node* nodes, const Pattern& pattern);
  // Shrinks the reach of a leaf, and of the nodes above it, to the rays that have stopped.
  void refit(const Pattern& pattern, Index leaf);

  // Offers a search every site that may matter. All seeds must start together, at one speed.
  void find_threats(ThreatSearch& threats) const;

  // Works outward from a site's own leaf, so that the cost does not grow with the pattern. The
  // search is led by a probe, which has these members:
  //   void look_at(Image);          moves it to an image of a torus
  //   const double& limit();        nodes count only while earliest() is below this
  //   double earliest(Node);
  //   void scan(Node, first, end);  looks at the sites of a leaf
  //   Box region();                 holds every site that could still count
  template <class Probe>
  void search(const Pattern& pattern, Index site, Probe& probe) const {
    const auto earliest = [&](Index place) { return probe.earliest(nodes_[place]); };
    const auto scan = [&](Index leaf) {
      probe.scan(nodes_[leaf], leaf * kLeafSize, end_of_leaf(leaf, pattern.count));
    };
    Index level = 0;
    Index index = site / kLeafSize;
    for (scan(index); level < levels_.top(); ++level, index /= 4) {
      if (nodes_[levels_.place(level, index)].sites.surrounds(probe.region())) return;
      levels_.descend(level, index & ~3U, index, probe.limit(), earliest, scan);
    }
    if (!pattern.periodic()) return;
    for (ImageRings rings; rings.widen(pattern, images_wanted(pattern, probe));) {
      while (rings.advance()) {
        probe.look_at(rings.image());
        levels_.descend(level, 0, kNoIndex, probe.limit(), earliest, scan);
      }
    }
    probe.look_at({});
  }

 private:
  template <class Probe>
  static Images images_wanted(const Pattern& pattern, const Probe& probe) {
    return images_meeting(probe.region(), pattern.frame);
  }

  Node* nodes_ = nullptr;
  Levels levels_;
};

// Sets maybe_collinear, which spares nearly all rays a search. It overwrites the scratch memory,
// which should have a few bytes for each site.
void flag_collinear_sites(Pattern& pattern, Span<unsigned char> scratch);

}  // namespace gilbert::tessellation
