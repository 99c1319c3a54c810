// The sums behind a summary.
#pragma once

#include "tessellation/lines.hpp"

namespace gilbert::tessellation {

// Cells that are not built are counted from the lines. In the plane, each has one lowest corner,
// which is a crossing or the backward end of a line. Elsewhere Euler's formula gives their number.
class Census {
 public:
  void add_line(const Pattern& pattern, Index site, const Box& window);
  // For cells that are built.
  void add_cell(const Cell& cell);
  // For cells that are not: those that a line accounts for, and, once for walls or a torus, the
  // rest.
  void count_cells_of(const Pattern& pattern, const Tree& tree, Index site, const Box& window);
  void count_other_cells(Pattern& pattern, const Tree& tree);

  TessellationSummary summary(double window_area, bool with_cells) const;

 private:
  struct Mean {
    void add(double value) {
      sum += value;
      ++count;
    }
    double value() const { return count > 0 ? sum / static_cast<double>(count) : math::kNaN; }

    double sum = 0;
    std::uint64_t count = 0;
  };

  void add_seed(const Site& seed, double length);

  std::uint64_t seeds_ = 0;
  std::int64_t cells_ = 0;
  std::uint64_t rays_at_walls_ = 0;
  double length_in_window_ = 0;
  Mean line_, horizontal_line_, vertical_line_;                   // of the seeds that have a line
  double area_ = 0, perimeter_ = 0, sides_ = 0, neighbours_ = 0;  // sums over the cells
};

}  // namespace gilbert::tessellation
