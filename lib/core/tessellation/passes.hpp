// A tessellation's whole state, and the order of its steps.
#pragma once

#include "tessellation/cells.hpp"
#include "tessellation/census.hpp"
#include "tessellation/growth.hpp"
#include "tessellation/plane.hpp"

namespace gilbert::tessellation {

// A pass goes through the blocks. Each is grown, then counted if no earlier pass has done so, and
// then shown.
class Passes {
 public:
  static Result<std::size_t> bytes(const TessellationParams& params);
  // The parameters are valid, and the arena has room.
  Passes(const TessellationParams& params, Arena& arena);

  Result<bool> step(const gilbert_visitor& visitor);
  void watch(const gilbert_watcher& watcher) { watcher_ = watcher; }
  void rewind() { enter_block(0); }

  bool all_counted() const { return counted_blocks_ == blocks_.count(); }
  TessellationSummary summary() const { return census_.summary(window_); }
  const TessellationParams& params() const { return params_; }
  SeedFault fault() const { return fault_; }

 private:
  enum class Stage { seed, sort, index, grow, grown };

  bool in_plane() const { return params_.boundary == Boundary::plane; }
  void enter_block(std::uint64_t block);
  Status grow();
  void index_sites();
  Box wanted_rays() const;
  void count();
  Status show_cells(const gilbert_visitor& visitor);
  Status show_lines(const gilbert_visitor& visitor);
  // Gives false for a cell that another block reports, or that misses the window.
  bool place_cell(Cell& cell) const;

  TessellationParams params_;
  Box window_;
  Index capacity_;
  Blocks blocks_;
  gilbert_watcher watcher_{};
  Status failure_;
  SeedFault fault_{0, 0};
  Census census_;  // of the counted blocks
  std::uint64_t counted_blocks_ = 0;

  std::uint64_t block_ = 0;
  Box share_;
  Stage stage_ = Stage::seed;
  Pattern pattern_;
  SiteSorter sorter_;
  Tree tree_;
  Growth growth_;
  Cells cells_;
  Census census_with_block_;
  Index counted_lines_ = 0, counted_cells_ = 0, shown_lines_ = 0, shown_cells_ = 0;
};

}  // namespace gilbert::tessellation

struct gilbert_tessellation : gilbert::tessellation::Passes {
  using Passes::Passes;
};
