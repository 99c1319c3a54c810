#include "tessellation/graph.hpp"

#include <utility>

#include "base/hash.hpp"
#include "tessellation/sort.hpp"

namespace gilbert::tessellation {

void Graph::reserve(Footprint& footprint, const GraphLimits& limits) {
  footprint.add<Index>(limits.seeds + limits.sides + 1)
      .add<Mark>(std::uint64_t{2} * limits.junctions());
  footprint.add<Index>(limits.junctions()).add<Index>(limits.junctions());
  footprint.add<CrossingRays>(limits.all_crossings());
}

void Graph::attach(Arena& arena, const GraphLimits& limits) {
  limits_ = limits;
  first_mark_ = arena.allocate<Index>(limits.seeds + limits.sides + 1);
  marks_ = arena.allocate<Mark>(std::size_t{2} * limits.junctions());
  mark_sums_ = arena.allocate<Index>(limits.junctions());
  nodes_ = arena.allocate<Index>(limits.junctions());
  crossing_rays_ = arena.allocate<CrossingRays>(limits.all_crossings());
}

void Graph::start(const Pattern& pattern) {
  pattern_ = &pattern;
  stage_ = Stage::count;
}

// A torus without lines is given its frame for walls, so that it has one cell.
Point Graph::side_corner(Index index) const {
  if (pattern_->walls != nullptr) return pattern_->walls->corner(index % sides_);
  const Box& frame = pattern_->frame;
  return {index == 1 || index == 2 ? frame.high.x : frame.low.x,
          index == 2 || index == 3 ? frame.high.y : frame.low.y};
}

Point Graph::anchor(Index track) const {
  return is_wall(track) ? side_corner(track - pattern_->count) : pattern_->sites[track].at;
}

Point Graph::direction(Index track) const {
  if (!is_wall(track)) return pattern_->direction(track);
  const Point side = side_corner(track - pattern_->count + 1) - anchor(track);
  const double length = norm(side);
  return length > 0 ? Point{side.x / length, side.y / length} : side;
}

bool Graph::is_head_on(Index junction) const {
  return is_ray_end(junction) && pattern_->fates[junction - sides_].kind() == Fate::kHeadOn;
}

Point Graph::junction_position(Index junction) const {
  if (junction < sides_) return pattern_->to_world(side_corner(junction));
  if (is_ray_end(junction)) return end_of(*pattern_, junction - sides_);
  const CrossingRays& rays = crossing_rays_[junction - first_crossing()];
  return pattern_->to_world({anchor(site_of(rays.vertical)).x, anchor(site_of(rays.horizontal)).y});
}

Point Graph::node_position(Index mark) const { return junction_position(node(mark)); }

std::uint64_t Graph::name_of_node(Index mark) const {
  const Index junction = node(mark);
  if (junction < sides_) return junction;
  if (is_ray_end(junction)) {
    const Index ray = junction - sides_;
    return 2 * id_of(*pattern_, site_of(ray)) + ray % 2;
  }
  const CrossingRays& rays = crossing_rays_[junction - first_crossing()];
  const std::uint64_t horizontal = id_of(*pattern_, site_of(rays.horizontal));
  return hash_next(horizontal, id_of(*pattern_, site_of(rays.vertical))) >> 11U;
}

Index Graph::next(Index edge) const {
  const bool forward = runs_forward(edge);
  const Index mark = mark_before(edge ^ 1U);
  const Mark& arrived = marks_[mark];
  if (arrived.branch == (forward ? kRight : kLeft)) return forward ? edge + 2 : edge - 2;

  const Index twin = mark_sums_[arrived.junction] - mark;
  const Mark& other = marks_[twin];
  bool leaves_forward = other.branch == kLeft;
  if (other.branch == kOwnEnd) {
    leaves_forward = twin == first_mark_[other.track];
  } else if (other.branch == kBothSides) {
    leaves_forward = forward == (pattern_->sites[arrived.track].angle == 0);
  }
  return leaves_forward ? 2 * twin : 2 * twin - 1;
}

bool Graph::has_length(Index edge) const {
  const double reach = std::max(std::fabs(offset(edge / 2)), std::fabs(offset(edge / 2 + 1)));
  return length(edge) > pattern_->tie(reach) && (node(edge / 2) != node(edge / 2 + 1) ||
                                                 length(edge) > pattern_->frame.shorter_side() / 2);
}

bool Graph::joins_head_on(Index edge, Index following) const {
  const Index mark = mark_before(following);
  return mark != mark_before(edge ^ 1U) && is_head_on(marks_[mark].junction);
}

Point Graph::start_of(Index edge) const {
  return anchor(track(edge)) + offset(mark_before(edge)) * direction(track(edge));
}

Point Graph::corner(Index edge, Index following) const {
  const Pattern& pattern = *pattern_;
  if (!pattern.slanted && !pattern.in_polygon) {
    const Point a = anchor(track(edge));
    const Point b = anchor(track(following));
    return pattern.to_world(direction(track(edge)).y == 0 ? Point{b.x, a.y} : Point{a.x, b.y});
  }
  const Index mark = mark_before(following);
  const Point own = junction_position(marks_[mark].junction);
  if (node(mark) == marks_[mark].junction) return own;
  // A node can be a long chain of short edges, and no corner may move by much.
  const Point shared = nearest_copy(pattern, node_position(mark), own);
  const double rounding = 2 * math::kRoundoff * (std::fabs(own.x) + std::fabs(own.y));
  return norm(shared - own) <= 2 * pattern.scale * pattern.tie(longest_) + rounding ? shared : own;
}

// first_mark_[track + 1] is the track's count in the first sweep, and its cursor in the second.
void Graph::add_mark(Index track, Index junction, Branch branch, double offset) {
  const Index place = first_mark_[track + 1]++;
  if (stage_ == Stage::place) marks_[place] = {offset, junction, track & 0x3fffffffU, branch & 3U};
}

// Marks a ray's end on what stopped it.
void Graph::mark_end(Index ray) {
  const Pattern& pattern = *pattern_;
  const Fate fate = pattern.fates[ray];
  if (!fate.stopped()) {
    loose_ends_ = true;
    return;
  }
  const Index junction = junction_of(ray);
  const Index track =
      fate.kind() == Fate::kWall ? pattern.count + fate.other() : site_of(fate.other());
  if (stage_ == Stage::count) return add_mark(track, junction, kLeft, 0);
  if (is_wall(track)) {
    return add_mark(track, junction, kLeft, pattern.walls->place_on(pattern, ray, fate.other()).hi);
  }
  GILBERT_ASSERT(bounds_cells(pattern.sites[track]));
  const Image image = image_of_blocker(pattern, ray);
  const Point along = pattern.direction(track);
  const Point heading = pattern.heading(ray);
  const Point seed = pattern.sites[site_of(ray)].at - pattern.shift(image) - anchor(track);
  double extent = pattern.extents[ray];
  double left = cross(heading, along);
  if (fate.kind() == Fate::kHeadOn) {
    left = exact_tip(pattern, ray, track, image).y.hi;
    // A slanted ray can end just under the tip of an overlap, and must still come before it.
    if (pattern.slanted) extent = length_of(pattern, ray);
  } else if (std::fabs(left) < kNearlyParallel) {
    left = exact_cross(as_exact(heading), as_exact(along)).hi;
  }
  add_mark(track, junction, left > 0 ? kLeft : kRight, dot(seed + extent * heading, along));
}

// Each track gets its first end, then its other marks in any order, then its last end.
Status Graph::mark_all(const Tree& tree) {
  const Pattern& pattern = *pattern_;
  const auto mark_own_ends = [&](bool forward) {
    for (Index track = 0; track < tracks(); ++track) {
      if (is_wall(track)) {
        add_mark(track, (track - pattern.count + (forward ? 1 : 0)) % sides_, kOwnEnd, 0);
      } else if (bounds_cells(pattern.sites[track])) {
        add_mark(track, junction_of(ray_of(track, forward)), kOwnEnd, 0);
      }
    }
  };
  mark_own_ends(false);
  crossings_ = 0;
  Index showing = 0;
  for (Index site = 0; site < pattern.count; ++site) {
    if (!bounds_cells(pattern.sites[site])) continue;
    mark_end(2 * site);
    mark_end(2 * site + 1);
    for_each_crossing(pattern, tree, site, [&](const Crossing& crossing) {
      if (stage_ == Stage::place)
        crossing_rays_[crossings_] = {crossing.horizontal, crossing.vertical};
      const Index junction = first_crossing() + crossings_++;
      add_mark(site, junction, kBothSides, crossing.offset.x);
      add_mark(site_of(crossing.vertical), junction, kBothSides, crossing.offset.y);
      showing += crossing.at_an_end ? 0U : 1U;
    });
    if (showing > limits_.crossings || crossings_ > limits_.all_crossings()) {
      return GILBERT_TOO_MANY_CROSSINGS;
    }
  }
  mark_own_ends(true);
  return {};
}

Exact Graph::exact_offset_of(const Mark& mark) const {
  const Pattern& pattern = *pattern_;
  const Index forward = ray_of(mark.track, true);
  if (mark.branch == kBothSides) {
    const CrossingRays& rays = crossing_rays_[mark.junction - first_crossing()];
    const Index other = site_of(rays.horizontal) == mark.track ? rays.vertical : rays.horizontal;
    const Point at = anchor(mark.track) + mark.offset * direction(mark.track);
    const Image image = pattern.periodic() ? image_through(pattern, other, at) : Image{};
    return exact_crossing(pattern, forward, site_of(other), image);
  }
  const Index ray = mark.junction - sides_;
  if (is_wall(mark.track)) return pattern.walls->place_on(pattern, ray, mark.track - pattern.count);
  const Image image = image_of_blocker(pattern, ray);
  if (!is_head_on(mark.junction)) return exact_crossing(pattern, forward, site_of(ray), -image);
  return pattern.slanted ? mark.offset : exact_tip(pattern, ray, mark.track, image).x;
}

// On a wall, offsets are for now shares of the pushed side.
void Graph::sort_marks(Index track) {
  if (first_mark_[track + 1] - first_mark_[track] < 4) return;
  const double doubt = is_wall(track) ? 0 : 2 * pattern_->margin(longest_);
  sort_in_place(marks_ + first_mark_[track] + 1, marks_ + first_mark_[track + 1] - 1,
                [&](const Mark& a, const Mark& b) {
                  if (std::fabs(a.offset - b.offset) > doubt) return a.offset < b.offset;
                  return precedes(exact_offset_of(a), exact_offset_of(b));
                });
}

// Moves the marks from the overlaps and the pushed walls to the true ends, keeping their order.
void Graph::true_offsets(Index track) {
  const Pattern& pattern = *pattern_;
  Mark* const first = marks_ + first_mark_[track];
  Mark* const end = marks_ + first_mark_[track + 1];
  if (first == end) return;
  const Point along = direction(track);
  first->offset = is_wall(track) ? 0 : -length_of(pattern, 2 * track);
  end[-1].offset = is_wall(track)
                       ? dot(side_corner(track - pattern.count + 1) - anchor(track), along)
                       : length_of(pattern, 2 * track + 1);
  for (Mark* mark = first + 1; mark + 1 != end; ++mark) {
    const Index ray = mark->junction - sides_;
    if (is_wall(track)) {
      Landing landing{};
      pattern.walls->lands(pattern, ray, landing);
      mark->offset = dot(landing.at - anchor(track), along);
    } else if (!pattern.slanted && is_head_on(mark->junction)) {
      mark->offset +=
          (length_of(pattern, ray) - pattern.extents[ray]) * dot(pattern.heading(ray), along);
    }
    mark->offset = std::clamp(mark->offset, mark[-1].offset, end[-1].offset);
  }
}

Index Graph::root_of(Index junction) {
  while (nodes_[junction] != junction) junction = nodes_[junction] = nodes_[nodes_[junction]];
  return junction;
}

// Pairs the marks of each junction, and makes one node of the junctions that coincide.
void Graph::link() {
  for (Index junction = 0; junction < junctions(); ++junction) {
    nodes_[junction] = junction;
    mark_sums_[junction] = 0;
  }
  for (Index mark = 0; mark < first_mark_[tracks()]; ++mark) {
    const Index junction = marks_[mark].junction;
    const bool loose = loose_ends_ && is_ray_end(junction) && !pattern_->stopped(junction - sides_);
    mark_sums_[junction] += loose ? 2 * mark : mark;  // a loose end is its own twin
    if (!is_edge(2 * mark)) continue;
    const double reach = std::max(std::fabs(offset(mark)), std::fabs(offset(mark + 1)));
    if (length(2 * mark) > pattern_->tie(reach)) continue;
    const Index a = root_of(junction);
    const Index b = root_of(marks_[mark + 1].junction);
    nodes_[std::max(a, b)] = std::min(a, b);
  }
  for (Index junction = 0; junction < junctions(); ++junction)
    nodes_[junction] = nodes_[nodes_[junction]];
}

Result<bool> Graph::step(const Tree& tree) {
  const Pattern& pattern = *pattern_;
  Status status;
  switch (stage_) {
    case Stage::count: {
      lines_ = static_cast<Index>(
          std::count_if(pattern.sites, pattern.sites + pattern.count, bounds_cells));
      sides_ = pattern.walls != nullptr ? pattern.walls->sides() : lines_ == 0 ? 4 : 0;
      longest_ = pattern.frame.longer_side();
      for (Index ray = 0; ray < 2 * pattern.count; ++ray)
        longest_ = std::max(longest_, pattern.extents[ray]);
      loose_ends_ = false;
      std::fill_n(first_mark_, tracks() + 1, 0);
      status = mark_all(tree);
      // The counts become the places where each track starts.
      for (Index track = 0, sum = 0; track < tracks(); ++track) {
        sum += std::exchange(first_mark_[track + 1], sum);
      }
      break;
    }
    case Stage::place: status = mark_all(tree); break;
    case Stage::sort:
      for (Index track = 0; track < tracks(); ++track) {
        sort_marks(track);
        true_offsets(track);
      }
      break;
    case Stage::link: link(); break;
    case Stage::done: return true;
  }
  if (!status.ok()) return status;
  stage_ = static_cast<Stage>(static_cast<int>(stage_) + 1);
  return false;
}

}  // namespace gilbert::tessellation
