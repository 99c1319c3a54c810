// A tessellation's whole state, and the order of its steps.
#pragma once

#include "tessellation/census.hpp"
#include "tessellation/colouring.hpp"
#include "tessellation/growth.hpp"
#include "tessellation/network.hpp"
#include "tessellation/seeding.hpp"

namespace gilbert::tessellation {

inline constexpr gilbert_visitor kNoVisitor{};
inline constexpr gilbert_network_visitor kNoNetwork{};

// A pass goes through the blocks. Each is grown, then counted if no earlier pass has done so, and
// then shown.
class Passes {
 public:
  static Result<std::size_t> bytes(const TessellationParams& params);
  // The parameters are valid, and the arena has room.
  Passes(const TessellationParams& params, Arena& arena);

  // A pass shows whatever either visitor has a callback for.
  Result<bool> step(const gilbert_visitor& visitor, const gilbert_network_visitor& network);
  void watch(const gilbert_watcher& watcher) { watcher_ = watcher; }
  // All the steps of a pass, from its start.
  Status pass(const gilbert_visitor& visitor, const gilbert_network_visitor& network);

  // Takes the steps that the summary still needs.
  Status count_all();
  TessellationSummary summary() const { return census_.summary(area_, params_.cells); }
  const TessellationParams& params() const { return params_; }
  SeedFault fault() const { return fault_; }

  // While a visitor is being shown a cell: its colour in a drawing.
  unsigned shown_colour() { return colour_of(cells_, shown_cells_ - 1); }

 private:
  enum class Stage { seed, sort, index, grow, grown };

  bool in_plane() const { return params_.boundary == Boundary::plane; }
  bool all_counted() const { return counted_blocks_ == blocks_.count(); }
  void rewind() { enter_block(0); }
  void enter_block(std::uint64_t block);
  Result<bool> seed();
  Status prepare();
  Status grow();
  Status build_cells();
  Box wanted_rays() const;
  void count();
  Status show_cells(const gilbert_visitor& visitor);
  Status show_lines(const gilbert_visitor& visitor);
  Status show_network(const gilbert_network_visitor& visitor);
  // Gives false for a cell that another block reports, or that misses the window.
  bool place_cell(Cell& cell) const;
  double progress(const gilbert_visitor& visitor, bool showing_network) const;

  TessellationParams params_;
  Box window_;
  double area_;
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
  bool regrown_ = true;  // whether this pass has had to grow the block
  int widenings_ = 0;    // of the tolerance
  Pattern pattern_;
  Walls walls_;
  WindowSeeder seeder_;
  SiteSorter sorter_;
  Growth growth_;
  Cells cells_;
  Network network_;
  Census census_with_block_;
  Index counted_lines_ = 0, counted_cells_ = 0;
  Index shown_lines_ = 0, shown_cells_ = 0, shown_tracks_ = 0;
};

}  // namespace gilbert::tessellation

struct gilbert_tessellation : gilbert::tessellation::Passes {
  using Passes::Passes;
};
