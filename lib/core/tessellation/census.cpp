#include "tessellation/census.hpp"

namespace gilbert::tessellation {
namespace {

void mark_touched_lines(Pattern& pattern, const Tree& tree) {
  for (Index ray = 0; ray < 2 * pattern.count; ++ray) {
    Fate fate = pattern.fates[ray];
    if (fate.kind() == Fate::kHeadOn) fate = pattern.fates[fate.other()];  // what that line ends on
    if (fate.kind() != Fate::kLine) continue;
    const Index blocker = site_of(fate.other());
    if (cross(pattern.direction(blocker), pattern.heading(ray)) < 0) {
      pattern.sites[blocker].touched = 1;
    }
  }
  for (Index site = 0; site < pattern.count; ++site) {
    for_each_crossing(pattern, tree, site, [&](const Crossing& crossing) {
      if (crossing.at_an_end) return;
      pattern.sites[site_of(crossing.horizontal)].touched = 1;
      pattern.sites[site_of(crossing.vertical)].touched = 1;
    });
  }
}

// A band round a torus lies to the left of each closed loop that nothing touches on that side.
Index count_bands(Pattern& pattern, const Tree& tree) {
  const auto is_head_on = [](Fate fate) { return fate.kind() == Fate::kHeadOn; };
  if (std::none_of(pattern.fates, pattern.fates + std::size_t{2} * pattern.count, is_head_on)) {
    return 0;
  }
  mark_touched_lines(pattern, tree);
  Index bands = 0;
  for (Index first = 0; first < pattern.count; ++first) {
    for (Index site = first;
         !pattern.sites[site].touched && meets_head_on(pattern, 2 * site + 1);) {
      pattern.sites[site].touched = 1;
      site = site_of(pattern.fates[2 * site + 1].other());
      if (site == first) ++bands;
    }
  }
  return bands;
}

// Lines that meet head on are one line. Outside the half model a ray that only runs into a
// collinear one has done so too, since nothing else can end there.
int cells_cut_by(const Pattern& pattern, Index site) {
  int cells = 1;
  for (const Index ray : {ray_of(site, false), ray_of(site, true)}) {
    if (pattern.fates[ray].kind() != Fate::kHeadOn) continue;
    const Index other = site_of(pattern.fates[ray].other());
    const bool counts_for_both = other != site ? site < other : !is_forward(ray);
    if (meets_head_on(pattern, ray) ? counts_for_both : !pattern.half) --cells;
  }
  return cells;
}

}  // namespace

void Census::add_seed(const Site& seed, double length) {
  ++seeds_;
  if (seed.absent) return;
  line_.add(length);
  if (is_axial(seed)) (seed.angle == 0 ? horizontal_line_ : vertical_line_).add(length);
}

void Census::add_line(const Pattern& pattern, Index site, const Box& window) {
  const bool in_plane = pattern.boundary == Boundary::plane;
  double length = 0;
  for (const Index ray : {2 * site, 2 * site + 1}) {
    const RayLength measured = measure(pattern, ray);
    const double grown = length_at_until(pattern, ray, measured.length);
    length += grown;
    if (!in_plane && measured.at_wall && grown == measured.length) ++rays_at_walls_;
  }
  length *= pattern.scale;
  const Point at = position_of(pattern, site);
  if (!in_plane || window.holds(at)) add_seed(pattern.sites[site], length);
  if (!in_plane || window.surrounds(Box{at, at}.widened({2 * length, 2 * length}))) {
    length_in_window_ += length;
    return;
  }
  const Point start = point_of(ray_end(pattern, 2 * site));
  const Point end = point_of(ray_end(pattern, 2 * site + 1));
  const Stretch seen =
      window.holds(start) && window.holds(end) ? Stretch{0, 1} : clip(start, end, window);
  if (!seen.empty()) length_in_window_ += length * (seen.to - seen.from);
}

void Census::add_cell(const Cell& cell) {
  ++cells_;
  area_ += cell.area;
  perimeter_ += cell.perimeter;
  sides_ += cell.sides;
  neighbours_ += cell.neighbour_count;
}

void Census::count_cells_of(const Pattern& pattern, const Tree& tree, Index site,
                            const Box& window) {
  const Index backward = 2 * site;
  const bool in_plane = pattern.boundary == Boundary::plane;
  if (in_plane) {
    if (window.holds(end_of(pattern, backward))) ++cells_;
  } else {
    // Only a seed in a corner has no room at all, and then its extents are a few tolerances.
    const bool cramped =
        pattern.walls != nullptr && !pattern.walls->is_far_from(pattern.sites[site].at) &&
        length_of(pattern, backward) + length_of(pattern, backward + 1) <= pattern.tolerance;
    if (cramped || !bounds_cells(pattern.sites[site])) return;
    cells_ += cells_cut_by(pattern, site);
  }
  for_each_crossing(pattern, tree, site, [&](const Crossing& crossing) {
    const Point at{position_of(pattern, site_of(crossing.vertical)).x,
                   position_of(pattern, site).y};
    if (!crossing.at_an_end && (!in_plane || window.holds(at))) ++cells_;
  });
}

void Census::count_other_cells(Pattern& pattern, const Tree& tree) {
  cells_ += pattern.periodic() && pattern.count > 0 ? count_bands(pattern, tree) : 1;
}

TessellationSummary Census::summary(double window_area, bool with_cells) const {
  const auto per_cell = [&](double sum) {
    return with_cells && cells_ > 0 ? sum / static_cast<double>(cells_) : math::kNaN;
  };
  return {seeds_,
          static_cast<std::uint64_t>(cells_),
          rays_at_walls_,
          line_.value() / 2,
          horizontal_line_.value() / 2,
          vertical_line_.value() / 2,
          length_in_window_ / window_area,
          per_cell(area_),
          per_cell(perimeter_),
          per_cell(sides_),
          per_cell(neighbours_)};
}

}  // namespace gilbert::tessellation
