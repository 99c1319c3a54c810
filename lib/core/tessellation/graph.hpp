// The lines and walls as a planar graph. It is built from what stopped each ray, so no junction has
// to be found again from rounded coordinates.
#pragma once

#include "base/footprint.hpp"
#include "gilbert/arena.hpp"
#include "tessellation/lines.hpp"

namespace gilbert::tessellation {

// Tracks are the sites' lines and then the four walls. A mark is a junction on a track. Edge 2m
// runs forward from mark m to the next, and edge 2m + 1 back again.
class Graph {
 public:
  static Index most_marks(Index seeds, Index crossings) { return 4 * seeds + 2 * crossings + 8; }
  static void reserve(Footprint& footprint, Index seeds, Index crossings);
  void attach(Arena& arena, Index seeds, Index crossings);

  void start(const Pattern& pattern);
  // Gives true when the graph is whole. Fails with GILBERT_TOO_MANY_CROSSINGS.
  Result<bool> step(const Tree& tree);

  bool walled() const { return !pattern_->periodic() || pattern_->count == 0; }
  Index edge_slots() const { return 2 * first_mark_[tracks()]; }
  bool is_edge(Index edge) const;
  // An edge that has the outside of the walls on its left.
  Index outer_edge() const { return 2 * first_mark_[track_of_wall(kTopWall)]; }
  // The next edge round the face on the left.
  Index next(Index edge) const { return next_[edge]; }

  static bool runs_forward(Index edge) { return edge % 2 == 0; }
  Index track(Index edge) const { return marks_[edge / 2].track; }
  double length(Index edge) const { return marks_[edge / 2 + 1].offset - marks_[edge / 2].offset; }
  Point heading(Index edge) const { return (runs_forward(edge) ? 1 : -1) * direction(track(edge)); }
  bool turns(Index edge, Index following) const {
    return edge % 2 != following % 2 || angle(track(edge)) != angle(track(following));
  }

  // Where an edge starts: in the pattern's coordinates, and, after a turn, in the caller's.
  Point start_of(Index edge) const;
  Point corner(Index edge, Index following) const;

  // Room for a number an edge, which the graph needs only while it is being built.
  Index* spare() const { return spare_; }

 private:
  struct Mark {
    double offset;  // from the track's anchor
    Index vertex;   // the wall's corners, then the rays' ends, then the crossings
    Index track;
  };
  enum class Stage { count, place, merge, gather, link, done };

  Index tracks() const { return pattern_->count + 4; }
  Index track_of_wall(Index wall) const { return pattern_->count + (wall - kBottomWall); }
  double angle(Index track) const;
  Point direction(Index track) const;
  Point anchor(Index track) const;
  Point frame_corner(Index corner) const;
  const Mark& first_mark_of(Index edge) const { return marks_[(edge + 1) / 2]; }

  void add_mark(Index track, Index vertex, double offset);
  double offset_on(Index track, const Point& point) const;
  void mark_walls();
  void mark_end(Index ray);
  Status mark_all(const Tree& tree);
  Index root_of(Index vertex);
  void merge_marks();
  void gather_edges();
  bool leaves_before(Index a, Index b) const;
  void link_edges();

  const Pattern* pattern_ = nullptr;
  Stage stage_ = Stage::count;
  Index most_crossings_ = 0;
  Index vertices_ = 0;
  Index* first_mark_ = nullptr;  // of each track
  Mark* marks_ = nullptr;
  Index* by_vertex_ = nullptr;  // first the vertex that each has merged with; then its edges' end
  Index* next_ = nullptr;
  Index* spare_ = nullptr;
};

}  // namespace gilbert::tessellation
