#include "tessellation/passes.hpp"

#include "tessellation/seeding.hpp"

namespace gilbert::tessellation {
namespace {

constexpr Index kItemsPerStep = 256;

Index most_crossings(const TessellationParams& params, Index seeds) {
  if (params.model != Model::half) return 0;
  const Index most = params.max_crossings != 0 ? params.max_crossings : 3 * seeds + 1024;
  // No more can occur, and edges must have 32-bit numbers.
  const std::uint64_t possible = std::min<std::uint64_t>(std::uint64_t{seeds} * seeds, 1U << 29U);
  return static_cast<Index>(std::min<std::uint64_t>(most, possible));
}

Index end_of_step(Index cursor, Index count) { return std::min(cursor + kItemsPerStep, count); }

}  // namespace

Result<std::size_t> Passes::bytes(const TessellationParams& params) {
  const Result<Index> seeds = most_seeds_in_memory(params);
  if (!seeds.ok()) return seeds.status();
  const bool isotropic = params.model == Model::isotropic;
  const Index rays = 2 * *seeds;
  Footprint footprint;
  footprint.add<Site>(*seeds).add<Point>(isotropic ? *seeds : 0);
  footprint.add<double>(rays).add<Index>(rays).add<Node>(Tree::nodes_for(*seeds));
  if (params.cells) Cells::reserve(footprint, *seeds, most_crossings(params, *seeds), isotropic);
  return footprint.add<gilbert_tessellation>().bytes();
}

Passes::Passes(const TessellationParams& params, Arena& arena)
    : params_(params), window_(Box::of(params.window)), capacity_(*most_seeds_in_memory(params)) {
  const bool isotropic = params.model == Model::isotropic;
  const Index rays = 2 * capacity_;
  pattern_.boundary = params.boundary;
  pattern_.half = params.model == Model::half;
  pattern_.sites = arena.allocate<Site>(capacity_);
  pattern_.directions = arena.allocate<Point>(isotropic ? capacity_ : 0);
  pattern_.lengths = arena.allocate<double>(rays);
  pattern_.stops = arena.allocate<Index>(rays);
  tree_.attach(arena.allocate<Node>(Tree::nodes_for(capacity_)));
  if (params.cells) cells_.attach(arena, capacity_, most_crossings(params, capacity_), isotropic);

  if (in_plane()) blocks_ = Blocks(params);
  if (params.source == SeedSource::given || params.source == SeedSource::positions) {
    copy_seeds(params.seeds, pattern_);
    params_.count = params.seeds.size();
  }
  params_.seeds = {};
}

void Passes::enter_block(std::uint64_t block) {
  if (block != block_) stage_ = Stage::seed;
  block_ = block;
  shown_lines_ = shown_cells_ = 0;
}

// Crossings and cells involve lines from outside the block's share, so they need every ray.
Box Passes::wanted_rays() const {
  if (!in_plane() || pattern_.half || params_.cells) return pattern_.frame;
  const auto to_local = [&](const Point& p) { return (1 / pattern_.scale) * p - pattern_.origin; };
  return Box{to_local(share_.low), to_local(share_.high)}.widened({1, 1});
}

void Passes::index_sites() {
  for (Index site = 0; site < pattern_.count; ++site) {
    if (pattern_.slanted) pattern_.directions[site] = direction_at(pattern_.sites[site].angle);
    if (!in_plane()) pattern_.sites[pattern_.sites[site].id].holder = site;
  }
  if (!in_plane()) flag_collinear_sites(pattern_);
  std::fill_n(pattern_.lengths, 2 * pattern_.count, -0.0);
  tree_.build(pattern_);
  growth_.start(pattern_, tree_, wanted_rays());
  cells_.start(pattern_);
  census_with_block_ = census_;
  counted_lines_ = counted_cells_ = 0;
}

Status Passes::grow() {
  Result<bool> finished = true;
  if (stage_ == Stage::seed) {
    const Status status = in_plane()
                              ? seed_block(params_, blocks_.tiles(block_), capacity_, pattern_)
                              : seed_window(params_, capacity_, pattern_, fault_);
    if (!status.ok()) return status;
    share_ = blocks_.share(block_);
    sorter_.start(pattern_);
  } else if (stage_ == Stage::sort) {
    finished = sorter_.step(pattern_, fault_);
  } else if (stage_ == Stage::index) {
    index_sites();
  } else {
    finished = growth_.step(pattern_, tree_);
  }
  if (finished.ok() && *finished) stage_ = static_cast<Stage>(static_cast<int>(stage_) + 1);
  return finished.status();
}

bool Passes::place_cell(Cell& cell) const {
  if (!in_plane()) return true;
  cell.inside = window_.holds(cell.corners[0]) ? 1 : 0;
  return share_.holds(cell.corners[0]) && (cell.inside != 0 || overlaps(cell, window_));
}

void Passes::count() {
  if (counted_lines_ < pattern_.count) {
    for (const Index end = end_of_step(counted_lines_, pattern_.count); counted_lines_ < end;
         ++counted_lines_) {
      if (!share_.holds(position_of(pattern_, counted_lines_))) continue;
      census_with_block_.add_line(pattern_, tree_, counted_lines_, window_);
    }
  } else if (counted_cells_ < cells_.count()) {
    for (const Index end = end_of_step(counted_cells_, cells_.count()); counted_cells_ < end;) {
      Cell cell = cells_.cell(counted_cells_++);
      if (place_cell(cell) && cell.inside != 0) census_with_block_.add_cell(cell);
    }
  } else {
    if (!in_plane()) census_with_block_.add_frame(pattern_, tree_);
    census_ = census_with_block_;
    ++counted_blocks_;
  }
}

Status Passes::show_cells(const gilbert_visitor& visitor) {
  Status status;
  for (const Index end = end_of_step(shown_cells_, cells_.count());
       shown_cells_ < end && status.ok();) {
    Cell cell = cells_.cell(shown_cells_++);
    if (place_cell(cell)) status = Status(visitor.cell(visitor.context, &cell));
  }
  return status;
}

Status Passes::show_lines(const gilbert_visitor& visitor) {
  Status status;
  for (const Index end = end_of_step(shown_lines_, pattern_.count);
       shown_lines_ < end && status.ok(); ++shown_lines_) {
    const Index site = in_plane() ? shown_lines_ : pattern_.sites[shown_lines_].holder;
    const Point at = position_of(pattern_, site);
    if (!share_.holds(at)) continue;
    Line line = line_of(pattern_, site);
    if (in_plane() && !window_.holds(at)) {
      line.inside = 0;
      if (clip(point_of(line.ends[0]), point_of(line.ends[1]), window_).empty()) continue;
    }
    status = Status(visitor.line(visitor.context, &line));
  }
  return status;
}

Result<bool> Passes::step(const gilbert_visitor& visitor) {
  if (!failure_.ok()) return failure_;
  const bool counting = block_ == counted_blocks_;
  const bool showing_cells = params_.cells && visitor.cell != nullptr;
  Status shown;
  if (stage_ != Stage::grown) {
    failure_ = grow();
  } else if (params_.cells && (counting || showing_cells) && !cells_.done()) {
    failure_ = cells_.step(tree_);
  } else if (counting) {
    count();
  } else if (showing_cells && shown_cells_ < cells_.count()) {
    shown = show_cells(visitor);
  } else if (visitor.line != nullptr && shown_lines_ < pattern_.count) {
    shown = show_lines(visitor);
  } else {
    enter_block((block_ + 1) % blocks_.count());
    return block_ == 0;
  }
  if (!failure_.ok()) return failure_;
  if (shown.ok() && watcher_.progress != nullptr) {
    const double fraction = static_cast<double>(block_) / static_cast<double>(blocks_.count());
    shown = Status(watcher_.progress(watcher_.context, fraction));
  }
  if (shown.ok()) return false;
  rewind();
  return shown;
}

}  // namespace gilbert::tessellation
