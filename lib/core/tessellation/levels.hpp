// The shape of a tree with four children to a parent, and the ways to search one.
#pragma once

#include <cstdlib>

#include "tessellation/pattern.hpp"

namespace gilbert::tessellation {

// The grid and the narrow bundles change only the speed, and only of more seeds than a
// microcontroller has room for. It saves their flash.
#if defined(__ARM_ARCH_PROFILE) && __ARM_ARCH_PROFILE == 'M'
inline constexpr bool kForManySeeds = false;
#else
inline constexpr bool kForManySeeds = true;
#endif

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
        const Pending found = Pending::of(distance, level, index % 4);
        Pending* slot = top++;
        for (; slot != bottom && slot[-1].word < found.word; --slot) *slot = slot[-1];
        *slot = found;
      }
      while (true) {
        if (top == stack) return;
        --top;
        if (!(top->earliest() < limit)) continue;
        // Every pending node is a sibling of the last one searched, or of an ancestor of that.
        first = first >> 2 * (top->level() - level) & ~3U;
        level = top->level();
        if (level > 0) break;
        scan(first + top->child());
      }
      --level;
      first = 4 * (first + top->child());
      skipped = kNoIndex;
    }
  }

 private:
  static constexpr Index kMostLevels = 13;  // enough for 2^24 leaves

  // A node still to search, in one word of the machine to spare a board's stack. Its distance is
  // rounded down to make room for its level, and for which child it is.
  struct Pending {
    static constexpr unsigned kDroppedBits = 64 - 8 * sizeof(std::size_t);
    static constexpr std::size_t kDistanceBits = ~std::size_t{63};

    static Pending of(double earliest, Index level, Index child) {
      const std::uint64_t distance = earliest > 0 ? math::to_bits(earliest) >> kDroppedBits : 0;
      return {(static_cast<std::size_t>(distance) & kDistanceBits) | child << 4U | level};
    }
    double earliest() const {
      const std::uint64_t distance = word & kDistanceBits;
      return distance > 0 ? math::from_bits(distance << kDroppedBits) : -kInfinity;
    }
    Index level() const { return word & 15U; }
    Index child() const { return word >> 4U & 3U; }

    std::size_t word;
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

// Goes through the images of a torus but its home. They are taken ring by ring, since what a near
// image holds can shrink the range that is still wanted.
class ImageRings {
 public:
  // Gives false if the next ring holds nothing of `wanted`.
  bool widen(const Pattern& pattern, const Images& wanted);
  // Moves to the next image of the ring, or gives false.
  bool advance();
  const Image& image() const { return image_; }

 private:
  Images wanted_{};
  Image image_;
  int ring_ = 0;
  int sides_begun_ = 4;
  int left_on_side_ = 0;
};

}  // namespace gilbert::tessellation
