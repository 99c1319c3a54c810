#include "tessellation/network.hpp"

namespace gilbert::tessellation {
namespace {

Index most_slots(const GraphLimits& limits, bool cut_short) {
  return limits.junctions() + (cut_short ? 2 * limits.seeds : 0);
}

}  // namespace

void Network::reserve(Footprint& footprint, const GraphLimits& limits, bool cut_short) {
  footprint.add<Slot>(most_slots(limits, cut_short));
}

void Network::attach(Arena& arena, const GraphLimits& limits, bool cut_short) {
  slots_ = arena.allocate<Slot>(most_slots(limits, cut_short));
}

// What has grown of the graph's edge after a mark. Gives false if that is nothing.
bool Network::find_piece(Index track, Index mark, End& from, End& to) const {
  const Graph& graph = cells_->graph();
  const Pattern& pattern = graph.pattern();
  if (!graph.has_length(2 * mark)) return false;
  from = {graph.node(mark), mark, graph.offset(mark)};
  to = {graph.node(mark + 1), mark + 1, graph.offset(mark + 1)};
  if (graph.is_wall(track)) return !pattern.periodic();
  const double grown = pattern.distance_at(track, pattern.until);
  if (grows_at_until(pattern, 2 * track, -from.offset)) {
    from = {graph.junctions() + 2 * track, kNoIndex, -grown};
  }
  if (grows_at_until(pattern, 2 * track + 1, to.offset)) {
    to = {graph.junctions() + 2 * track + 1, kNoIndex, grown};
  }
  const bool cut = from.mark == kNoIndex || to.mark == kNoIndex;
  return !cut || to.offset - from.offset > pattern.tie(grown);
}

// Calls visit(from, to, edge) for what has grown of each of a track's edges in the graph.
template <class Visit>
void Network::for_each_piece(Index track, Visit visit) const {
  const Graph& graph = cells_->graph();
  End from{}, to{};
  for (Index mark = graph.first_mark(track); mark + 1 < graph.first_mark(track + 1); ++mark) {
    if (find_piece(track, mark, from, to)) visit(from, to, 2 * mark);
  }
}

// The same, with the pieces joined across the junctions that no other track has reached yet.
template <class Visit>
void Network::for_each_edge(Index track, Visit visit) const {
  End start{};
  bool under_way = false;
  for_each_piece(track, [&](const End& from, const End& to, Index piece) {
    if (!under_way) start = from;
    under_way = slots_[to.slot].passed != 0;
    if (!under_way) visit(start, to, piece);
  });
}

Point Network::position(Index track, const End& end) const {
  const Graph& graph = cells_->graph();
  const Pattern& pattern = graph.pattern();
  const Point at =
      end.mark != kNoIndex
          ? graph.node_position(end.mark)
          : tip_at_until(pattern, ray_of(track, is_forward(end.slot - graph.junctions())));
  return pattern.periodic() ? wrapped(at) : at;
}

Point Network::wrapped(const Point& at) const {
  const Point period = window_.size();
  const Point periods{std::floor((at.x - window_.low.x) / period.x),
                      std::floor((at.y - window_.low.y) / period.y)};
  const Point inside = at - Point{periods.x * period.x, periods.y * period.y};
  // Rounding can leave a point on an upper edge, or just beyond either.
  return {inside.x < window_.high.x ? std::max(inside.x, window_.low.x) : window_.low.x,
          inside.y < window_.high.y ? std::max(inside.y, window_.low.y) : window_.low.y};
}

// In the plane a tip has the name of the junction that it will become.
std::uint64_t Network::id(const End& end) const {
  const Graph& graph = cells_->graph();
  if (graph.pattern().boundary != Boundary::plane) return slots_[end.slot].number;
  if (end.mark != kNoIndex) return graph.name_of_node(end.mark);
  const Index ray = end.slot - graph.junctions();
  return 2 * id_of(graph.pattern(), site_of(ray)) + ray % 2;
}

NetworkNode Network::node_at(Index track, const End& end) const {
  const Slot& slot = slots_[end.slot];
  const Point at = position(track, end);
  const bool inside = cells_->graph().pattern().boundary != Boundary::plane || window_.holds(at);
  return {id(end), at.x, at.y, slot.degree, slot.on_wall ? 1 : 0, inside ? 1 : 0};
}

NetworkEdge Network::edge_between(Index track, const End& from, const End& to, Index piece) const {
  const Graph& graph = cells_->graph();
  const Pattern& pattern = graph.pattern();
  const double length = pattern.scale * (to.offset - from.offset);
  const Point start = position(track, from);
  const Point end =
      nearest_copy(pattern, position(track, to), start + length * graph.direction(track));
  return {{id(from), id(to)},
          {start, end},
          length,
          graph.is_wall(track) ? GILBERT_NO_ID : id_of(pattern, track),
          {cells_->id_left_of(piece), cells_->id_left_of(piece ^ 1U)},
          pattern.boundary != Boundary::plane || window_.holds(start) ? 1 : 0};
}

bool Network::enters_window(const NetworkEdge& edge) const {
  return edge.inside != 0 || window_.holds(edge.ends[1]) ||
         !clip(edge.ends[0], edge.ends[1], window_).empty();
}

void Network::build(const Cells& cells, const Box& window) {
  cells_ = &cells;
  window_ = window;
  const Graph& graph = cells.graph();
  const Pattern& pattern = graph.pattern();
  const bool cut_short = pattern.until != kInfinity;
  std::fill_n(slots_, graph.junctions() + (cut_short ? 2 * pattern.count : 0),
              Slot{kNoIndex, 0, 0, 0, 0});
  for (Index track = 0; track < graph.tracks(); ++track) {
    for_each_piece(track, [&](const End& from, const End& to, Index) {
      for (const Index slot : {from.slot, to.slot}) {
        ++slots_[slot].degree;
        if (graph.is_wall(track)) slots_[slot].on_wall = 1;
      }
    });
  }
  for (Index track = 0; track < graph.tracks(); ++track) {
    Index previous = kNoIndex;
    for_each_piece(track, [&](const End& from, const End& to, Index) {
      if (from.slot == previous && slots_[previous].degree == 2) slots_[previous].passed = 1;
      previous = to.slot;
    });
  }
  number_nodes();
}

void Network::number_nodes() {
  const Graph& graph = cells_->graph();
  const Pattern& pattern = graph.pattern();
  Index nodes = 0;
  for (Index track = 0; track < graph.tracks(); ++track) {
    for_each_edge(track, [&](const End& from, const End& to, Index piece) {
      const bool enters = pattern.boundary != Boundary::plane ||
                          enters_window(edge_between(track, from, to, piece));
      for (const Index slot : {from.slot, to.slot}) {
        if (slots_[slot].number == kNoIndex) slots_[slot].number = nodes++;
        if (enters) slots_[slot].enters = 1;
      }
    });
  }
}

Status Network::show(Index track, const Box& share, const gilbert_network_visitor& visitor) {
  GILBERT_ASSERT(is_built());
  if (track == 0) shown_nodes_ = 0;
  Status status;
  for_each_edge(track, [&](const End& from, const End& to, Index piece) {
    for (const End* end : {&from, &to}) {
      const Slot& slot = slots_[end->slot];
      if (slot.number != shown_nodes_) continue;
      ++shown_nodes_;
      if (visitor.node == nullptr || !slot.enters || !status.ok()) continue;
      const NetworkNode node = node_at(track, *end);
      if (share.holds({node.x, node.y})) status = Status(visitor.node(visitor.context, &node));
    }
    if (visitor.edge == nullptr || !slots_[from.slot].enters || !status.ok()) return;
    const NetworkEdge edge = edge_between(track, from, to, piece);
    if (share.holds(edge.ends[0]) && enters_window(edge)) {
      status = Status(visitor.edge(visitor.context, &edge));
    }
  });
  return status;
}

}  // namespace gilbert::tessellation
