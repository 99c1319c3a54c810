// Sums over the Poisson count of seeds that decide whether a ray reaches a scaled length.
#pragma once

#include <algorithm>
#include <cstddef>

#include "base/arithmetic.hpp"

namespace gilbert::analysis {

// Only rays that nearly all run parallel are as long as this with any chance. Their law is smooth
// over many units, and finer detail is noise, so the sums can be coarser there.
inline constexpr double kLongLength = 64;

// The sums visit the *nodes*: every count of seeds up to here, and then 16 to 32 counts in each
// standard deviation. So a sum has a few hundred terms, however long the ray.
inline constexpr auto kFirstSparseNode = static_cast<std::size_t>(kLongLength * kLongLength);

// The distance between the nodes around n, which is a power of two.
constexpr std::size_t node_spacing(std::size_t n) {
  if (n < kFirstSparseNode) return 1;
  std::size_t spacing = 4;
  for (n /= 4; n >= kFirstSparseNode; n /= 4) spacing *= 2;
  return spacing;
}

struct SeedsNode {
  std::size_t n;
  std::size_t below, above;  // the distances to its neighbours
  double chance;             // in proportion to the Poisson chance of n

  // That of all the counts that it stands for.
  double total_chance() const { return chance * (static_cast<double>(below + above) / 2); }
};

// Calls visit(node) for the nodes that matter where the mean count is x^2.
template <class Visit>
void for_each_likely_node(double x, Visit visit) {
  const double mean = x * x;
  const double spread = (x < kLongLength ? 12 : 6) * x;
  const auto first = static_cast<std::size_t>(std::max(mean - spread, 0.0));
  const auto end = static_cast<std::size_t>(mean + spread + 30);
  const std::size_t spacing = node_spacing(first);
  for (SeedsNode node{first & ~(spacing - 1), spacing, spacing, 1}; node.n < end;) {
    node.above = node_spacing(node.n);
    visit(node);
    // The ratios of successive chances, each taken as the middle one.
    double ratio = mean / (static_cast<double>(2 * node.n + node.above + 1) / 2);
    for (std::size_t power = 1; power < node.above; power *= 2) ratio *= ratio;
    node = {node.n + node.above, node.above, 0, node.chance * ratio};
  }
}

}  // namespace gilbert::analysis
