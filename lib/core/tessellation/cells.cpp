#include "tessellation/cells.hpp"

#include "base/hash.hpp"
#include "tessellation/sort.hpp"

namespace gilbert::tessellation {
namespace {

// A convex polygon has at most two sides in each direction. Round an inward corner of the walls a
// cell can have more, and a line can then be a side twice over.
Index most_corners(const GraphLimits& limits, bool isotropic) {
  if (limits.sides > 4) return 2 * limits.seeds + 4 * limits.sides;
  return isotropic ? 2 * limits.seeds + 4 : 8;
}

double wrapped(double value, double period) { return value - period * std::floor(value / period); }

double largest_part(const Point& p) { return std::max(std::fabs(p.x), std::fabs(p.y)); }

// Removes the corners that rounding has left doubled, straight, or bent inward by up to `blur`.
Index drop_false_corners(Point* corners, Index count, double tolerance, double blur) {
  for (Index before = 0; count >= 3 && count != before;) {
    before = count;
    count = 0;
    for (Index i = 0; i < before; ++i) {
      const Point arriving = corners[i] - corners[(count > 0 ? count : before) - 1];
      const Point leaving = corners[i + 1 < before ? i + 1 : 0] - corners[i];
      const double in = largest_part(arriving);
      const double out = largest_part(leaving);
      const double turn = cross(arriving, leaving);
      const bool is_false = in <= tolerance || (out > tolerance && turn <= 0x1p-48 * in * out &&
                                                turn >= -blur * std::max(in, out));
      if (!is_false) corners[count++] = corners[i];
    }
  }
  return count;
}

}  // namespace

void Cells::reserve(Footprint& footprint, const GraphLimits& limits, bool isotropic) {
  Graph::reserve(footprint, limits);
  footprint.add<Index>(std::uint64_t{4} * limits.junctions());
  footprint.add<Face>(limits.faces()).add<BandTop>(limits.seeds);
  footprint.add<Point>(most_corners(limits, isotropic)).add<std::uint64_t>(limits.faces());
  footprint.add<std::uint8_t>(limits.faces());
}

void Cells::attach(Arena& arena, const GraphLimits& limits, bool isotropic) {
  graph_.attach(arena, limits);
  most_faces_ = limits.faces();
  most_corners_ = most_corners(limits, isotropic);
  face_of_ = arena.allocate<Index>(std::size_t{4} * limits.junctions());
  faces_ = arena.allocate<Face>(most_faces_);
  band_tops_ = arena.allocate<BandTop>(limits.seeds);
  corners_ = arena.allocate<Point>(most_corners_);
  neighbours_ = arena.allocate<std::uint64_t>(most_faces_);
  colours_ = arena.allocate<std::uint8_t>(most_faces_);
}

void Cells::start(const Pattern& pattern) {
  graph_.start(pattern);
  done_ = misshapen_ = false;
  count_ = band_count_ = discs_ = 0;
  area_ = perimeter_ = 0;
}

Status Cells::step(const Tree& tree) {
  const Result<bool> whole = graph_.step(tree);
  if (!whole.ok() || !*whole) return whole.status();
  done_ = true;
  return trace_faces();
}

void Cells::label(Index edge, Index face) {
  for_each_edge(edge, [&](Index at) { face_of_[at] = face; });
}

double Cells::way_round(Index edge) const {
  double length = 0;
  for_each_edge(edge, [&](Index at) { length += graph_.length(at); });
  return length;
}

// A convex cell is known by the lines round it, and the side of each that it lies on.
std::uint64_t Cells::name_in_plane(Index edge) const {
  std::uint64_t name = 0;
  for_each_edge(edge, [&](Index at) {
    const Index track = graph_.track(at);
    if (!graph_.is_wall(track) && track != graph_.track(graph_.next(at))) {
      name += hash_next(at % 2, id_of(graph_.pattern(), track));
    }
  });
  return name >> 11U;
}

// Goes once round a face, and labels it as the next cell.
Cells::Circuit Cells::walk(Index edge) {
  Circuit circuit{{0, 0}, kNoIndex, kNoIndex, false};
  Point lowest{kInfinity, kInfinity};
  const auto rises = [](const Point& heading) { return is_lower({0, 0}, heading); };
  Point heading = graph_.heading(edge);
  Index at = edge;
  do {
    face_of_[at] = count_;
    const Index following = graph_.next(at);
    const Point turned = graph_.heading(following);
    circuit.drift = circuit.drift + graph_.length(at) * heading;
    if (circuit.first_edge == kNoIndex && graph_.length(at) > 0) circuit.first_edge = at;
    if (!rises(heading) && rises(turned) && is_lower(circuit.drift, lowest)) {
      lowest = circuit.drift;
      circuit.lowest_edge = following;
    }
    if (graph_.joins_head_on(at, following) && dot(heading, turned) < 0) circuit.is_overlap = true;
    heading = turned;
    at = following;
  } while (at != edge);
  return circuit;
}

void Cells::trace_face(Index edge) {
  const Pattern& pattern = graph_.pattern();
  const Circuit circuit = walk(edge);
  const Point half_period = 0.5 * pattern.frame.size();
  const bool climbs = std::fabs(circuit.drift.y) > half_period.y;
  const bool is_band = pattern.periodic() && (climbs || std::fabs(circuit.drift.x) > half_period.x);
  Face face{pattern.boundary == Boundary::plane ? name_in_plane(edge) : count_, circuit.lowest_edge,
            kNoIndex};
  bool is_cell = false;
  if (!is_band) {
    ++discs_;
    Cell cell{};
    is_cell = !circuit.is_overlap && face.edge != kNoIndex && outline_polygon(face.edge, cell);
    area_ += cell.area;
    perimeter_ += pattern.scale * way_round(edge);
  } else if (!graph_.has_loose_ends()) {  // which may divide a band without touching it
    // A band lies to the left of its lower side. Its upper side runs the other way.
    is_cell = (climbs ? circuit.drift.y : circuit.drift.x) > 0;
    face.edge = face.far_edge = circuit.first_edge;
    if (!is_cell && band_count_ < pattern.count)
      band_tops_[band_count_++] = {0, circuit.first_edge};
  }
  if (!is_cell || count_ == most_faces_) return label(edge, kNoFace);
  faces_[count_++] = face;
}

// All bands are parallel. Across them the torus repeats with a pitch of its area over their length.
// Each lower side pairs with the next upper side to its left.
void Cells::pair_band_sides() {
  if (band_count_ == 0) return;
  const Pattern& pattern = graph_.pattern();
  const Point along = -1 * graph_.heading(band_tops_[0].edge);
  const double length = way_round(band_tops_[0].edge);
  const double pitch = pattern.frame.area() / length;
  const double slack = pattern.collinear_gap(length);  // keeps a loop's two sides from pairing
  BandTop* const end = band_tops_ + band_count_;
  for (BandTop* top = band_tops_; top != end; ++top) {
    top->offset = wrapped(cross(along, graph_.start_of(top->edge)) - slack, pitch);
  }
  const auto lower = [](const BandTop& a, const BandTop& b) { return a.offset < b.offset; };
  sort_in_place(band_tops_, end, lower);

  for (Index index = 0; index < count_; ++index) {
    Face& face = faces_[index];
    if (face.far_edge == kNoIndex) continue;
    const BandTop bottom{wrapped(cross(along, graph_.start_of(face.edge)), pitch), 0};
    const BandTop* top = std::upper_bound(band_tops_, end, bottom, lower);
    face.far_edge = (top != end ? top : band_tops_)->edge;
    label(face.far_edge, index);
    area_ += length * band_width(face);
    perimeter_ += 2 * length;
  }
}

double Cells::band_width(const Face& face) const {
  const double length = way_round(face.edge);
  const double pitch = graph_.pattern().frame.area() / length;
  const Point across = graph_.start_of(face.far_edge) - graph_.start_of(face.edge);
  const double width = cross(graph_.heading(face.edge), across);
  return width - pitch * std::floor((width - graph_.pattern().collinear_gap(length)) / pitch);
}

bool Cells::passes_check() const {
  const Pattern& pattern = graph_.pattern();
  const double window = pattern.scale * pattern.scale *
                        (pattern.walls != nullptr ? pattern.walls->area() : pattern.frame.area());
  const double summing = math::kRoundoff * (count_ + 16.0) * window;
  return discs_ == graph_.discs() && count_ > 0 && !misshapen_ &&
         std::fabs(area_ - window) <= blur_ * perimeter_ + summing;
}

bool Cells::is_drawn(Index edge) const {
  const Index track = graph_.track(edge);
  return graph_.is_wall(track) ||
         (!grows_at_until(graph_.pattern(), 2 * track, -graph_.offset(edge / 2)) &&
          !grows_at_until(graph_.pattern(), 2 * track + 1, graph_.offset(edge / 2 + 1)));
}

void Cells::keep_finished() {
  Index kept = 0;
  for (Face face : Span(faces_, count_)) {
    bool finished = true;
    for (const Index first : {face.edge, face.far_edge}) {
      if (first == kNoIndex) continue;
      for_each_edge(first, [&](Index edge) {
        finished = finished && (is_drawn(edge) || !graph_.has_length(edge));
      });
    }
    for (const Index first : {face.edge, face.far_edge}) {
      if (first != kNoIndex) label(first, finished ? kept : kNoFace);
    }
    if (graph_.pattern().boundary != Boundary::plane) face.id = kept;
    if (finished) faces_[kept++] = face;
  }
  count_ = kept;
}

Status Cells::trace_faces() {
  const Pattern& pattern = graph_.pattern();
  const Box world{pattern.to_world(pattern.frame.low), pattern.to_world(pattern.frame.high)};
  const double walls = pattern.walls != nullptr ? pattern.walls->tolerance() : 0;
  blur_ = 8 * (pattern.scale * (pattern.tie(graph_.longest()) + walls) +
               math::kRoundoff * world.largest_coordinate());

  std::fill_n(face_of_, graph_.edge_slots(), kUnseen);
  if (graph_.outer_edge() != kNoIndex) label(graph_.outer_edge(), kNoFace);
  for (Index edge = 0; edge < graph_.edge_slots(); ++edge) {
    if (face_of_[edge] == kUnseen && graph_.is_edge(edge)) trace_face(edge);
  }
  pair_band_sides();
  if (!graph_.has_loose_ends() && !passes_check()) return GILBERT_INCONSISTENT;
  if (pattern.until != kInfinity) keep_finished();
  std::fill_n(colours_, count_, kNoColour);
  return {};
}

// On a torus, `walked` tells which copy of each corner belongs to this copy of the cell.
Index Cells::list_corners(Index first) {
  const Pattern& pattern = graph_.pattern();
  Point walked{0, 0};
  if (pattern.periodic()) {
    walked = nearest_copy(pattern, pattern.to_world(graph_.start_of(first)),
                          pattern.to_world(0.5 * (pattern.frame.low + pattern.frame.high)));
  }
  // The corner where `first` starts is the last to be reached, and is listed first.
  const Point start = walked;
  Index count = 1;
  Index edge = first;
  do {
    const Index following = graph_.next(edge);
    if (pattern.periodic()) walked = walked + graph_.length(edge) * graph_.heading(edge);
    const bool turns = Graph::mark_before(following) != Graph::mark_before(edge ^ 1U) &&
                       !graph_.joins_head_on(edge, following);
    if (following == first) {
      corners_[0] = nearest_copy(pattern, graph_.corner(edge, following), start);
    } else if (turns && count < most_corners_) {
      corners_[count++] = nearest_copy(pattern, graph_.corner(edge, following), walked);
    }
    edge = following;
  } while (edge != first);
  return count;
}

// Gives false if too little is left of the face to be a cell.
bool Cells::outline_polygon(Index first, Cell& cell) {
  const Pattern& pattern = graph_.pattern();
  const Index listed = list_corners(first);
  const Index count =
      drop_false_corners(corners_, listed, pattern.scale * least_side(pattern), blur_);
  if (count < 3) return false;
  if (count < listed || pattern.slanted) {
    const Point* const lowest = std::min_element(corners_, corners_ + count, is_lower);
    const auto shift = lowest - corners_;
    std::reverse(corners_, corners_ + shift);
    std::reverse(corners_ + shift, corners_ + count);
    std::reverse(corners_, corners_ + count);
  }

  const bool must_be_convex = !pattern.in_polygon;
  double area = 0;
  for (Index i = 0, before = count - 1; i < count; before = i++) {
    const Point side = corners_[i] - corners_[before];
    area += cross(corners_[before] - corners_[0], corners_[i] - corners_[0]) / 2;
    cell.perimeter += norm(side);
    if (must_be_convex && cross(side, corners_[i + 1 < count ? i + 1 : 0] - corners_[i]) < 0) {
      misshapen_ = true;
    }
  }
  if (!(area > 0)) return false;
  cell.area = area;
  cell.sides = cell.corner_count = count;
  return true;
}

void Cells::outline_band(const Face& face, Cell& cell) {
  const double length = way_round(face.edge);
  const double width = band_width(face);
  const Point along = graph_.heading(face.edge);
  const Point across = width * Point{-along.y, along.x};
  corners_[0] = graph_.pattern().to_world(graph_.start_of(face.edge));
  corners_[1] = corners_[0] + length * along;
  corners_[2] = corners_[1] + across;
  corners_[3] = corners_[0] + across;
  if (along.x < 0) {  // then the last corner is the lowest
    for (int i = 3; i > 0; --i) std::swap(corners_[i], corners_[i - 1]);
  }
  cell.corner_count = 4;
  cell.sides = 2;
  cell.area = length * width;
  cell.perimeter = 2 * length;
}

Cell Cells::cell(Index face) {
  GILBERT_ASSERT(done_ && face < count_);
  Cell cell{id(face), 0, 0, corners_, neighbours_, 0, 0, 0, 1};
  if (faces_[face].far_edge != kNoIndex) {
    outline_band(faces_[face], cell);
  } else {
    outline_polygon(faces_[face].edge, cell);
  }
  const auto drop_repeats = [&] {
    std::uint64_t* const end = neighbours_ + cell.neighbour_count;
    sort_in_place(neighbours_, end, [](std::uint64_t a, std::uint64_t b) { return a < b; });
    cell.neighbour_count = static_cast<Index>(std::unique(neighbours_, end) - neighbours_);
  };
  for_each_neighbour(face, [&](Index other) {
    if (cell.neighbour_count == most_faces_) drop_repeats();
    neighbours_[cell.neighbour_count++] = id(other);
  });
  drop_repeats();
  return cell;
}

}  // namespace gilbert::tessellation
