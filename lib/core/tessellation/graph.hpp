// The lines and walls as a planar graph.
//
// It is built from what stopped each ray, and from the exact order of the rays that end on each
// line, so no junction has to be found again from rounded coordinates. Each junction joins just two
// tracks. Where more meet at a point, their junctions are linked by edges of no length, and
// together they make one node.
#pragma once

#include "base/footprint.hpp"
#include "gilbert/arena.hpp"
#include "tessellation/lines.hpp"

namespace gilbert::tessellation {

// What the memory of a graph is sized for.
struct GraphLimits {
  Index seeds;
  Index crossings;  // that show; the overlaps of collinear rays may hold a few more
  Index sides;      // of the walls

  Index all_crossings() const {
    return crossings == 0 ? 0 : crossings + crossings / 16 + seeds / 4;
  }
  Index junctions() const { return sides + 2 * seeds + all_crossings(); }
  Index faces() const { return seeds + all_crossings() + 1; }
};

// Tracks are the sites' lines, and then the sides of the walls. Junctions are the corners of the
// walls, then the ends of the rays, then the crossings. A mark is a junction's place on one of its
// tracks. Edge 2m runs forward from mark m to the next, and edge 2m + 1 back again.
class Graph {
 public:
  static void reserve(Footprint& footprint, const GraphLimits& limits);
  void attach(Arena& arena, const GraphLimits& limits);

  void start(const Pattern& pattern);
  // Gives true when the graph is whole. Fails with GILBERT_TOO_MANY_CROSSINGS.
  Result<bool> step(const Tree& tree);

  const Pattern& pattern() const { return *pattern_; }
  Index junctions() const { return first_crossing() + crossings_; }
  // By Euler's formula, the faces that are discs, however small. Bands round a torus are extra.
  Index discs() const { return lines_ + crossings_ + (sides_ > 0 ? 1 : 0); }
  // Whether a ray was left growing, and ends at no junction.
  bool has_loose_ends() const { return loose_ends_; }
  // The largest distance along any track.
  double longest() const { return longest_; }

  Index tracks() const { return pattern_->count + sides_; }
  bool is_wall(Index track) const { return track >= pattern_->count; }
  Point direction(Index track) const;
  // A track's marks are those from its first up to that of the next track.
  Index first_mark(Index track) const { return first_mark_[track]; }
  double offset(Index mark) const { return marks_[mark].offset; }
  // The junction that stands for all those at a mark's point.
  Index node(Index mark) const { return nodes_[marks_[mark].junction]; }
  // In the caller's coordinates.
  Point node_position(Index mark) const;
  // The same for a node in every block of the plane.
  std::uint64_t name_of_node(Index mark) const;

  Index edge_slots() const { return 2 * first_mark_[tracks()]; }
  bool is_edge(Index edge) const { return edge / 2 + 1 < first_mark_[track(edge) + 1]; }
  // An edge that has the outside of the walls on its left, or kNoIndex on a torus.
  Index outer_edge() const { return sides_ > 0 ? 2 * first_mark_[pattern_->count] + 1 : kNoIndex; }
  // The next edge round the face on the left.
  Index next(Index edge) const;

  static bool runs_forward(Index edge) { return edge % 2 == 0; }
  static Index mark_before(Index edge) { return (edge + 1) / 2; }
  Index track(Index edge) const { return marks_[edge / 2].track; }
  double length(Index edge) const { return offset(edge / 2 + 1) - offset(edge / 2); }
  // Whether its two ends are different nodes, or one node a whole period apart.
  bool has_length(Index edge) const;
  Point heading(Index edge) const { return (runs_forward(edge) ? 1 : -1) * direction(track(edge)); }
  // Whether the way from an edge to the following one passes to a collinear line.
  bool joins_head_on(Index edge, Index following) const;

  // Where an edge starts: in the pattern's coordinates, and, after a turn, in the caller's.
  Point start_of(Index edge) const;
  Point corner(Index edge, Index following) const;

 private:
  // Where the other track of a junction lies, looking forward.
  enum Branch : Index { kLeft, kRight, kBothSides, kOwnEnd };

  struct Mark {
    double offset;  // from the track's anchor
    Index junction;
    Index track : 30;
    Index branch : 2;
  };
  struct CrossingRays {
    Index horizontal, vertical;
  };
  enum class Stage { count, place, sort, link, done };

  Index first_crossing() const { return sides_ + 2 * pattern_->count; }
  Index junction_of(Index ray) const { return sides_ + ray; }
  bool is_ray_end(Index junction) const {
    return junction >= sides_ && junction < first_crossing();
  }
  bool is_head_on(Index junction) const;
  Point side_corner(Index index) const;
  Point anchor(Index track) const;
  Point junction_position(Index junction) const;

  void add_mark(Index track, Index junction, Branch branch, double offset);
  void mark_end(Index ray);
  Status mark_all(const Tree& tree);
  Exact exact_offset_of(const Mark& mark) const;
  void sort_marks(Index track);
  void true_offsets(Index track);
  Index root_of(Index junction);
  void link();

  const Pattern* pattern_ = nullptr;
  GraphLimits limits_{};
  Stage stage_ = Stage::count;
  Index sides_ = 0;
  Index lines_ = 0;
  Index crossings_ = 0;
  bool loose_ends_ = false;
  double longest_ = 0;

  Index* first_mark_ = nullptr;  // of each track
  Mark* marks_ = nullptr;
  Index* mark_sums_ = nullptr;  // of each junction's two marks, so that either gives the other
  Index* nodes_ = nullptr;      // the lowest junction at the same point
  CrossingRays* crossing_rays_ = nullptr;
};

}  // namespace gilbert::tessellation
