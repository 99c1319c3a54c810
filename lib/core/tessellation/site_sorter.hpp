// Puts the sites in the order of a k-d tree, which depends on their positions alone.
#pragma once

#include "tessellation/pattern.hpp"

namespace gilbert::tessellation {

inline constexpr Index kLeafSize = 16;

constexpr Index leaves_for(Index sites) { return (sites + kLeafSize - 1) / kLeafSize; }
constexpr Index end_of_leaf(Index leaf, Index sites) {
  return std::min(sites, (leaf + 1) * kLeafSize);
}

// Afterwards each aligned run of kLeafSize 2^k sites fills a box that no other site is inside.
// Within a leaf, the horizontal sites come first.
class SiteSorter {
 public:
  void start(const Pattern& pattern);
  // Gives true when the sites are in order. Fails with GILBERT_SEED_DUPLICATE, and sets `fault`.
  Result<bool> step(Pattern& pattern, SeedFault& fault);
  // How many sites are in their final places.
  Index sorted() const { return depth_ > 0 ? pending_[depth_ - 1].begin : 0; }

 private:
  struct Range {
    Index begin, end;
  };

  Range pending_[28];
  Index depth_ = 0;
};

}  // namespace gilbert::tessellation
