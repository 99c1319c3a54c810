#include "tessellation/tree.hpp"

namespace gilbert::tessellation {
namespace {

Box rectangular_reach(const Pattern& pattern, Index first, Index verticals, Index end) {
  Box reach;
  for (Index site = first; site < verticals; ++site) {
    reach.low.x = std::min(reach.low.x, pattern.sites[site].at.x - pattern.longest(2 * site));
    reach.high.x = std::max(reach.high.x, pattern.sites[site].at.x + pattern.longest(2 * site + 1));
  }
  for (Index site = verticals; site < end; ++site) {
    reach.low.y = std::min(reach.low.y, pattern.sites[site].at.y - pattern.longest(2 * site));
    reach.high.y = std::max(reach.high.y, pattern.sites[site].at.y + pattern.longest(2 * site + 1));
  }
  return reach;
}

Box slanted_reach(const Pattern& pattern, Index first, Index end) {
  constexpr double kFar = 1e150;  // beyond any window, and unlike infinity safe to multiply by 0
  Box reach;
  for (Index ray = 2 * first; ray < 2 * end; ++ray) {
    const double length = std::min(pattern.longest(ray), kFar);
    reach.include(pattern.sites[site_of(ray)].at + length * pattern.heading(ray));
  }
  return reach;
}

Box reach_of_leaf(const Pattern& pattern, const Node& leaf, Index first, Index end) {
  const Box reach = pattern.slanted
                        ? slanted_reach(pattern, first, end)
                        : rectangular_reach(pattern, first, first + leaf.horizontals, end);
  return reach.widened({2 * pattern.tolerance, 2 * pattern.tolerance});
}

void widen_spread(const Pattern& pattern, Node& node, Index site, float spread_about_site) {
  const double sine = std::fabs(cross(pattern.directions[node.axis], pattern.directions[site]));
  node.spread = std::max(node.spread, static_cast<float>((sine + spread_about_site) * 1.0001));
}

}  // namespace

void Tree::build(const Pattern& pattern) {
  sites_ = pattern.count;
  starts_[1] = (sites_ + kLeafSize - 1) / kLeafSize;
  for (Index index = 0; index < leaves(); ++index) {
    const Index first = index * kLeafSize;
    Node& leaf = nodes_[index] = {{}, {}, first, 0, 0};
    for (Index site = first; site < end_of(index); ++site) {
      leaf.sites.include(pattern.sites[site].at);
      leaf.horizontals += pattern.sites[site].angle == 0 ? 1U : 0U;
      if (pattern.slanted) widen_spread(pattern, leaf, site, 0);
    }
    leaf.reach = reach_of_leaf(pattern, leaf, first, end_of(index));
  }

  for (top_ = 0; width(top_) > 1; ++top_) {
    starts_[top_ + 2] = starts_[top_ + 1] + (width(top_) + 3) / 4;
    for (Index index = 0; index < width(top_); ++index) {
      const Node& child = node(top_, index);
      Node& parent = node(top_ + 1, index / 4);
      if (index % 4 == 0) parent = child;
      parent.sites.include(child.sites);
      parent.reach.include(child.reach);
      if (pattern.slanted) widen_spread(pattern, parent, child.axis, child.spread);
    }
  }
}

Box Tree::reach_of_children(Index level, Index index) const {
  Box reach;
  for (Index child = 4 * index; child < std::min(4 * index + 4, width(level - 1)); ++child) {
    reach.include(node(level - 1, child).reach);
  }
  return reach;
}

void Tree::refit(const Pattern& pattern, Index leaf) {
  nodes_[leaf].reach = reach_of_leaf(pattern, nodes_[leaf], leaf * kLeafSize, end_of(leaf));
  for (Index level = 1, index = leaf / 4; level <= top_; ++level, index /= 4) {
    const Box reach = reach_of_children(level, index);
    Box& old = node(level, index).reach;
    if (reach.low.x == old.low.x && reach.low.y == old.low.y && reach.high.x == old.high.x &&
        reach.high.y == old.high.y) {
      return;
    }
    old = reach;
  }
}

}  // namespace gilbert::tessellation
