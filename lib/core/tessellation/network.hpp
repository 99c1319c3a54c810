// The nodes and edges of the graph, as they stand at the time `until`.
#pragma once

#include "tessellation/cells.hpp"

namespace gilbert::tessellation {

class Network {
 public:
  // `cut_short` says whether `until` is finite, so that rays may end at tips of their own.
  static void reserve(Footprint& footprint, const GraphLimits& limits, bool cut_short);
  void attach(Arena& arena, const GraphLimits& limits, bool cut_short);

  void forget() { cells_ = nullptr; }
  bool is_built() const { return cells_ != nullptr; }
  // One sweep over the graph, for a pass that shows what lies in `window`.
  void build(const Cells& cells, const Box& window);

  // Shows a track's edges, and the nodes that it is the first to reach, if they lie in `share`. A
  // pass takes the tracks in order, from 0.
  Status show(Index track, const Box& share, const gilbert_network_visitor& visitor);

 private:
  // Slots are the graph's junctions, and then the tips of rays that still grow.
  struct Slot {
    Index number;  // in the order in which the tracks reach the nodes
    Index degree : 29;
    Index on_wall : 1;
    Index enters : 1;  // whether one of its edges enters the window
    Index passed : 1;  // whether it is no node yet, but only a point that a track passes
  };
  // One end of an edge.
  struct End {
    Index slot;
    Index mark;  // kNoIndex at a tip
    double offset;
  };

  bool find_piece(Index track, Index mark, End& from, End& to) const;
  template <class Visit>
  void for_each_piece(Index track, Visit visit) const;
  template <class Visit>
  void for_each_edge(Index track, Visit visit) const;
  Point position(Index track, const End& end) const;
  Point wrapped(const Point& at) const;
  std::uint64_t id(const End& end) const;
  void number_nodes();
  NetworkNode node_at(Index track, const End& end) const;
  NetworkEdge edge_between(Index track, const End& from, const End& to, Index piece) const;
  bool enters_window(const NetworkEdge& edge) const;

  const Cells* cells_ = nullptr;
  Box window_;
  Slot* slots_ = nullptr;
  Index shown_nodes_ = 0;
};

}  // namespace gilbert::tessellation
