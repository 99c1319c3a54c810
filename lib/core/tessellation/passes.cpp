#include "tessellation/passes.hpp"

namespace gilbert::tessellation {
namespace {

constexpr Index kItemsPerStep = 256;

Index most_crossings(const TessellationParams& params, Index seeds) {
  constexpr Index kMostCrossings = 1U << 29U;  // so that edges have 32-bit numbers
  if (params.model != Model::half) return 0;
  const Index most = params.max_crossings != 0 ? params.max_crossings : 3 * seeds + 1024;
  const std::uint64_t possible =
      std::min<std::uint64_t>(std::uint64_t{seeds} * seeds, kMostCrossings);
  return static_cast<Index>(std::min<std::uint64_t>(most, possible));
}

Index corners_of(const TessellationParams& params) {
  return static_cast<Index>(params.polygon.size());
}

GraphLimits graph_limits(const TessellationParams& params, Index seeds) {
  return {seeds, most_crossings(params, seeds), Walls::most_sides(corners_of(params))};
}

bool is_timed(const TessellationParams& params) {
  return !params.births.empty() || !params.speeds.empty();
}
bool is_cut_short(const TessellationParams& params) { return params.until != kInfinity; }
// Only the cells themselves can tell which are finished.
bool builds_cells(const TessellationParams& params) { return params.cells || is_cut_short(params); }

template <class T>
Span<const T> copy_into(Arena& arena, Span<const T> values) {
  if (values.empty()) return {};
  T* const copy = arena.allocate<T>(values.size());
  std::copy(values.begin(), values.end(), copy);
  return {copy, values.size()};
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
  footprint.add<double>(rays).add<Fate>(rays);
  footprint.add<double>(params.births.size() + params.speeds.size())
      .add<Point>(params.polygon.size());
  Walls::reserve(footprint, corners_of(params));
  Growth::reserve(footprint, *seeds, is_timed(params));
  if (builds_cells(params)) Cells::reserve(footprint, graph_limits(params, *seeds), isotropic);
  if (params.cells) Network::reserve(footprint, graph_limits(params, *seeds), is_cut_short(params));
  return footprint.add<gilbert_tessellation>().bytes();
}

Passes::Passes(const TessellationParams& params, Arena& arena)
    : params_(params),
      window_(Box::of(window_of(params))),
      area_(extent_of(params)->area),
      capacity_(*most_seeds_in_memory(params)) {
  const bool isotropic = params.model == Model::isotropic;
  const Index rays = 2 * capacity_;
  pattern_.boundary = params.boundary;
  pattern_.in_polygon = !params.polygon.empty();
  pattern_.half = params.model == Model::half;
  pattern_.sites = arena.allocate<Site>(capacity_);
  pattern_.directions = arena.allocate<Point>(isotropic ? capacity_ : 0);
  pattern_.extents = arena.allocate<double>(rays);
  pattern_.fates = arena.allocate<Fate>(rays);
  params_.births = copy_into(arena, params.births);
  params_.speeds = copy_into(arena, params.speeds);
  params_.polygon = copy_into(arena, params.polygon);
  params_.window = window_of(params);
  pattern_.births = params_.births.data();
  pattern_.speeds = params_.speeds.data();
  pattern_.until = params.until;
  pattern_.walls = pattern_.periodic() ? nullptr : &walls_;
  walls_.attach(arena, corners_of(params));
  growth_.attach(arena, capacity_, is_timed(params));
  if (builds_cells(params)) cells_.attach(arena, graph_limits(params, capacity_), isotropic);
  if (params.cells) network_.attach(arena, graph_limits(params, capacity_), is_cut_short(params));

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
  regrown_ = stage_ != Stage::grown;
  shown_lines_ = shown_cells_ = shown_tracks_ = 0;
}

// Crossings and cells involve lines from outside the block's share, so they need every ray.
Box Passes::wanted_rays() const {
  if (!in_plane() || pattern_.half || builds_cells(params_)) {
    return {{-kInfinity, -kInfinity}, {kInfinity, kInfinity}};
  }
  const auto to_local = [&](const Point& p) { return (1 / pattern_.scale) * p - pattern_.origin; };
  return Box{to_local(share_.low), to_local(share_.high)}.widened({1, 1});
}

Result<bool> Passes::seed() {
  share_ = blocks_.share(block_);
  if (!in_plane()) return seeder_.step(params_, capacity_, pattern_, walls_, fault_);
  return {seed_block(params_, blocks_.tiles(block_), capacity_, pattern_, walls_), true};
}

Status Passes::prepare() {
  Result<bool> finished = true;
  if (stage_ == Stage::seed) {
    finished = seed();
    sorter_.start(pattern_);
  } else if (stage_ == Stage::sort) {
    finished = sorter_.step(pattern_, fault_);
  } else {
    for (Index site = 0; pattern_.slanted && site < pattern_.count; ++site) {
      pattern_.directions[site] = direction_at(pattern_.sites[site].angle);
    }
    growth_.start(pattern_, wanted_rays());
    cells_.start(pattern_);
    network_.forget();
    census_with_block_ = census_;
    counted_lines_ = counted_cells_ = 0;
  }
  if (finished.ok() && *finished) stage_ = static_cast<Stage>(static_cast<int>(stage_) + 1);
  return finished.status();
}

Status Passes::grow() {
  const Result<bool> finished = growth_.step(pattern_);
  if (finished.ok() && *finished) stage_ = Stage::grown;
  return finished.status();
}

// Three lines that are all collinear to just about the tolerance can lie so that one passes between
// the tips of the other two. The check of the cells finds that, and a wider tolerance joins them.
Status Passes::build_cells() {
  constexpr int kMostWidenings = 2;
  constexpr double kWiderTolerance = 8;
  const Status status = cells_.step(growth_.tree());
  if (status != GILBERT_INCONSISTENT || in_plane() || widenings_ == kMostWidenings) return status;
  ++widenings_;
  pattern_.tolerance *= kWiderTolerance;
  pattern_.angular_tolerance *= kWiderTolerance;
  stage_ = Stage::index;
  return {};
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
      census_with_block_.add_line(pattern_, counted_lines_, window_);
      if (builds_cells(params_)) continue;
      census_with_block_.count_cells_of(pattern_, growth_.tree(), counted_lines_, window_);
    }
  } else if (counted_cells_ < cells_.count()) {
    for (const Index end = end_of_step(counted_cells_, cells_.count()); counted_cells_ < end;) {
      Cell cell = cells_.cell(counted_cells_++);
      if (place_cell(cell) && cell.inside != 0) census_with_block_.add_cell(cell);
    }
  } else {
    if (!in_plane() && !builds_cells(params_))
      census_with_block_.count_other_cells(pattern_, growth_.tree());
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
  for (Index site = 0; shown_lines_ == 0 && !in_plane() && site < pattern_.count; ++site) {
    pattern_.list(pattern_.sites[site].id, site);
  }
  Status status;
  for (const Index end = end_of_step(shown_lines_, pattern_.count);
       shown_lines_ < end && status.ok(); ++shown_lines_) {
    const Index site = in_plane() ? shown_lines_ : pattern_.listed(shown_lines_);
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

Status Passes::show_network(const gilbert_network_visitor& visitor) {
  if (!network_.is_built()) {
    network_.build(cells_, window_);
    return {};
  }
  Status status;
  for (const Index end = end_of_step(shown_tracks_, cells_.graph().tracks());
       shown_tracks_ < end && status.ok();) {
    status = network_.show(shown_tracks_++, share_, visitor);
  }
  return status;
}

// Each task of a block is weighed by roughly what it costs a seed.
double Passes::progress(const gilbert_visitor& visitor, bool showing_network) const {
  double done = 0;
  double all = 0;
  const auto add = [&](bool needed, double weight, double part, double whole) {
    if (!needed) return;
    all += weight;
    done += weight * std::min(part / (whole + 1), 1.0);
  };
  const bool grown = stage_ == Stage::grown;
  const double seeds = pattern_.count;
  add(regrown_, 2,
      stage_ == Stage::sort  ? sorter_.sorted()
      : stage_ > Stage::sort ? seeds
                             : 0,
      seeds);
  add(regrown_, 5, grown ? seeds : stage_ == Stage::grow ? growth_.stopped_rays() / 2.0 : 0, seeds);
  add(regrown_ && builds_cells(params_), 5, grown && cells_.done() ? 1 : 0, 0);
  add(params_.cells && visitor.cell != nullptr, 10, shown_cells_, grown ? cells_.count() : 0);
  add(visitor.line != nullptr, 10, shown_lines_, seeds);
  add(showing_network, 20, shown_tracks_, seeds);
  const double within_block = all > 0 ? done / all : 0;
  return (static_cast<double>(block_) + within_block) / static_cast<double>(blocks_.count());
}

Result<bool> Passes::step(const gilbert_visitor& visitor, const gilbert_network_visitor& network) {
  if (!failure_.ok()) return failure_;
  const bool counting = block_ == counted_blocks_;
  const bool showing_cells = params_.cells && visitor.cell != nullptr;
  const bool showing_network = network.node != nullptr || network.edge != nullptr;
  const bool needs_cells = (counting && builds_cells(params_)) || showing_cells || showing_network;
  bool finished = false;
  Status shown;
  if (stage_ != Stage::grown) {
    failure_ = stage_ == Stage::grow ? grow() : prepare();
  } else if (needs_cells && !cells_.done()) {
    failure_ = build_cells();
  } else if (counting) {
    count();
  } else if (showing_cells && shown_cells_ < cells_.count()) {
    shown = show_cells(visitor);
  } else if (visitor.line != nullptr && shown_lines_ < pattern_.count) {
    shown = show_lines(visitor);
  } else if (showing_network && shown_tracks_ < cells_.graph().tracks()) {
    shown = show_network(network);
  } else {
    enter_block((block_ + 1) % blocks_.count());
    finished = block_ == 0;
  }
  if (!failure_.ok()) return failure_;
  if (shown.ok() && watcher_.progress != nullptr) {
    const double fraction = finished ? 1 : progress(visitor, showing_network);
    shown = Status(watcher_.progress(watcher_.context, fraction));
  }
  if (shown.ok()) return finished;
  rewind();
  return shown;
}

Status Passes::pass(const gilbert_visitor& visitor, const gilbert_network_visitor& network) {
  rewind();
  while (true) {
    const Result<bool> done = step(visitor, network);
    if (!done.ok() || *done) return done.status();
  }
}

Status Passes::count_all() {
  while (!all_counted()) {
    if (const Result<bool> done = step(kNoVisitor, kNoNetwork); !done.ok()) return done.status();
    if (all_counted()) rewind();
  }
  return {};
}

}  // namespace gilbert::tessellation
