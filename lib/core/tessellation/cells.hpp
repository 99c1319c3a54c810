// The faces of the graph, as polygons.
#pragma once

#include "tessellation/graph.hpp"

namespace gilbert::tessellation {

// A face is a cell unless it is too thin for its corners to be told apart, as is the face between
// two rays that overlap; or unless it is still unfinished at the time `until`.
class Cells {
 public:
  static void reserve(Footprint& footprint, const GraphLimits& limits, bool isotropic);
  void attach(Arena& arena, const GraphLimits& limits, bool isotropic);

  void start(const Pattern& pattern);
  // Fails as Graph::step does, and with GILBERT_INCONSISTENT unless the faces are as many as
  // Euler's formula says, are convex, and fill the window.
  Status step(const Tree& tree);
  bool done() const { return done_; }

  const Graph& graph() const { return graph_; }
  Index count() const { return count_; }
  std::uint64_t id(Index face) const { return faces_[face].id; }
  // GILBERT_NO_ID where there is no cell.
  std::uint64_t id_left_of(Index edge) const {
    return face_of_[edge] != kNoFace ? id(face_of_[edge]) : GILBERT_NO_ID;
  }
  // Its arrays last until the next call.
  Cell cell(Index face);

  // Visits each other cell that shares an edge with this one, once for each such edge.
  template <class Visit>
  void for_each_neighbour(Index face, Visit visit) const {
    for (const Index first : {faces_[face].edge, faces_[face].far_edge}) {
      if (first == kNoIndex) continue;
      for_each_edge(first, [&](Index edge) {
        const Index other = face_of_[edge ^ 1U];
        if (other != kNoFace && other != face && graph_.has_length(edge)) visit(other);
      });
    }
  }

  // For drawings. It is kNoColour when the cells have just been built.
  static constexpr std::uint8_t kNoColour = 255;
  std::uint8_t& colour(Index face) { return colours_[face]; }

 private:
  struct Face {
    std::uint64_t id;
    Index edge;      // leaves the lowest corner
    Index far_edge;  // on the upper side of a band round a torus; otherwise kNoIndex
  };
  // The upper side of a band, and how far across the torus it lies.
  struct BandTop {
    double offset;
    Index edge;
  };
  // What one way round a face shows.
  struct Circuit {
    Point drift;        // from its start to its end, which differ only round a torus
    Index lowest_edge;  // leaves the lowest corner
    Index first_edge;   // that has a length
    bool is_overlap;    // whether it turns back between collinear rays
  };
  static constexpr Index kNoFace = kNoIndex;
  static constexpr Index kUnseen = kNoFace - 1;

  template <class Visit>
  void for_each_edge(Index first, Visit visit) const {
    Index edge = first;
    do {
      visit(edge);
    } while ((edge = graph_.next(edge)) != first);
  }

  void label(Index edge, Index face);
  double way_round(Index edge) const;
  std::uint64_t name_in_plane(Index edge) const;
  Circuit walk(Index edge);
  void trace_face(Index edge);
  void pair_band_sides();
  double band_width(const Face& face) const;
  bool passes_check() const;
  bool is_drawn(Index edge) const;
  void keep_finished();
  Status trace_faces();

  Index list_corners(Index first);
  bool outline_polygon(Index first, Cell& cell);
  void outline_band(const Face& face, Cell& cell);

  Graph graph_;
  bool done_ = false;
  Index count_ = 0;
  Index band_count_ = 0;
  Index most_faces_ = 0;
  Index most_corners_ = 0;
  double blur_ = 0;  // how far rounding and ties can move a corner, in the caller's units

  // What the check adds up.
  Index discs_ = 0;
  bool misshapen_ = false;
  double area_ = 0;
  double perimeter_ = 0;

  Index* face_of_ = nullptr;  // each edge's left side
  Face* faces_ = nullptr;
  BandTop* band_tops_ = nullptr;
  Point* corners_ = nullptr;
  std::uint64_t* neighbours_ = nullptr;
  std::uint8_t* colours_ = nullptr;
};

}  // namespace gilbert::tessellation
