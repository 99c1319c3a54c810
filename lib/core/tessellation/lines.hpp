// A grown pattern's lines: their true lengths, their ends in the caller's coordinates, and their
// crossings.
#pragma once

#include "tessellation/tree.hpp"
#include "tessellation/walls.hpp"

namespace gilbert::tessellation {

std::uint64_t id_of(const Pattern& pattern, Index site);
Point position_of(const Pattern& pattern, Index site);

// A cell's side must be longer than this. Counting and tracing the cells both go by it.
inline double least_side(const Pattern& pattern) {
  return pattern.in_polygon ? pattern.walls->tolerance() : pattern.tolerance;
}

// A ray's extent without what it overlaps a collinear ray, or goes beyond a wall.
struct RayLength {
  double length;
  bool at_wall;
};
RayLength measure(const Pattern& pattern, Index ray);
inline double length_of(const Pattern& pattern, Index ray) { return measure(pattern, ray).length; }

// Whether a ray of this length still grows at the time `until`, and how long it is then.
bool grows_at_until(const Pattern& pattern, Index ray, double length);
double length_at_until(const Pattern& pattern, Index ray, double length);

// A ray that stops on a wall, or on a horizontal or vertical line, takes that coordinate exactly.
Point end_of(const Pattern& pattern, Index ray);
// Of a ray that is still growing at the time `until`.
Point tip_at_until(const Pattern& pattern, Index ray);
// As it stands at the time `until`.
RayEnd ray_end(const Pattern& pattern, Index ray);
Line line_of(const Pattern& pattern, Index site);

// On a torus, the copy of `point` that is nearest to `near`.
Point nearest_copy(const Pattern& pattern, const Point& point, const Point& near);

// Whether this ray and a collinear one stopped each other.
bool meets_head_on(const Pattern& pattern, Index ray);

// A point that both a horizontal and a vertical ray pass, which only the half model has.
struct Crossing {
  Index horizontal, vertical;  // the rays
  Point offset;                // along each line, from its seed
  bool at_an_end;              // of either line, so that it lies in an overlap and does not show
};

// Finds those of one horizontal site.
void find_crossings(const Pattern& pattern, const Tree& tree, Index site, void* context,
                    void (*found)(void* context, const Crossing& crossing));

template <class Function>
void for_each_crossing(const Pattern& pattern, const Tree& tree, Index site, Function function) {
  if (!pattern.half || pattern.sites[site].angle != 0 || !bounds_cells(pattern.sites[site])) return;
  find_crossings(pattern, tree, site, &function, [](void* context, const Crossing& crossing) {
    (*static_cast<Function*>(context))(crossing);
  });
}

}  // namespace gilbert::tessellation
