// Boxes round the sorted sites and round their lines, four to a parent, and the search through
// them.
#pragma once

#include <cstdlib>

#include "tessellation/pattern.hpp"
#include "tessellation/site_sorter.hpp"

namespace gilbert::tessellation {

struct Node {
  Box sites;
  // Holds the lines, and is endless where a ray still grows. In a rectangular pattern its x range
  // is that of the horizontal lines alone, and its y range that of the vertical ones.
  Box reach;
  // In a slanted pattern, `spread` bounds the sine of any line's angle to that of site `axis`.
  Index axis;
  float spread;
  Index horizontals;  // in a leaf
};

// A search is led by a probe, which has these members:
//   Point from;                  where it looks from; the search moves it to a torus's images
//   double limit;                nodes count only if earliest() is below this, which may shrink
//   double earliest(Node);
//   void scan(Node, first, end); looks at the sites of a leaf
//   Box region();                holds every site that could still count
class Tree {
 public:
  static Index nodes_for(Index sites) { return sites / kLeafSize * 4 / 3 + 2 * kMostLevels; }

  void attach(Node* nodes) { nodes_ = nodes; }
  void build(const Pattern& pattern);
  // Shrinks the reach of a leaf, and of the nodes above it, to the rays that have stopped.
  void refit(const Pattern& pattern, Index leaf);

  Index leaves() const { return width(0); }
  const Node& leaf(Index index) const { return nodes_[index]; }
  Index end_of(Index leaf) const { return std::min(sites_, (leaf + 1) * kLeafSize); }

  // Works outward from a site's own leaf, so that the cost does not grow with the pattern.
  template <class Probe>
  void search(const Pattern& pattern, Index site, Probe& probe) const {
    Index index = site / kLeafSize;
    probe.scan(nodes_[index], index * kLeafSize, end_of(index));
    for (Index level = 0; !node(level, index).sites.surrounds(probe.region()); ++level) {
      if (level == top_) {
        if (pattern.periodic()) search_images(pattern, probe);
        return;
      }
      descend(level, index & ~3U, index, probe);
      index /= 4;
    }
  }

 private:
  static constexpr Index kMostLevels = 13;
  static constexpr Index kNoNode = ~Index{0};

  // A node still to search, in one word to spare a board's stack. Its time is rounded down.
  struct Pending {
    static Pending of(double earliest, Index level, Index index) {
      const std::uint64_t time = earliest > 0 ? math::to_bits(earliest) >> 32U << 32U : 0;
      return {time | index << 4U | level};
    }
    double earliest() const {
      return word >> 32U > 0 ? math::from_bits(word >> 32U << 32U) : -kInfinity;
    }
    Index level() const { return static_cast<Index>(word) & 15U; }
    Index index() const { return static_cast<Index>(word) >> 4U; }

    std::uint64_t word;
  };

  Index width(Index level) const { return starts_[level + 1] - starts_[level]; }
  Node& node(Index level, Index index) const { return nodes_[starts_[level] + index]; }
  Box reach_of_children(Index level, Index index) const;

  // Searches up to four siblings, but for one, and all below them: the most promising first.
  template <class Probe>
  [[gnu::noinline]] void descend(Index level, Index first, Index skipped, Probe& probe) const {
    Pending stack[3 * kMostLevels + 1];
    Pending* top = stack;
    while (true) {
      Pending* const bottom = top;
      for (Index index = first; index < std::min(first + 4, width(level)); ++index) {
        if (index == skipped) continue;
        const double earliest = probe.earliest(node(level, index));
        if (!(earliest < probe.limit)) continue;
        const Pending found = Pending::of(earliest, level, index);
        Pending* place = top++;
        for (; place != bottom && place[-1].word < found.word; --place) *place = place[-1];
        *place = found;
      }
      while (true) {
        if (top == stack) return;
        --top;
        if (!(top->earliest() < probe.limit)) continue;
        if (top->level() > 0) break;
        probe.scan(nodes_[top->index()], top->index() * kLeafSize, end_of(top->index()));
      }
      level = top->level() - 1;
      first = 4 * top->index();
      skipped = kNoNode;
    }
  }

  // Ring by ring, since what a near image holds can rule out the far ones.
  template <class Probe>
  [[gnu::noinline]] void search_images(const Pattern& pattern, Probe& probe) const {
    const Point home = probe.from;
    const Point period = pattern.frame.size();
    // No horizontal or vertical ray is longer than a period.
    for (int ring = 1; ring == 1 || pattern.slanted; ++ring) {
      const Images range = images_meeting(probe.region(), pattern.frame);
      if (ring > std::max(std::max(-range.x0, range.x1), std::max(-range.y0, range.y1))) return;
      for (int y = std::max(-ring, range.y0); y <= std::min(ring, range.y1); ++y) {
        const bool whole_row = std::abs(y) == ring;
        for (int x = whole_row ? std::max(-ring, range.x0) : -ring; x <= std::min(ring, range.x1);
             x += whole_row ? 1 : 2 * ring) {
          if (x < range.x0) continue;
          probe.from = home - Point{x * period.x, y * period.y};
          descend(top_, 0, kNoNode, probe);
        }
      }
      probe.from = home;
    }
  }

  Node* nodes_ = nullptr;
  Index starts_[kMostLevels + 1] = {};  // of each level, from the leaves up
  Index top_ = 0;
  Index sites_ = 0;
};

}  // namespace gilbert::tessellation
