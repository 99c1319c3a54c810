#include "tessellation/census.hpp"

namespace gilbert::tessellation {
namespace {

void mark_touched_lines(Pattern& pattern, const Tree& tree) {
  for (Index ray = 0; ray < 2 * pattern.count; ++ray) {
    Index stop = pattern.stops[ray];
    if (is_head_on(stop)) stop = pattern.stops[blocking_ray(stop)];  // what that line ends on
    if (is_head_on(stop)) continue;
    const Index blocker = blocking_site(stop);
    if (cross(pattern.direction(blocker), pattern.heading(ray)) < 0) {
      pattern.sites[blocker].touched = 1;
    }
  }
  for (Index site = 0; site < pattern.count; ++site) {
    for_each_crossing(pattern, tree, site, [&](const Crossing& crossing) {
      pattern.sites[crossing.horizontal].touched = 1;
      pattern.sites[crossing.vertical].touched = 1;
    });
  }
}

// A band round a torus lies to the left of each closed loop that nothing touches on that side.
Index count_bands(Pattern& pattern, const Tree& tree) {
  if (std::none_of(pattern.stops, pattern.stops + std::size_t{2} * pattern.count, is_head_on)) {
    return 0;
  }
  mark_touched_lines(pattern, tree);
  Index bands = 0;
  for (Index first = 0; first < pattern.count; ++first) {
    for (Index site = first;
         !pattern.sites[site].touched && meets_head_on(pattern, 2 * site + 1);) {
      pattern.sites[site].touched = 1;
      site = blocking_site(pattern.stops[2 * site + 1]);
      if (site == first) ++bands;
    }
  }
  return bands;
}

}  // namespace

void Census::add_frame(Pattern& pattern, const Tree& tree) {
  cells_ += pattern.periodic() && pattern.count > 0 ? count_bands(pattern, tree) : 1;
}

void Census::add_seed(const Pattern& pattern, Index site) {
  const Index ray = 2 * site;
  const double length = pattern.scale * (pattern.lengths[ray] + pattern.lengths[ray + 1]);
  line_.add(length);
  if (is_axial(pattern.sites[site])) {
    (pattern.sites[site].angle == 0 ? horizontal_line_ : vertical_line_).add(length);
  }
}

void Census::add_line(const Pattern& pattern, const Tree& tree, Index site, const Box& window) {
  const Index ray = 2 * site;
  const double length = pattern.lengths[ray] + pattern.lengths[ray + 1];
  if (pattern.boundary != Boundary::plane) {
    add_seed(pattern, site);
    length_in_window_ += length;
    rays_at_walls_ += (pattern.stops[ray] >> 31U) + (pattern.stops[ray + 1] >> 31U);
    if (length <= pattern.tolerance || wall_along(pattern, site) != 0) return;
    if (!meets_head_on(pattern, ray)) ++cells_;
    for_each_crossing(pattern, tree, site, [&](const Crossing&) { ++cells_; });
    return;
  }

  const Point at = position_of(pattern, site);
  if (window.holds(at)) add_seed(pattern, site);
  const Point start = end_of(pattern, ray);
  const Point end = end_of(pattern, ray + 1);
  const bool starts_inside = window.holds(start);
  const Stretch seen =
      starts_inside && window.holds(end) ? Stretch{0, 1} : clip(start, end, window);
  if (starts_inside) ++cells_;
  if (seen.empty()) return;
  length_in_window_ += pattern.scale * length * (seen.to - seen.from);
  for_each_crossing(pattern, tree, site, [&](const Crossing& crossing) {
    if (window.holds({position_of(pattern, crossing.vertical).x, at.y})) ++cells_;
  });
}

void Census::add_cell(const Cell& cell) {
  area_.add(cell.area);
  perimeter_.add(cell.perimeter);
  sides_.add(cell.sides);
  neighbours_.add(cell.neighbour_count);
}

TessellationSummary Census::summary(const Box& window) const {
  return {line_.count,
          static_cast<std::uint64_t>(cells_),
          rays_at_walls_,
          line_.value() / 2,
          horizontal_line_.value() / 2,
          vertical_line_.value() / 2,
          length_in_window_ / window.area(),
          area_.value(),
          perimeter_.value(),
          sides_.value(),
          neighbours_.value()};
}

}  // namespace gilbert::tessellation
