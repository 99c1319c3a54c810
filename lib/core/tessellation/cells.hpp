// The faces of the graph, as polygons.
#pragma once

#include "tessellation/graph.hpp"

namespace gilbert::tessellation {

class Cells {
 public:
  static void reserve(Footprint& footprint, Index seeds, Index crossings, bool isotropic);
  void attach(Arena& arena, Index seeds, Index crossings, bool isotropic);

  void start(const Pattern& pattern);
  // Fails as Graph::step does.
  Status step(const Tree& tree);
  bool done() const { return done_; }

  Index count() const { return count_; }
  // Its arrays last until the next call.
  Cell cell(Index index);

 private:
  struct Face {
    std::uint64_t id;
    double band_width;
    Index edge;      // leaves the lowest corner
    Index far_edge;  // on the other side of a band round a torus; otherwise kNoFace
  };
  // The upper side of a band, and how far across the torus it lies.
  struct BandTop {
    double offset;
    Index edge;
  };
  static constexpr Index kNoFace = ~Index{0};
  static constexpr Index kUnseen = kNoFace - 1;

  double label(Index edge, Index face);
  std::uint64_t name_in_plane(Index edge) const;
  void trace_face(Index edge);
  void trace_faces();
  void pair_band_sides();
  void outline_polygon(const Face& face, Cell& cell);
  void outline_band(const Face& face, Cell& cell);
  void list_neighbours(Index face, Index edge, Cell& cell);

  const Pattern* pattern_ = nullptr;
  Graph graph_;
  bool done_ = false;
  Index count_ = 0;
  Index band_count_ = 0;
  Index most_faces_ = 0;
  Index most_corners_ = 0;
  Index* face_of_ = nullptr;  // each edge's left side
  Face* faces_ = nullptr;
  BandTop* band_tops_ = nullptr;
  Point* corners_ = nullptr;
  std::uint64_t* neighbours_ = nullptr;
};

}  // namespace gilbert::tessellation
