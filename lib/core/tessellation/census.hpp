// The sums behind a summary.
#pragma once

#include "tessellation/lines.hpp"

namespace gilbert::tessellation {

// Cells are counted without being built. In the plane, each has one lowest corner, which is a
// crossing or the backward end of a line. Elsewhere Euler's formula gives their number.
class Census {
 public:
  // For walls or a torus, once: the cells that no one line accounts for.
  void add_frame(Pattern& pattern, const Tree& tree);
  void add_line(const Pattern& pattern, const Tree& tree, Index site, const Box& window);
  void add_cell(const Cell& cell);

  TessellationSummary summary(const Box& window) const;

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

  void add_seed(const Pattern& pattern, Index site);

  std::int64_t cells_ = 0;
  std::uint64_t rays_at_walls_ = 0;
  double length_in_window_ = 0;
  Mean line_, horizontal_line_, vertical_line_;
  Mean area_, perimeter_, sides_, neighbours_;
};

}  // namespace gilbert::tessellation
