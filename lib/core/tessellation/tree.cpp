#include "tessellation/tree.hpp"

#include "base/hash.hpp"

namespace gilbert::tessellation {
namespace {

Box reach_of_leaf(const Pattern& pattern, const Tree::Node& leaf, Index index) {
  const Index verticals = index * kLeafSize + leaf.horizontals;
  Box reach;
  for (Index site = index * kLeafSize; site < verticals; ++site) {
    reach.low.x = std::min(reach.low.x, pattern.sites[site].at.x - pattern.longest(2 * site));
    reach.high.x = std::max(reach.high.x, pattern.sites[site].at.x + pattern.longest(2 * site + 1));
  }
  for (Index site = verticals; site < end_of_leaf(index, pattern.count); ++site) {
    reach.low.y = std::min(reach.low.y, pattern.sites[site].at.y - pattern.longest(2 * site));
    reach.high.y = std::max(reach.high.y, pattern.sites[site].at.y + pattern.longest(2 * site + 1));
  }
  const double rounding = pattern.margin(0) + 0x1p-50 * pattern.frame.largest_coordinate();
  return reach.widened({rounding, rounding});
}

// What both probes for threats share.
class RayProbe {
 public:
  explicit RayProbe(ThreatSearch& threats)
      : threats_(threats),
        pattern_(threats.pattern()),
        horizontal_(threats.heading().x != 0),
        along_(horizontal_ ? &Point::x : &Point::y),
        across_(horizontal_ ? &Point::y : &Point::x),
        sign_(is_forward(threats.ray()) ? 1 : -1),
        slack_(2 * pattern_.leeway(0)) {}

  void look_at(const Image& image) { threats_.look_at(image); }
  const double& limit() const { return threats_.limit(); }

 protected:
  // A box that lies ahead of the seed.
  Box ahead(double length, double half_width) const {
    Box box{threats_.from(), threats_.from()};
    Point& far_side = sign_ > 0 ? box.high : box.low;
    far_side.*along_ += sign_ * length;
    box.low.*across_ -= half_width;
    box.high.*across_ += half_width;
    return box.widened({slack_, slack_});
  }

  ThreatSearch& threats_;
  const Pattern& pattern_;
  bool horizontal_;
  double Point::*along_;
  double Point::*across_;
  double sign_;
  double slack_;  // covers every tolerance
};

// A crossing ray can come only from the right-angled triangle ahead.
class CrossingRayProbe : public RayProbe {
 public:
  explicit CrossingRayProbe(ThreatSearch& threats)
      : RayProbe(threats),
        clear_(pattern_.extents[threats.ray()] - slack_),
        // In the half model a forward ray meets only backward rays, and the reverse.
        lowest_(pattern_.half && sign_ < 0 ? -slack_ : -kInfinity),
        highest_(pattern_.half && sign_ > 0 ? slack_ : kInfinity) {}

  double earliest(const Tree::Node& node) const {
    const Point& from = threats_.from();
    const double level = from.*across_;
    const double to_low = sign_ * (node.sites.low.*along_ - from.*along_);
    const double to_high = sign_ * (node.sites.high.*along_ - from.*along_);
    const double above = node.sites.low.*across_ - level;
    const double below = level - node.sites.high.*across_;
    const double gap = std::max(above, below) - slack_;
    const double missed =
        std::max(std::max(node.reach.low.*across_ - level, level - node.reach.high.*across_),
                 std::max(lowest_ + above, below - highest_));
    const double behind = std::max(gap, clear_) - std::max(to_low, to_high);
    if (std::max(missed, behind) > 0) return kInfinity;
    return std::max(std::min(to_low, to_high) - slack_, gap);
  }

  void scan(const Tree::Node& leaf, Index first, Index end) {
    const Point from = threats_.from();
    (horizontal_ ? first : end) = first + leaf.horizontals;
    // Sites are in order of x, so this tends to meet the nearest first.
    for (Index left = end - first; left > 0; --left) {
      const Index site = sign_ > 0 ? end - left : first + left - 1;
      const Point& at = pattern_.sites[site].at;
      const double distance = sign_ * (at.*along_ - from.*along_);
      const double offset = from.*across_ - at.*across_;
      const double needed = std::fabs(offset) - slack_;
      if (!(needed <= distance && distance - slack_ <= limit())) continue;
      if (offset < lowest_ || offset > highest_) continue;
      if (needed <= pattern_.longest(ray_of(site, offset > 0))) threats_.consider(site);
    }
  }

  Box region() const { return ahead(limit(), limit()); }

 private:
  double clear_;             // no threat is left before this distance
  double lowest_, highest_;  // of the ray's offset from a seed that can stop it
};

// A collinear ray can come only from straight ahead, and from twice as far.
class CollinearRayProbe : public RayProbe {
 public:
  using RayProbe::RayProbe;

  double earliest(const Tree::Node& node) const {
    if (!node.sites.meets(region())) return kInfinity;
    const Point& nearer = sign_ > 0 ? node.sites.low : node.sites.high;
    return sign_ * (nearer.*along_ - threats_.from().*along_) / 2 - slack_;
  }

  void scan(const Tree::Node& leaf, Index first, Index end) {
    (horizontal_ ? end : first) = first + leaf.horizontals;
    for (Index site = first; site < end; ++site) {
      const double gap = pattern_.sites[site].at.*across_ - threats_.from().*across_;
      if (std::fabs(gap) <= slack_) threats_.consider(site);
    }
  }

  Box region() const { return ahead(2 * limit(), 0); }
};

template <class Probe>
void search_with(const Tree& tree, ThreatSearch& threats) {
  Probe probe(threats);
  tree.search(threats.pattern(), site_of(threats.ray()), probe);
}

// Calls `visit` with one or two hashes of a site's line. Collinear sites have one in common.
template <class Visit>
void hash_line(const Pattern& pattern, const Site& site, std::uint64_t salt, Visit visit) {
  constexpr double kTolerancesPerBin = 64;
  const std::uint64_t angle = math::to_bits(site.angle) ^ salt << 63U;
  const auto across = site.angle == 0 ? &Point::y : &Point::x;
  double level = site.at.*across - pattern.frame.low.*across;
  // A line just below a torus's upper edge is collinear with one on its lower edge.
  const double period = pattern.frame.size().*across;
  if (pattern.periodic() && period - level < kTolerancesPerBin * pattern.tolerance) level -= period;
  const double bin = level / (kTolerancesPerBin * pattern.tolerance);
  const auto below = static_cast<std::int64_t>(bin - 2 / kTolerancesPerBin);
  const auto above = static_cast<std::int64_t>(bin + 2 / kTolerancesPerBin);
  visit(mix(angle + static_cast<std::uint64_t>(below)));
  if (above != below) visit(mix(angle + static_cast<std::uint64_t>(above)));
}

// Clears the flags of sites that share no hash with another flagged one. Each hash picks a pair of
// bits: seen, and seen again.
void sieve_collinear_sites(Pattern& pattern, Span<unsigned char> scratch, std::uint64_t salt) {
  std::fill(scratch.begin(), scratch.end(), 0);
  const auto byte = [&](std::uint64_t hash) -> unsigned char& {
    return scratch[static_cast<std::size_t>((hash >> 32U) * scratch.size() >> 32U)];
  };
  const auto seen_bit = [](std::uint64_t hash) { return 1U << (hash & 6U); };

  for (const Site& site : Span(pattern.sites, pattern.count)) {
    if (!site.maybe_collinear) continue;
    hash_line(pattern, site, salt, [&](std::uint64_t hash) {
      const unsigned old = byte(hash);
      byte(hash) = static_cast<unsigned char>(old | seen_bit(hash) | (old & seen_bit(hash)) << 1U);
    });
  }
  for (Site& site : Span(pattern.sites, pattern.count)) {
    if (!site.maybe_collinear) continue;
    bool shared = false;
    hash_line(pattern, site, salt,
              [&](std::uint64_t hash) { shared |= (byte(hash) & seen_bit(hash) << 1U) != 0; });
    site.maybe_collinear = shared;
  }
}

}  // namespace

void Tree::build(Node* nodes, const Pattern& pattern) {
  GILBERT_ASSERT(!pattern.slanted);
  nodes_ = nodes;
  levels_ = Levels(leaves_for(pattern.count));
  for (Index index = 0; index < levels_.width(0); ++index) {
    Node& leaf = nodes_[index] = {{}, {}, 0};
    for (Index site = index * kLeafSize; site < end_of_leaf(index, pattern.count); ++site) {
      leaf.sites.include(pattern.sites[site].at);
      leaf.horizontals += pattern.sites[site].angle == 0 ? 1U : 0U;
    }
    leaf.reach = reach_of_leaf(pattern, leaf, index);
  }
  for (Index level = 0; level < levels_.top(); ++level) {
    for (Index index = 0; index < levels_.width(level); ++index) {
      const Node& child = nodes_[levels_.place(level, index)];
      Node& parent = nodes_[levels_.place(level + 1, index / 4)];
      if (index % 4 == 0) parent = child;
      parent.sites.include(child.sites);
      parent.reach.include(child.reach);
    }
  }
}

void Tree::refit(const Pattern& pattern, Index leaf) {
  nodes_[leaf].reach = reach_of_leaf(pattern, nodes_[leaf], leaf);
  for (Index level = 1, index = leaf / 4; level <= levels_.top(); ++level, index /= 4) {
    Box reach;
    for (Index child = 4 * index; child < levels_.end_of_children(level, index); ++child) {
      reach.include(nodes_[levels_.place(level - 1, child)].reach);
    }
    Box& old = nodes_[levels_.place(level, index)].reach;
    if (reach == old) return;
    old = reach;
  }
}

void Tree::find_threats(ThreatSearch& threats) const {
  const Pattern& pattern = threats.pattern();
  GILBERT_ASSERT(!pattern.timed());
  const Index site = site_of(threats.ray());
  search_with<CrossingRayProbe>(*this, threats);
  if (pattern.sites[site].maybe_collinear) {
    search_with<CollinearRayProbe>(*this, threats);
  } else if (pattern.periodic()) {  // the line may still close on itself
    threats.look_at({static_cast<int>(threats.heading().x), static_cast<int>(threats.heading().y)});
    threats.consider(site);
  }
}

// A few sites in a hundred pass the first sieve by chance, and hardly any of those the second.
void flag_collinear_sites(Pattern& pattern, Span<unsigned char> scratch) {
  for (Site& site : Span(pattern.sites, pattern.count)) site.maybe_collinear = 1;
  for (const std::uint64_t salt : {0U, 1U}) sieve_collinear_sites(pattern, scratch, salt);
}

}  // namespace gilbert::tessellation
