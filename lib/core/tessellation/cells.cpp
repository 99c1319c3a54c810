#include "tessellation/cells.hpp"

#include "base/hash.hpp"
#include "tessellation/sort.hpp"

namespace gilbert::tessellation {
namespace {

Index most_faces(Index seeds, Index crossings) { return seeds + crossings + 1; }

// A convex polygon has at most two sides in each direction.
Index most_corners(Index seeds, bool isotropic) { return isotropic ? 2 * seeds + 4 : 8; }

double wrapped(double value, double period) { return value - period * std::floor(value / period); }

}  // namespace

void Cells::reserve(Footprint& footprint, Index seeds, Index crossings, bool isotropic) {
  Graph::reserve(footprint, seeds, crossings);
  footprint.add<Face>(most_faces(seeds, crossings)).add<BandTop>(seeds);
  footprint.add<Point>(most_corners(seeds, isotropic));
  footprint.add<std::uint64_t>(Graph::most_marks(seeds, crossings));
}

void Cells::attach(Arena& arena, Index seeds, Index crossings, bool isotropic) {
  graph_.attach(arena, seeds, crossings);
  face_of_ = graph_.spare();
  most_faces_ = most_faces(seeds, crossings);
  most_corners_ = most_corners(seeds, isotropic);
  faces_ = arena.allocate<Face>(most_faces_);
  band_tops_ = arena.allocate<BandTop>(seeds);
  corners_ = arena.allocate<Point>(most_corners_);
  neighbours_ = arena.allocate<std::uint64_t>(Graph::most_marks(seeds, crossings));
}

void Cells::start(const Pattern& pattern) {
  pattern_ = &pattern;
  graph_.start(pattern);
  done_ = false;
  count_ = 0;
  band_count_ = 0;
}

Status Cells::step(const Tree& tree) {
  const Result<bool> whole = graph_.step(tree);
  if (whole.ok() && *whole) {
    trace_faces();
    pair_band_sides();
    done_ = true;
  }
  return whole.status();
}

// Gives the length of the way round.
double Cells::label(Index edge, Index face) {
  double length = 0;
  Index at = edge;
  do {
    face_of_[at] = face;
    length += graph_.length(at);
  } while ((at = graph_.next(at)) != edge);
  return length;
}

// A convex cell is known by the lines round it, and the side of each that it lies on.
std::uint64_t Cells::name_in_plane(Index edge) const {
  std::uint64_t name = 0;
  Index at = edge;
  do {
    const Index track = graph_.track(at);
    if (track < pattern_->count && track != graph_.track(graph_.next(at))) {
      name += hash_next(at % 2, id_of(*pattern_, track));
    }
  } while ((at = graph_.next(at)) != edge);
  return name >> 11U;
}

// Forward edges point upward or east, so the lowest corner is where one follows a backward edge.
void Cells::trace_face(Index edge) {
  Index lowest = kNoFace;
  Index at = edge;
  do {
    face_of_[at] = kNoFace;
    const Index following = graph_.next(at);
    if (!Graph::runs_forward(at) && Graph::runs_forward(following)) lowest = following;
    at = following;
  } while (at != edge);

  const bool is_band = lowest == kNoFace;
  if (is_band && graph_.walled()) return;
  if (is_band && !Graph::runs_forward(edge)) {
    if (band_count_ < pattern_->count) band_tops_[band_count_++] = {0, edge};
    return;
  }
  if (count_ == most_faces_) return;
  const std::uint64_t id = pattern_->boundary == Boundary::plane ? name_in_plane(edge) : count_;
  faces_[count_] = {id, 0, is_band ? edge : lowest, is_band ? edge : kNoFace};
  label(edge, count_++);
}

void Cells::trace_faces() {
  std::fill_n(face_of_, graph_.edge_slots(), kUnseen);
  if (graph_.walled() && graph_.is_edge(graph_.outer_edge())) label(graph_.outer_edge(), kNoFace);
  for (Index edge = 0; edge < graph_.edge_slots(); ++edge) {
    if (face_of_[edge] == kUnseen && graph_.is_edge(edge)) trace_face(edge);
  }
}

// All bands are parallel. Across them the torus repeats with a pitch of its area over their length.
void Cells::pair_band_sides() {
  if (band_count_ == 0) return;
  const Point along = -1 * graph_.heading(band_tops_[0].edge);
  const double pitch = pattern_->frame.area() / label(band_tops_[0].edge, kNoFace);
  const double slack = pattern_->tolerance / 2;  // keeps a loop's two sides from pairing
  BandTop* const end = band_tops_ + band_count_;
  for (BandTop* top = band_tops_; top != end; ++top) {
    top->offset = wrapped(cross(along, graph_.start_of(top->edge)) - slack, pitch);
  }
  const auto lower = [](const BandTop& a, const BandTop& b) { return a.offset < b.offset; };
  sort_in_place(band_tops_, end, lower);

  for (Index index = 0; index < count_; ++index) {
    Face& face = faces_[index];
    if (face.far_edge == kNoFace) continue;
    const BandTop bottom{wrapped(cross(along, graph_.start_of(face.edge)), pitch), 0};
    const BandTop* top = std::upper_bound(band_tops_, end, bottom, lower);
    const BandTop beyond =
        top != end ? *top : BandTop{band_tops_->offset + pitch, band_tops_->edge};
    face.band_width = beyond.offset + slack - bottom.offset;
    face.far_edge = beyond.edge;
    label(beyond.edge, index);
  }
}

void Cells::outline_polygon(const Face& face, Cell& cell) {
  Index previous = face.edge;
  while (graph_.next(previous) != face.edge) previous = graph_.next(previous);

  // On a torus, `walked` tells which copy of each corner belongs to this copy of the cell.
  const Box& frame = pattern_->frame;
  Point walked = nearest_copy(*pattern_, pattern_->to_world(graph_.start_of(face.edge)),
                              pattern_->to_world(0.5 * (frame.low + frame.high)));
  Index at = face.edge;
  do {
    if (graph_.turns(previous, at) && cell.corner_count < most_corners_) {
      corners_[cell.corner_count++] = nearest_copy(*pattern_, graph_.corner(previous, at), walked);
    }
    walked = walked + graph_.length(at) * graph_.heading(at);
    previous = at;
  } while ((at = graph_.next(at)) != face.edge);

  cell.sides = cell.corner_count;
  for (Index i = 0, before = cell.corner_count - 1; i < cell.corner_count; before = i++) {
    cell.area += cross(corners_[before] - corners_[0], corners_[i] - corners_[0]) / 2;
    cell.perimeter += norm(corners_[i] - corners_[before]);
  }
}

void Cells::outline_band(const Face& face, Cell& cell) {
  const double length = label(face.edge, face_of_[face.edge]);
  const Point along = graph_.heading(face.edge);
  const Point across = face.band_width * Point{-along.y, along.x};
  corners_[0] = pattern_->to_world(graph_.start_of(face.edge));
  corners_[1] = corners_[0] + length * along;
  corners_[2] = corners_[1] + across;
  corners_[3] = corners_[0] + across;
  if (along.x < 0) {  // then the last corner is the lowest
    for (int i = 3; i > 0; --i) std::swap(corners_[i], corners_[i - 1]);
  }
  cell.corner_count = 4;
  cell.sides = 2;
  cell.area = length * face.band_width;
  cell.perimeter = 2 * length;
}

void Cells::list_neighbours(Index face, Index edge, Cell& cell) {
  Index at = edge;
  do {
    const Index other = face_of_[at ^ 1U];
    if (other != kNoFace && other != face) neighbours_[cell.neighbour_count++] = faces_[other].id;
  } while ((at = graph_.next(at)) != edge);
}

Cell Cells::cell(Index index) {
  const Face& face = faces_[index];
  Cell cell{face.id, 0, 0, corners_, neighbours_, 0, 0, 0, 1};
  list_neighbours(index, face.edge, cell);
  if (face.far_edge == kNoFace) {
    outline_polygon(face, cell);
  } else {
    outline_band(face, cell);
    if (face.far_edge != face.edge) list_neighbours(index, face.far_edge, cell);
  }
  std::uint64_t* const end = neighbours_ + cell.neighbour_count;
  sort_in_place(neighbours_, end, [](std::uint64_t a, std::uint64_t b) { return a < b; });
  cell.neighbour_count = static_cast<Index>(std::unique(neighbours_, end) - neighbours_);
  return cell;
}

}  // namespace gilbert::tessellation
