// The shape of a tree with four children to a parent, and the ways to search one.
#pragma once

#include <cstdlib>

#include "tessellation/pattern.hpp"

namespace gilbert::tessellation {

// Nodes are stored level by level, from the leaves up. Node i has the children 4i to 4i + 3.
class Levels {
 public:
  static constexpr Index nodes_for(Index leaves) {
    Index nodes = leaves;
    for (; leaves > 1; nodes += leaves) leaves = (leaves + 3) / 4;
    return nodes;
  }

  Levels() = default;
  explicit Levels(Index leaves) {
    starts_[1] = leaves;
    for (; width(top_) > 1; ++top_) starts_[top_ + 2] = starts_[top_ + 1] + (width(top_) + 3) / 4;
  }

  Index top() const { return top_; }
  Index width(Index level) const { return starts_[level + 1] - starts_[level]; }
  Index place(Index level, Index index) const { return starts_[level] + index; }
  Index end_of_children(Index level, Index index) const {
    return std::min(4 * index + 4, width(level - 1));
  }

  // Calls visit(leaf), in order, for the leaves that are reached through nodes that pass
  // wanted(place).
  template <class Wanted, class Visit>
  void for_each_leaf(Wanted wanted, Visit visit) const {
    for (Index level = top_, index = 0; index < width(level);) {
      if (wanted(place(level, index))) {
        if (level > 0) {
          --level;
          index *= 4;
          continue;
        }
        visit(index);
      }
      for (++index; index % 4 == 0; index /= 4) ++level;
    }
  }

  // Searches the siblings from `first`, but for `skipped`, and all below them, the most promising
  // first. Nodes count only while earliest(place) is below `limit`, which scan(leaf) may lower.
  template <class Earliest, class Scan>
  [[gnu::noinline]] void descend(Index level, Index first, Index skipped, const double& limit,
                                 Earliest earliest, Scan scan) const {
    Pending stack[3 * kMostLevels + 1];
    Pending* top = stack;
    while (true) {
      Pending* const bottom = top;
      for (Index index = first; index < std::min(first + 4, width(level)); ++index) {
        if (index == skipped) continue;
        const double distance = earliest(place(level, index));
        if (!(distance < limit)) continue;
        const Pending found = Pending::of(distance, level, index);
        Pending* slot = top++;
        for (; slot != bottom && slot[-1].word < found.word; --slot) *slot = slot[-1];
        *slot = found;
      }
      while (true) {
        if (top == stack) return;
        --top;
        if (!(top->earliest() < limit)) continue;
        if (top->level() > 0) break;
        scan(top->index());
      }
      level = top->level() - 1;
      first = 4 * top->index();
      skipped = kNoIndex;
    }
  }

 private:
  static constexpr Index kMostLevels = 13;  // enough for 2^24 leaves

  // A node still to search, in one word to spare a board's stack. Its distance is rounded down.
  struct Pending {
    static Pending of(double earliest, Index level, Index index) {
      const std::uint64_t distance = earliest > 0 ? math::to_bits(earliest) >> 32U << 32U : 0;
      return {distance | index << 4U | level};
    }
    double earliest() const {
      return word >> 32U > 0 ? math::from_bits(word >> 32U << 32U) : -kInfinity;
    }
    Index level() const { return static_cast<Index>(word) & 15U; }
    Index index() const { return static_cast<Index>(word) >> 4U; }

    std::uint64_t word;
  };

  Index starts_[kMostLevels + 1] = {};
  Index top_ = 0;
};

// A tree of plain boxes, in memory for Levels::nodes_for(leaves) of them.
class BoxTree {
 public:
  template <class BoxOfLeaf>
  void build(Box* boxes, Index leaves, BoxOfLeaf box_of_leaf) {
    boxes_ = boxes;
    levels_ = Levels(leaves);
    for (Index leaf = 0; leaf < leaves; ++leaf) boxes[leaf] = box_of_leaf(leaf);
    for (Index level = 0; level < levels_.top(); ++level) {
      for (Index index = 0; index < levels_.width(level); ++index) {
        Box& parent = boxes[levels_.place(level + 1, index / 4)];
        if (index % 4 == 0) parent = {};
        parent.include(boxes[levels_.place(level, index)]);
      }
    }
  }

  const Box& leaf(Index index) const { return boxes_[index]; }

  template <class Wanted, class Visit>
  void for_each_leaf(Wanted wanted, Visit visit) const {
    levels_.for_each_leaf([&](Index place) { return wanted(boxes_[place]); }, visit);
  }

 private:
  const Box* boxes_ = nullptr;
  Levels levels_;
};

// Calls visit(image) for the images of a torus but its home, until that gives false. They are taken
// ring by ring, since what a near image holds can shrink range(), which gives those still wanted.
template <class Range, class Visit>
void for_each_other_image(const Pattern& pattern, Range range, Visit visit) {
  // No horizontal or vertical ray is longer than a period.
  for (int ring = 1; ring == 1 || pattern.slanted; ++ring) {
    const Images wanted = range();
    if (ring > std::max(std::max(-wanted.x0, wanted.x1), std::max(-wanted.y0, wanted.y1))) return;
    const Images sides[] = {{-ring, -ring, ring, -ring},
                            {-ring, ring, ring, ring},
                            {-ring, 1 - ring, -ring, ring - 1},
                            {ring, 1 - ring, ring, ring - 1}};
    for (const Images& side : sides) {
      const int first_x = std::max(side.x0, wanted.x0);
      const int last_x = std::min(side.x1, wanted.x1);
      const int last_y = std::min(side.y1, wanted.y1);
      for (int y = std::max(side.y0, wanted.y0); y <= last_y && first_x <= last_x; ++y) {
        for (int x = first_x; x <= last_x; ++x) {
          if (!visit(Image{x, y})) return;
        }
      }
    }
  }
}

}  // namespace gilbert::tessellation
