#include "tessellation/threats.hpp"

#include <cstring>

#include "base/hash.hpp"

namespace gilbert::tessellation {
namespace {

// What all probes for threats share.
struct RayProbe {
  RayProbe(const Pattern& grown, Index own, Threat& first)
      : pattern(grown),
        threat(first),
        from(grown.sites[site_of(own)].at),
        limit(first.time),
        tolerance(grown.tolerance),
        ray(own) {}

  void record(const Threat& found) {
    threat = found;
    limit = found.time;
  }

  const Pattern& pattern;
  Threat& threat;
  Point from;
  double limit;
  double tolerance;
  Index ray;
};

// A horizontal or vertical ray can be stopped only from the right-angled triangle ahead of it.
class RectangularProbe : public RayProbe {
 public:
  RectangularProbe(const Pattern& grown, Index own, Threat& first)
      : RayProbe(grown, own, first),
        horizontal_(grown.sites[site_of(own)].angle == 0),
        along_(horizontal_ ? &Point::x : &Point::y),
        across_(horizontal_ ? &Point::y : &Point::x),
        sign_(is_forward(own) ? 1 : -1),
        clear_(-grown.lengths[own] - 4 * tolerance),
        // A horizontal ray wins ties.
        latest_(horizontal_ ? -tolerance * (1 + 0x1p-52) - 1e-300 : tolerance),
        // In the half model a forward ray meets only backward rays, and the reverse.
        lowest_(grown.half && !is_forward(own) ? -tolerance : -kInfinity),
        highest_(grown.half && is_forward(own) ? tolerance : kInfinity) {}

  double earliest(const Node& node) const {
    const double level = from.*across_;
    const double to_low = sign_ * (node.sites.low.*along_ - from.*along_);
    const double to_high = sign_ * (node.sites.high.*along_ - from.*along_);
    const double above = node.sites.low.*across_ - level;
    const double below = level - node.sites.high.*across_;
    const double gap = std::max(above, below) - tolerance;
    const double missed =
        std::max(std::max(node.reach.low.*across_ - level, level - node.reach.high.*across_),
                 std::max(lowest_ + above, below - highest_));
    const double behind = std::max(gap, clear_) - std::max(to_low, to_high);
    return std::max(missed, behind) > 0 ? kInfinity : std::max(std::min(to_low, to_high), gap);
  }

  void scan(const Node& leaf, Index first, Index end) {
    (horizontal_ ? first : end) = first + leaf.horizontals;
    for (Index site = first; site < end; ++site) {
      const Point& at = pattern.sites[site].at;
      const double time = sign_ * (at.*along_ - from.*along_);
      const double offset = from.*across_ - at.*across_;
      const double needed = std::fabs(offset);
      if (!(needed - time <= latest_ && time < limit)) continue;
      if (offset < lowest_ || offset > highest_) continue;
      const Index other = 2 * site + (offset > 0 ? 1 : 0);
      if (needed <= pattern.longest(other) + tolerance) record({time, time, needed, other});
    }
  }

  Box region() const {
    Box box{from, from};
    Point& ahead = sign_ > 0 ? box.high : box.low;
    ahead.*along_ += sign_ * limit;
    box.low.*across_ -= limit;
    box.high.*across_ += limit;
    return box.widened({2 * tolerance, 2 * tolerance});
  }

 private:
  bool horizontal_;
  double Point::*along_;
  double Point::*across_;
  double sign_;
  double clear_;   // no threat is left before this
  double latest_;  // how much later than this ray a blocker may arrive
  double lowest_, highest_;
};

// How far a box lies from the line through a point; negative if the line cuts it.
double gap_to_line(const Box& box, const Point& point, const Point& direction) {
  const Point low = box.low - point;
  const Point high = box.high - point;
  const double a = direction.x * low.y;
  const double b = direction.x * high.y;
  const double c = direction.y * low.x;
  const double d = direction.y * high.x;
  return std::max(std::min(a, b) - std::max(c, d), std::min(c, d) - std::max(a, b));
}

double squared_distance(const Box& box, const Point& p) {
  const Point gap = p - Point{std::min(std::max(p.x, box.low.x), box.high.x),
                              std::min(std::max(p.y, box.low.y), box.high.y)};
  return dot(gap, gap);
}

// A ray at any angle can be stopped by time t only from the disc of radius t about its tip.
class SlantedProbe : public RayProbe {
 public:
  SlantedProbe(const Pattern& grown, Index own, Threat& first)
      : RayProbe(grown, own, first), heading_(grown.heading(own)) {}

  double earliest(const Node& node) const {
    const Point tip = from + limit * heading_;
    const double radius = limit + 4 * tolerance;
    if (squared_distance(node.sites, tip) > radius * radius) return kInfinity;
    if (!node.reach.meets(Box::spanning(from, tip))) return kInfinity;
    if (gap_to_line(node.reach, from, heading_) > 0) return kInfinity;
    double time = std::sqrt(squared_distance(node.sites, from)) / 2;
    if (node.spread < 0.5F) {  // lines that are nearly parallel to the ray close in slowly
      const double speed = std::fabs(cross(heading_, pattern.directions[node.axis])) + node.spread;
      if (speed == 0) return kInfinity;
      time = std::max(time, (gap_to_line(node.sites, from, heading_) - tolerance) / speed);
    }
    return time - 2 * tolerance;
  }

  void scan(const Node& /*leaf*/, Index first, Index end) {
    for (Index site = first; site < end; ++site) {
      const Point offset = pattern.sites[site].at - from;
      const double sine = cross(heading_, pattern.directions[site]);
      const double own_part = cross(offset, pattern.directions[site]);
      const double other_part = cross(offset, heading_);
      // A rough test without division, which few sites pass.
      const double scaled = std::copysign(1.0, sine) * own_part;
      if (std::max(scaled - limit * std::fabs(sine), std::fabs(other_part) - scaled) >
          4 * tolerance + 0x1p-50 * scaled) {
        continue;
      }
      if (sine != 0) consider(site, own_part / sine, other_part / sine);
    }
  }

  Box region() const {
    const Point tip = from + limit * heading_;
    return Box{tip, tip}.widened({limit + 4 * tolerance, limit + 4 * tolerance});
  }

 private:
  void consider(Index site, double time, double along_other) {
    const double needed = std::fabs(along_other);
    const Index other = 2 * site + (along_other > 0 ? 1 : 0);
    if (!(time < limit && needed <= pattern.longest(other) + tolerance)) return;
    const bool wins_ties = pattern.sites[site_of(ray)].angle < pattern.sites[site].angle;
    if (wins_ties ? needed - time < -tolerance : needed - time <= tolerance) {
      record({time, time, needed, other});
    }
  }

  Point heading_;
};

// A ray stops halfway to a collinear seed ahead, or where that seed's line ends.
class HeadOnProbe : public RayProbe {
 public:
  HeadOnProbe(const Pattern& grown, Index own, Threat& first)
      : RayProbe(grown, own, first), heading_(grown.heading(own)) {}

  double earliest(const Node& node) const {
    if (!node.sites.meets(region()) || gap_to_line(node.sites, from, heading_) > 2 * tolerance) {
      return kInfinity;
    }
    return std::sqrt(squared_distance(node.sites, from)) / 2 - tolerance;
  }

  void scan(const Node& /*leaf*/, Index first, Index end) {
    const double angle = pattern.sites[site_of(ray)].angle;
    for (Index site = first; site < end; ++site) {
      const Point offset = pattern.sites[site].at - from;
      if (std::fabs(cross(heading_, offset)) <= tolerance && pattern.sites[site].angle == angle) {
        consider(site, dot(heading_, offset));
      }
    }
  }

  Box region() const {
    return Box::spanning(from, from + 2 * limit * heading_).widened({2 * tolerance, 2 * tolerance});
  }

  void consider(Index site, double distance) {
    if (!(distance > 0)) return;
    const Index other = 2 * site + (is_forward(ray) ? 0 : 1);
    const double needed = std::min(distance / 2, pattern.longest(other));
    // Placed late, so that a line across the meeting point is the one that is named.
    const double time = distance - needed + 2 * tolerance;
    if (time < limit) record({time, distance - needed, needed, other | kHeadOn});
  }

 private:
  Point heading_;
};

Threat wall_threat(const Pattern& pattern, Index ray) {
  const Point at = pattern.sites[site_of(ray)].at;
  const Point heading = pattern.heading(ray);
  const Box& frame = pattern.frame;
  const double to_side = heading.x > 0 ? frame.high.x - at.x : at.x - frame.low.x;
  const double to_end = heading.y > 0 ? frame.high.y - at.y : at.y - frame.low.y;
  const double sideways = heading.x == 0 ? kInfinity : to_side / std::fabs(heading.x);
  const double endways = heading.y == 0 ? kInfinity : to_end / std::fabs(heading.y);
  const double length = std::min(sideways, endways);
  const Wall side = heading.x > 0 ? kRightWall : kLeftWall;
  const Wall end = heading.y > 0 ? kTopWall : kBottomWall;
  // Placed early, so that the wall is named rather than a line that ends on it.
  return {length - pattern.tolerance, length, 0, sideways < endways ? side : end};
}

void find_head_on(const Pattern& pattern, const Tree& tree, Index ray, Threat& threat) {
  const Site& site = pattern.sites[site_of(ray)];
  const bool may_wind = pattern.periodic() && 2 * threat.time >= pattern.frame.shorter_side();
  if (!site.maybe_collinear && !may_wind) return;
  HeadOnProbe probe(pattern, ray, threat);
  if (may_wind && is_axial(site)) {
    probe.consider(site_of(ray), dot(pattern.direction(site_of(ray)), pattern.frame.size()));
    if (!site.maybe_collinear) return;
  }
  tree.search(pattern, site_of(ray), probe);
}

// Calls `visit` with one or two hashes. Collinear sites have one in common.
template <class Visit>
void hash_line(const Pattern& pattern, Index index, Visit visit) {
  const Site& site = pattern.sites[index];
  const std::uint64_t angle = math::to_bits(site.angle);
  if (pattern.periodic() && !is_axial(site)) return visit(mix(angle));
  const double offset = cross(pattern.direction(index), site.at) / (64 * pattern.tolerance);
  const auto below = static_cast<std::int64_t>(offset - 1.0 / 32);
  const auto above = static_cast<std::int64_t>(offset + 1.0 / 32);
  visit(mix(angle + static_cast<std::uint64_t>(below)));
  if (above != below) visit(mix(angle + static_cast<std::uint64_t>(above)));
}

}  // namespace

Threat first_threat(const Pattern& pattern, const Tree& tree, Index ray, double limit) {
  Threat threat{limit, 0, 0, kNoThreat};
  if (!pattern.periodic()) {
    const Threat wall = wall_threat(pattern, ray);
    if (wall.time < limit) threat = wall;
  }
  if (pattern.slanted) {
    SlantedProbe probe(pattern, ray, threat);
    tree.search(pattern, site_of(ray), probe);
  } else {
    RectangularProbe probe(pattern, ray, threat);
    tree.search(pattern, site_of(ray), probe);
  }
  find_head_on(pattern, tree, ray, threat);
  return threat;
}

// Each hash picks a pair of bits: seen, and seen again. One site in sixty is flagged by chance.
void flag_collinear_sites(Pattern& pattern) {
  const std::uint64_t size = std::uint64_t{pattern.count} * 2 * sizeof(double);
  auto* table = reinterpret_cast<unsigned char*>(pattern.lengths);
  std::memset(table, 0, static_cast<std::size_t>(size));
  const auto byte = [&](std::uint64_t hash) { return table + ((hash >> 32U) * size >> 32U); };
  const auto seen_bit = [](std::uint64_t hash) { return 1U << (hash & 6U); };

  for (Index site = 0; site < pattern.count; ++site) {
    hash_line(pattern, site, [&](std::uint64_t hash) {
      const unsigned old = *byte(hash);
      *byte(hash) = static_cast<unsigned char>(old | seen_bit(hash) | (old & seen_bit(hash)) << 1U);
    });
  }
  for (Index site = 0; site < pattern.count; ++site) {
    hash_line(pattern, site, [&](std::uint64_t hash) {
      if ((*byte(hash) & seen_bit(hash) << 1U) != 0) pattern.sites[site].maybe_collinear = 1;
    });
  }
}

}  // namespace gilbert::tessellation
