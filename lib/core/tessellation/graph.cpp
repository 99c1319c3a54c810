#include "tessellation/graph.hpp"

#include "tessellation/sort.hpp"

namespace gilbert::tessellation {
namespace {

constexpr Index kFrameCorners = 4;  // bit 0 says right, and bit 1 top

Index most_vertices(Index seeds, Index crossings) { return kFrameCorners + 2 * seeds + crossings; }

// Turns counts into the places where each group starts.
void accumulate_counts(Index* counts, Index size) {
  Index sum = 0;
  for (Index i = 0; i < size; ++i) {
    const Index count = counts[i];
    counts[i] = sum;
    sum += count;
  }
}

}  // namespace

void Graph::reserve(Footprint& footprint, Index seeds, Index crossings) {
  const std::uint64_t marks = most_marks(seeds, crossings);
  footprint.add<Index>(seeds + 5).add<Mark>(marks).add<Index>(most_vertices(seeds, crossings));
  footprint.add<Index>(2 * marks).add<Index>(2 * marks);
}

void Graph::attach(Arena& arena, Index seeds, Index crossings) {
  const std::size_t marks = most_marks(seeds, crossings);
  most_crossings_ = crossings;
  first_mark_ = arena.allocate<Index>(seeds + 5);
  marks_ = arena.allocate<Mark>(marks);
  by_vertex_ = arena.allocate<Index>(most_vertices(seeds, crossings));
  next_ = arena.allocate<Index>(2 * marks);
  spare_ = arena.allocate<Index>(2 * marks);
}

void Graph::start(const Pattern& pattern) {
  pattern_ = &pattern;
  stage_ = Stage::count;
}

double Graph::angle(Index track) const {
  if (track < pattern_->count) return pattern_->sites[track].angle;
  return track < track_of_wall(kLeftWall) ? 0 : 90;
}

Point Graph::direction(Index track) const {
  if (track < pattern_->count) return pattern_->direction(track);
  return angle(track) == 0 ? Point{1, 0} : Point{0, 1};
}

Point Graph::frame_corner(Index corner) const {
  const Box& frame = pattern_->frame;
  return {corner % 2 == 0 ? frame.low.x : frame.high.x, corner < 2 ? frame.low.y : frame.high.y};
}

Point Graph::anchor(Index track) const {
  if (track < pattern_->count) return pattern_->sites[track].at;
  return frame_corner(track == track_of_wall(kTopWall)     ? 2
                      : track == track_of_wall(kRightWall) ? 1
                                                           : 0);
}

bool Graph::is_edge(Index edge) const { return edge / 2 + 1 < first_mark_[track(edge) + 1]; }

Point Graph::start_of(Index edge) const {
  return anchor(track(edge)) + first_mark_of(edge).offset * direction(track(edge));
}

Point Graph::corner(Index edge, Index following) const {
  const Index vertex = first_mark_of(following).vertex;
  if (pattern_->slanted) {
    if (vertex < kFrameCorners) return pattern_->to_world(frame_corner(vertex));
    return end_of(*pattern_, vertex - kFrameCorners);
  }
  const Point a = anchor(track(edge));
  const Point b = anchor(track(following));
  return pattern_->to_world(angle(track(edge)) == 0 ? Point{b.x, a.y} : Point{a.x, b.y});
}

// first_mark_[track + 1] is the track's count in the first sweep, and its cursor in the second.
void Graph::add_mark(Index track, Index vertex, double offset) {
  const Index place = first_mark_[track + 1]++;
  if (stage_ == Stage::place) marks_[place] = {offset, vertex, track};
}

// How far along a track a point of it lies.
double Graph::offset_on(Index track, const Point& point) const {
  const Pattern& pattern = *pattern_;
  const Point along = direction(track);
  const bool is_line = track < pattern.count;
  const Index ray = 2 * track;
  const double least = is_line ? -pattern.lengths[ray] : 0;
  const double most = is_line ? pattern.lengths[ray + 1] : dot(along, pattern.frame.size());
  if (walled()) return std::clamp(dot(point - anchor(track), along), least, most);

  // Of the point's copies, one is on the line.
  const Point period = pattern.frame.size();
  const Point slack = 0x1p-10 * period;
  const Box line = Box::spanning(pattern.tip(ray), pattern.tip(ray + 1)).widened(slack);
  const Images copies = images_meeting(line, {point, point + period});
  double nearest = kInfinity;
  double found = 0;
  for (int y = copies.y0 + 1; y <= copies.y1; ++y) {
    for (int x = copies.x0 + 1; x <= copies.x1; ++x) {
      const Point copy = point + Point{x * period.x, y * period.y} - anchor(track);
      const double offset = std::clamp(dot(copy, along), least, most);
      const Point miss = copy - offset * along;
      if (dot(miss, miss) >= nearest) continue;
      nearest = dot(miss, miss);
      found = offset;
    }
  }
  return found;
}

void Graph::mark_walls() {
  constexpr Index kEnds[4][2] = {{0, 1}, {2, 3}, {0, 2}, {1, 3}};
  for (Index wall = 0; wall < 4; ++wall) {
    const Index track = pattern_->count + wall;
    for (const Index end : kEnds[wall]) add_mark(track, end, offset_on(track, frame_corner(end)));
  }
}

void Graph::mark_end(Index ray) {
  const Pattern& pattern = *pattern_;
  const Index vertex = kFrameCorners + ray;
  add_mark(site_of(ray), vertex, is_forward(ray) ? pattern.lengths[ray] : -pattern.lengths[ray]);

  const Index stop = pattern.stops[ray];
  const Index wall = is_wall(stop) ? stop : wall_along(pattern, blocking_site(stop));
  const Index track = wall != 0 ? track_of_wall(wall) : blocking_site(stop);
  if (stage_ == Stage::count) return add_mark(track, vertex, 0);
  if (wall != 0 || !is_head_on(stop)) {
    return add_mark(track, vertex, offset_on(track, pattern.tip(ray)));
  }
  const double length = pattern.lengths[blocking_ray(stop)];
  add_mark(track, vertex, is_forward(ray) ? -length : length);
}

Status Graph::mark_all(const Tree& tree) {
  if (walled()) mark_walls();
  vertices_ = most_vertices(pattern_->count, 0);
  for (Index site = 0; site < pattern_->count; ++site) {
    if (wall_along(*pattern_, site) != 0) continue;
    mark_end(2 * site);
    mark_end(2 * site + 1);
    for_each_crossing(*pattern_, tree, site, [&](const Crossing& crossing) {
      add_mark(crossing.horizontal, vertices_, crossing.offset.x);
      add_mark(crossing.vertical, vertices_++, crossing.offset.y);
    });
    if (vertices_ > most_vertices(pattern_->count, most_crossings_)) {
      return GILBERT_TOO_MANY_CROSSINGS;
    }
  }
  return {};
}

Index Graph::root_of(Index vertex) {
  while (by_vertex_[vertex] != vertex) vertex = by_vertex_[vertex] = by_vertex_[by_vertex_[vertex]];
  return vertex;
}

// Sorts the marks along each track, and makes one vertex of those that coincide.
void Graph::merge_marks() {
  for (Index vertex = 0; vertex < vertices_; ++vertex) by_vertex_[vertex] = vertex;
  Index kept = 0;
  for (Index track = 0, first = 0; track < tracks(); ++track) {
    const Index end = first_mark_[track + 1];
    sort_in_place(marks_ + first, marks_ + end,
                  [](const Mark& a, const Mark& b) { return a.offset < b.offset; });
    for (double previous = -kInfinity; first < end; ++first) {
      const Mark mark = marks_[first];
      if (mark.offset - previous > pattern_->tolerance) {
        marks_[kept++] = mark;
      } else {
        const Index a = root_of(mark.vertex);
        const Index b = root_of(marks_[kept - 1].vertex);
        by_vertex_[std::max(a, b)] = std::min(a, b);
      }
      previous = mark.offset;
    }
    first_mark_[track + 1] = kept;
  }
  for (Index mark = 0; mark < kept; ++mark) marks_[mark].vertex = root_of(marks_[mark].vertex);
}

// Lists the edges in spare_, grouped by the vertex that they leave.
void Graph::gather_edges() {
  std::fill_n(by_vertex_, vertices_, 0);
  for (Index edge = 0; edge < edge_slots(); ++edge) {
    if (is_edge(edge)) ++by_vertex_[first_mark_of(edge).vertex];
  }
  accumulate_counts(by_vertex_, vertices_);
  for (Index edge = 0; edge < edge_slots(); ++edge) {
    if (is_edge(edge)) spare_[by_vertex_[first_mark_of(edge).vertex]++] = edge;
  }
}

// Anticlockwise from the x axis.
bool Graph::leaves_before(Index a, Index b) const {
  if (a % 2 != b % 2) return runs_forward(a);
  if (turns(a, b)) return angle(track(a)) < angle(track(b));
  const Point first = start_of(a);
  return cross(heading(a), nearest_copy(*pattern_, start_of(b), first) - first) > 0;
}

void Graph::link_edges() {
  for (Index vertex = 0, first = 0; vertex < vertices_; first = by_vertex_[vertex++]) {
    const Index end = by_vertex_[vertex];
    sort_in_place(spare_ + first, spare_ + end,
                  [&](Index a, Index b) { return leaves_before(a, b); });
    for (Index i = first; i < end; ++i) next_[spare_[i] ^ 1U] = spare_[(i > first ? i : end) - 1];
  }
}

Result<bool> Graph::step(const Tree& tree) {
  Status status;
  switch (stage_) {
    case Stage::count:
      std::fill_n(first_mark_, tracks() + 1, 0);
      status = mark_all(tree);
      accumulate_counts(first_mark_ + 1, tracks());
      break;
    case Stage::place: status = mark_all(tree); break;
    case Stage::merge: merge_marks(); break;
    case Stage::gather: gather_edges(); break;
    case Stage::link: link_edges(); break;
    case Stage::done: return true;
  }
  if (!status.ok()) return status;
  stage_ = static_cast<Stage>(static_cast<int>(stage_) + 1);
  return false;
}

}  // namespace gilbert::tessellation
