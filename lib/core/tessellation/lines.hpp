// A grown pattern's lines, in the caller's coordinates.
#pragma once

#include "tessellation/tree.hpp"

namespace gilbert::tessellation {

std::uint64_t id_of(const Pattern& pattern, Index site);
Point position_of(const Pattern& pattern, Index site);
// A ray that stops on a wall, or on a horizontal or vertical line, takes that coordinate exactly.
Point end_of(const Pattern& pattern, Index ray);
Line line_of(const Pattern& pattern, Index site);

// On a torus, the copy of `point` that is nearest to `near`.
Point nearest_copy(const Pattern& pattern, const Point& point, const Point& near);

// Whether this ray and a collinear one stopped each other.
bool meets_head_on(const Pattern& pattern, Index ray);

// The wall that a line lies in, or 0. Such a line bounds no cell.
Index wall_along(const Pattern& pattern, Index site);

// A point inside both a horizontal and a vertical line, which only the half model has.
struct Crossing {
  Index horizontal, vertical;
  Point offset;  // along each line, from its seed
};

// Finds those of one horizontal site.
void find_crossings(const Pattern& pattern, const Tree& tree, Index site, void* context,
                    void (*found)(void* context, const Crossing& crossing));

template <class Function>
void for_each_crossing(const Pattern& pattern, const Tree& tree, Index site, Function function) {
  if (!pattern.half || pattern.sites[site].angle != 0) return;
  find_crossings(pattern, tree, site, &function, [](void* context, const Crossing& crossing) {
    (*static_cast<Function*>(context))(crossing);
  });
}

}  // namespace gilbert::tessellation
