#include "tessellation/lines.hpp"

#include "tessellation/random_seeds.hpp"

namespace gilbert::tessellation {
namespace {

// The ray of the collinear line that grows toward this one.
Index facing_ray(const Pattern& pattern, Index ray) {
  const Index other = site_of(pattern.fates[ray].other());
  return ray_of(other, dot(pattern.heading(ray), pattern.direction(other)) < 0);
}

// From the ray's seed to that of the collinear line that stopped it.
double distance_between_seeds(const Pattern& pattern, Index ray) {
  const Site& own = pattern.sites[site_of(ray)];
  const Site& other = pattern.sites[site_of(pattern.fates[ray].other())];
  const Point shift = pattern.shift(image_of_blocker(pattern, ray));
  return dot(pattern.heading(ray), &other == &own ? shift : other.at - (own.at - shift));
}

// How far the facing ray of two that stopped each other had grown when they met.
double facing_share(const Pattern& pattern, Index ray, double distance) {
  if (!pattern.timed()) return distance / 2;
  const Index own = site_of(ray);
  const Index other = site_of(pattern.fates[ray].other());
  const double lead = pattern.birth(own) - pattern.birth(other) + distance / pattern.speed(own);
  return std::clamp(lead / (1 / pattern.speed(own) + 1 / pattern.speed(other)), 0.0, distance);
}

// A ray ends where it meets the facing ray, or at that ray's tip if something else stopped it.
double length_head_on(const Pattern& pattern, Index ray) {
  const double distance = distance_between_seeds(pattern, ray);
  const Index facing = facing_ray(pattern, ray);
  double share = pattern.extents[facing];
  if (meets_head_on(pattern, ray)) {
    share = facing_share(pattern, ray, distance);
  } else if (meets_head_on(pattern, facing)) {  // with a third line, which this ray ran beside
    const double between = distance_between_seeds(pattern, facing);
    share = between - facing_share(pattern, facing, between);
  }
  const double extent = pattern.extents[ray];
  const double play = 2 * pattern.longest_overlap(2 * distance);
  return std::clamp(distance - share, std::max(extent - play, 0.0), extent + play);
}

bool lands_on_wall(const Pattern& pattern, Index ray, Landing& landing) {
  const Fate::Kind kind = pattern.fates[ray].kind();
  if (kind != Fate::kWall && (kind != Fate::kLine || pattern.walls == nullptr ||
                              pattern.walls->is_far_from(pattern.tip(ray)))) {
    return false;
  }
  return pattern.walls->lands(pattern, ray, landing);
}

Point point_on_ray(const Pattern& pattern, Index ray, double length) {
  return position_of(pattern, site_of(ray)) + (pattern.scale * length) * pattern.heading(ray);
}

Point end_head_on(const Pattern& pattern, Index ray, double length) {
  const Point end = point_on_ray(pattern, ray, length);
  if (pattern.periodic() || pattern.timed() || !meets_head_on(pattern, ray)) return end;
  const Point middle = 0.5 * (position_of(pattern, site_of(ray)) +
                              position_of(pattern, site_of(pattern.fates[ray].other())));
  const Point heading = pattern.heading(ray);
  return {heading.x == 0 ? end.x : middle.x, heading.y == 0 ? end.y : middle.y};
}

// An end on a horizontal or vertical line takes that line's coordinate exactly.
Point end_across(const Pattern& pattern, Index ray) {
  const Point end = point_on_ray(pattern, ray, pattern.extents[ray]);
  if (pattern.fates[ray].kind() != Fate::kLine) return end;
  const Index blocker = site_of(pattern.fates[ray].other());
  if (!is_axial(pattern.sites[blocker])) return end;
  const Point on_line = nearest_copy(pattern, position_of(pattern, blocker), end);
  return pattern.sites[blocker].angle == 0 ? Point{end.x, on_line.y} : Point{on_line.x, end.y};
}

// A ray that ends on the overlap of two collinear lines has met the one that truly covers that
// point.
Index blocking_site(const Pattern& pattern, Index ray) {
  const Index other = pattern.fates[ray].other();
  if (pattern.fates[ray].kind() != Fate::kLine || pattern.fates[other].kind() != Fate::kHeadOn) {
    return site_of(other);
  }
  const Point tip = pattern.tip(other);
  const double from_tip = norm(nearest_copy(pattern, pattern.tip(ray), tip) - tip);
  const double length = length_head_on(pattern, other);
  const bool in_overlap = from_tip < pattern.extents[other] - length - pattern.tie(length);
  return site_of(in_overlap ? pattern.fates[other].other() : other);
}

class CrossingProbe {
 public:
  CrossingProbe(const Pattern& pattern, Index site, void* context,
                void (*found)(void*, const Crossing&))
      : pattern_(pattern),
        site_(site),
        context_(context),
        found_(found),
        from_(pattern.sites[site].at),
        slack_(pattern.margin(0)) {}

  void look_at(const Image& image) {
    image_ = image;
    from_ = pattern_.sites[site_].at - pattern_.shift(image);
  }
  const double& limit() const { return kInfinity; }

  double earliest(const Tree::Node& node) const {
    const Box line = region();
    return node.sites.high.x >= line.low.x && node.sites.low.x <= line.high.x &&
                   node.reach.low.y <= from_.y && node.reach.high.y >= from_.y
               ? 0
               : kInfinity;
  }

  void scan(const Tree::Node& leaf, Index first, Index end) const {
    for (Index other = first + leaf.horizontals; other < end; ++other) {
      const Point at = pattern_.sites[other].at;
      const Point offset{at.x - from_.x, from_.y - at.y};
      const double depth = std::min(depth_in(site_, offset.x), depth_in(other, offset.y));
      if (depth < -slack_ || !bounds_cells(pattern_.sites[other])) continue;
      const Index horizontal = ray_across(site_, offset.x, other, image_);
      const Index vertical = ray_across(other, offset.y, site_, -image_);
      if (horizontal == kNoIndex || vertical == kNoIndex) continue;
      // Off a polygon's walls, extents exceed lengths by an overlap at most.
      const bool at_an_end = (depth <= 2 * pattern_.overlap(0, 0) || pattern_.in_polygon) &&
                             (is_at_end(site_, offset.x) || is_at_end(other, offset.y));
      found_(context_, {horizontal, vertical, offset, at_an_end});
    }
  }

  Box region() const {
    return {{from_.x - pattern_.extents[ray_of(site_, false)] - slack_, -kInfinity},
            {from_.x + pattern_.extents[ray_of(site_, true)] + slack_, kInfinity}};
  }

 private:
  double depth_in(Index site, double offset) const {
    return std::min(pattern_.extents[ray_of(site, false)] + offset,
                    pattern_.extents[ray_of(site, true)] - offset);
  }

  bool is_at_end(Index site, double offset) const {
    return std::min(length_of(pattern_, 2 * site) + offset,
                    length_of(pattern_, 2 * site + 1) - offset) <= least_side(pattern_);
  }

  // The ray of `site` that passes the other's line, or kNoIndex.
  Index ray_across(Index site, double offset, Index other, const Image& image) const {
    const bool forward = std::fabs(offset) > slack_
                             ? offset > 0
                             : exact_crossing(pattern_, ray_of(site, true), other, image).hi > 0;
    const Index ray = ray_of(site, forward);
    // The usual close call, which needs no arithmetic.
    const Fate fate = pattern_.fates[ray];
    if (!pattern_.periodic() && fate.kind() == Fate::kLine && site_of(fate.other()) == other) {
      return kNoIndex;
    }
    return stops_beyond(pattern_, ray, std::fabs(offset), other, image) ? ray : kNoIndex;
  }

  const Pattern& pattern_;
  Index site_;
  void* context_;
  void (*found_)(void*, const Crossing&);
  Point from_;
  Image image_;
  double slack_;
};

}  // namespace

std::uint64_t id_of(const Pattern& pattern, Index site) {
  const Site& seed = pattern.sites[site];
  if (pattern.boundary != Boundary::plane) return seed.id;
  const Point tile{std::floor(seed.at.x), std::floor(seed.at.y)};  // so that the sum is exact
  return name_in_plane(pattern.origin + tile, seed.id);
}

Point position_of(const Pattern& pattern, Index site) {
  const Site& seed = pattern.sites[site];
  return pattern.to_world({seed.wrapped_x ? pattern.frame.high.x : seed.at.x,
                           seed.wrapped_y ? pattern.frame.high.y : seed.at.y});
}

RayLength measure(const Pattern& pattern, Index ray) {
  if (pattern.fates[ray].kind() == Fate::kHeadOn) return {length_head_on(pattern, ray), false};
  Landing landing{};
  if (lands_on_wall(pattern, ray, landing)) return {landing.length, true};
  return {pattern.extents[ray], false};
}

bool grows_at_until(const Pattern& pattern, Index ray, double length) {
  if (pattern.until == kInfinity || pattern.sites[site_of(ray)].absent) return false;
  return length - pattern.distance_at(site_of(ray), pattern.until) > pattern.tie(length);
}

double length_at_until(const Pattern& pattern, Index ray, double length) {
  return grows_at_until(pattern, ray, length) ? pattern.distance_at(site_of(ray), pattern.until)
                                              : length;
}

Point nearest_copy(const Pattern& pattern, const Point& point, const Point& near) {
  if (!pattern.periodic()) return point;
  const Point period = pattern.frame.size();
  return point + Point{period.x * math::nearest_integer((near.x - point.x) / period.x),
                       period.y * math::nearest_integer((near.y - point.y) / period.y)};
}

Point end_of(const Pattern& pattern, Index ray) {
  Landing landing{};
  if (lands_on_wall(pattern, ray, landing)) return pattern.to_world(landing.at);
  if (pattern.fates[ray].kind() != Fate::kHeadOn) return end_across(pattern, ray);
  return end_head_on(pattern, ray, length_head_on(pattern, ray));
}

Point tip_at_until(const Pattern& pattern, Index ray) {
  return point_on_ray(pattern, ray, pattern.distance_at(site_of(ray), pattern.until));
}

RayEnd ray_end(const Pattern& pattern, Index ray) {
  const RayLength measured = measure(pattern, ray);
  if (grows_at_until(pattern, ray, measured.length)) {
    const double length = length_at_until(pattern, ray, measured.length);
    const Point tip = tip_at_until(pattern, ray);
    return {tip.x, tip.y, pattern.scale * length, 0, GILBERT_STOP_GROWING};
  }
  const Point at = end_of(pattern, ray);
  RayEnd end{at.x, at.y, pattern.scale * measured.length, 0, GILBERT_STOP_WALL};
  const Fate fate = pattern.fates[ray];
  if (fate.kind() == Fate::kUnborn) end.stop = GILBERT_STOP_UNBORN;
  if (measured.at_wall || fate.kind() == Fate::kUnborn) return end;
  GILBERT_ASSERT(fate.stopped());
  const Index blocker = blocking_site(pattern, ray);
  const bool collinear = pattern.sites[blocker].angle == pattern.sites[site_of(ray)].angle;
  end.blocker = id_of(pattern, blocker);
  end.stop = collinear || fate.kind() == Fate::kHeadOn ? GILBERT_STOP_HEAD_ON : GILBERT_STOP_LINE;
  return end;
}

Line line_of(const Pattern& pattern, Index site) {
  const Point at = position_of(pattern, site);
  return {id_of(pattern, site),
          {at.x, at.y, pattern.sites[site].angle},
          {ray_end(pattern, 2 * site), ray_end(pattern, 2 * site + 1)},
          1};
}

bool meets_head_on(const Pattern& pattern, Index ray) {
  const Fate fate = pattern.fates[ray];
  if (fate.kind() != Fate::kHeadOn) return false;
  const Fate answer = pattern.fates[facing_ray(pattern, ray)];
  return answer.kind() == Fate::kHeadOn && site_of(answer.other()) == site_of(ray);
}

void find_crossings(const Pattern& pattern, const Tree& tree, Index site, void* context,
                    void (*found)(void*, const Crossing&)) {
  CrossingProbe probe(pattern, site, context, found);
  tree.search(pattern, site, probe);
}

}  // namespace gilbert::tessellation
