#include "tessellation/growth.hpp"

#include "tessellation/sort.hpp"

namespace gilbert::tessellation {
namespace {

constexpr int kSearchesPerStep = 256;
constexpr double kWidening = 4;
constexpr Index kLeavesAtFirst = 128;  // that a search among converging lines may scan

// On a torus a slanted ray may never stop, and its search covers ever more images. These bound the
// work to a fraction of a second, and beyond that to a multiple of the usual.
constexpr double kLongestRayInSides = 256;
constexpr double kMostPeriods = 0x1p20;
constexpr std::uint64_t kImagesForAll = 1U << 22U;
constexpr std::uint64_t kImagesPerSeed = 256;

double longest_ray(const Pattern& pattern) {
  const double side = pattern.frame.longer_side();
  if (!pattern.periodic() || !pattern.slanted) return 2 * side;
  return std::min(std::max(kLongestRayInSides * std::sqrt(pattern.frame.area()), side),
                  kMostPeriods * pattern.frame.shorter_side());
}

// The smallest run of the sort that holds so many sites.
Index run_for(Index sites) {
  Index size = 2 * kBundleSize;
  while (size < sites) size *= 2;
  return size;
}

double size_of_leaf(const Pattern& pattern, Index leaf) {
  Box box;
  for (Index site = leaf * kLeafSize; site < end_of_leaf(leaf, pattern.count); ++site) {
    box.include(pattern.sites[site].at);
  }
  return box.longer_side();
}

Index growing_rays_in(const Pattern& pattern, Index leaf) {
  Index count = 0;
  for (Index ray = 2 * leaf * kLeafSize; ray < 2 * end_of_leaf(leaf, pattern.count); ++ray) {
    count += pattern.stopped(ray) ? 0U : 1U;
  }
  return count;
}

}  // namespace

std::size_t Growth::index_bytes(Index seeds) {
  return std::max(Footprint().add<Tree::Node>(Tree::nodes_for(seeds)).bytes(),
                  Footprint().add<Bundle>(Bundles::nodes_for(seeds)).bytes());
}

void Growth::reserve(Footprint& footprint, Index seeds, bool timed) {
  footprint.add<double>(index_bytes(seeds) / sizeof(double)).add<Index>(timed ? seeds : 0);
}

void Growth::attach(Arena& arena, Index seeds, bool timed) {
  const std::size_t words = index_bytes(seeds) / sizeof(double);
  index_memory_ = arena.allocate<double>(words);
  index_bytes_ = words * sizeof(double);
  by_start_ = arena.allocate<Index>(timed ? seeds : 0);
}

void Growth::start(Pattern& pattern, const Box& wanted) {
  for (Index site = 0; site < pattern.count; ++site) {
    const bool unborn = pattern.birth(site) > pattern.until;
    pattern.sites[site].absent = unborn;
    for (const Index ray : {ray_of(site, false), ray_of(site, true)}) {
      pattern.extents[ray] = 0;
      pattern.fates[ray] = unborn ? Fate::kUnborn : Fate::kGrowing;
    }
    pattern.list(site, site);
  }
  chain_ = {};
  wanted_ = wanted;
  cursor_ = 0;
  sorted_ = unfinished_ = rays_are_long_ = converging_ = put_off_ = false;
  last_horizon_ = longest_ray(pattern);
  spacing_ = std::sqrt(pattern.frame.area() / (pattern.count + 1.0));
  images_left_ = kImagesForAll + kImagesPerSeed * pattern.count;

  Arena memory(index_memory_, index_bytes_);
  stage_ = Stage::patches;
  if (kForManySeeds && pattern.slanted && !pattern.timed() && grid_.start(pattern, memory)) return;
  start_sweeps(pattern);
}

bool Growth::is_open(const Pattern& pattern, Index ray) const {
  return !pattern.stopped(ray) &&
         wanted_.meets({pattern.sites[site_of(ray)].at, pattern.sites[site_of(ray)].at});
}

// With a time to stop at, a ray that winds on and on is no failure. It grows for a few periods
// more, to learn which cells it will divide.
double Growth::last_extent(const Pattern& pattern, Index site) const {
  if (!pattern.periodic()) return last_horizon_;
  const double shown = pattern.distance_at(site, pattern.until);
  return std::min(last_horizon_, 1.001 * shown + 4 * pattern.frame.longer_side());
}

void Growth::grow_patch(Pattern& pattern) {
  const Index first = cursor_ * grid_.sites_per_patch();
  const Index end = std::min(first + grid_.sites_per_patch(), pattern.count);
  const bool loaded = grid_.load(pattern, cursor_++, wanted_);
  // The grid is given up where it declines most rays.
  Index declined = 0;
  for (Index ray = 2 * first; ray < 2 * end; ++ray) {
    if (!is_open(pattern, ray)) continue;
    if (!loaded || declined > 8 + (ray - 2 * first) / 2) {
      unfinished_ = true;
      break;
    }
    for (chain_.start(pattern, ray, kInfinity); !chain_.done();) {
      const double limit = pattern.extents[chain_.ray()] + grid_.stride();
      ThreatSearch threats(pattern, chain_.ray(), limit, false);
      if (!chain_.favoured() && grid_.find_threats(threats)) {
        chain_.advance(pattern, threats.result(), limit);
        continue;
      }
      chain_.abandon(pattern);
      unfinished_ = true;
      ++declined;
    }
  }
  if (end < pattern.count) return;
  if (!unfinished_) return finish(pattern);
  start_sweeps(pattern);
}

void Growth::start_sweeps(Pattern& pattern) {
  if (uses_tree(pattern)) {
    // Seeds of the plane are never collinear, but for a chance of 2^-32 between neighbours.
    if (pattern.boundary != Boundary::plane) {
      flag_collinear_sites(pattern, {index_memory<unsigned char>(), index_bytes_});
    }
    tree_.build(index_memory<Tree::Node>(), pattern);
  } else {
    bundles_.build(index_memory<Bundle>(), pattern, false);
  }
  if (pattern.timed()) {
    for (Index site = 0; site < pattern.count; ++site) by_start_[site] = site;
    sort_in_place(by_start_, by_start_ + pattern.count, [&](Index a, Index b) {
      const double lead = pattern.time_at(b, spacing_) - pattern.time_at(a, spacing_);
      return lead != 0 ? lead > 0 : a < b;
    });
    horizon_ = 8 * spacing_;
  } else {
    double smallest = pattern.frame.longer_side();
    for (Index leaf = 0; leaf < pattern.count / kLeafSize; ++leaf) {
      if (growing_rays_in(pattern, leaf) > 0)
        smallest = std::min(smallest, size_of_leaf(pattern, leaf));
    }
    horizon_ = std::max(smallest, pattern.tolerance);
  }
  widen_horizon(pattern);
}

void Growth::widen_horizon(const Pattern& pattern) {
  horizon_ *= kWidening;
  // Between walls the last sweep may as well come early. On a torus it costs the most.
  const double early =
      pattern.periodic() && pattern.slanted ? last_horizon_ : pattern.frame.longer_side();
  if (horizon_ >= early) horizon_ = last_horizon_;
  stage_ = Stage::survey;
}

// Tries a sample of the rays that are due. If few meet any threat, a sweep to this horizon is a
// waste.
bool Growth::rays_outgrow_horizon(const Pattern& pattern, Index due_rays) {
  constexpr Index kSample = 32;
  const Index stride = (due_rays / kSample) | 1U;
  Index tried = 0;
  Index threatened = 0;
  for (Index ray = 0, seen = 0; ray < 2 * pattern.count; ++ray) {
    if (pattern.stopped(ray) || seen++ % stride != 0) continue;
    if (size_of_leaf(pattern, site_of(ray) / kLeafSize) > horizon_) continue;
    ThreatSearch threats(pattern, ray, horizon_, false);
    if (bundles_.find_threats(threats, kNoIndex, images_left_) != Bundles::Outcome::done)
      return false;
    ++tried;
    const Fate fate = threats.result().fate;
    if (fate.stopped() && fate.kind() != Fate::kWall) ++threatened;
  }
  return 3 * threatened < tried;
}

void Growth::survey(Pattern& pattern) {
  stage_ = Stage::sweep;
  cursor_ = 0;
  unfinished_ = false;
  if (!kForManySeeds || uses_tree(pattern) || pattern.count <= 4 * kBundleSize) return;
  // A ray is long if the horizon is well beyond its neighbours.
  Index due_rays = 0;
  Index long_rays = 0;
  for (Index leaf = 0; leaf < leaves_for(pattern.count); ++leaf) {
    const Index growing = growing_rays_in(pattern, leaf);
    const double size = growing > 0 ? size_of_leaf(pattern, leaf) : 0;
    if (size <= horizon_) due_rays += growing;
    if (kWidening * size <= horizon_) long_rays += growing;
  }
  if (due_rays < pattern.count / 8 || pattern.boundary == Boundary::plane) return;
  if (horizon_ < pattern.frame.longer_side() && rays_outgrow_horizon(pattern, due_rays)) {
    rays_are_long_ = true;
    return widen_horizon(pattern);
  }
  if (long_rays < pattern.count / 8) return;
  if (pattern.timed() && !rays_are_long_) return;
  most_leaves_ = kLeavesAtFirst;
  start_sort(pattern.count);
}

void Growth::start_sort(Index count) {
  stage_ = Stage::sort;
  cursor_ = 0;
  unfinished_ = false;
  sort_count_ = count;
  split_size_ = run_for(count);
}

// Where lines converge, a few rays get much closer to the focus than the rest, and each of those
// would search every leaf that holds another. So costly searches are put off, until the sites that
// still grow have leaves of their own. Each round allows more leaves, and so the last allows all.
void Growth::sort_for_put_off_rays(const Pattern& pattern) {
  Index end = pattern.count;
  while (end > 0 && !pattern.grows(pattern.listed(end - 1))) --end;
  most_leaves_ = std::min(3 * most_leaves_, kMostSeeds);
  start_sort(std::min(run_for(end), pattern.count));
}

void Growth::sort(Pattern& pattern) {
  converging_ |= split_bundles(pattern, sort_count_, split_size_,
                               std::min(horizon_, pattern.frame.longer_side()), put_off_);
  split_size_ /= 2;
  if (split_size_ > kBundleSize) return;
  bundles_.build(index_memory<Bundle>(), pattern, converging_);
  sorted_ = true;
  put_off_ = false;
  stage_ = Stage::sweep;
}

// Sparse leaves wait for a horizon that suits them.
bool Growth::is_due(const Pattern& pattern, Index leaf) const {
  if (sorted_ || pattern.timed() || horizon_ == last_horizon_) return true;
  return growing_rays_in(pattern, leaf) == 0 || size_of_leaf(pattern, leaf) <= horizon_;
}

Status Growth::search(Pattern& pattern) {
  const Index ray = chain_.ray();
  double limit = chain_.goal();
  // A search costs more the further it looks, so a ray that must be finished looks in stages.
  if (pattern.timed() || pattern.periodic()) {
    const double first_look = rays_are_long_ || uses_tree(pattern) ? horizon_ : 2 * spacing_;
    limit = std::min(limit, std::max(kWidening * pattern.extents[ray], first_look));
  }
  ThreatSearch& threats = search_.emplace(pattern, ray, limit, chain_.favoured());
  if (uses_tree(pattern)) {
    tree_.find_threats(threats);
  } else {
    const Index leaves = converging_ ? most_leaves_ : kNoIndex;
    const Bundles::Outcome outcome = bundles_.find_threats(threats, leaves, images_left_);
    if (outcome == Bundles::Outcome::too_many_images) return GILBERT_WINDING_RAY;
    if (outcome == Bundles::Outcome::too_many_leaves) {
      chain_.abandon(pattern);
      put_off_ = true;
      ++cursor_;
      return {};
    }
  }
  chain_.advance(pattern, threats.result(), limit);
  // Each deadlock lets a ray pass another, so there can hardly be so many but through a bug.
  const bool stuck = chain_.deadlocks() > 1024 + std::uint64_t{64} * pattern.count;
  return stuck ? GILBERT_INCONSISTENT : Status();
}

// The cursor counts rays, in the order of the list or of their starts.
Status Growth::sweep(Pattern& pattern) {
  constexpr Index kRaysPerLeaf = 2 * kLeafSize;
  for (int searches = 0; searches < kSearchesPerStep;) {
    if (!chain_.done()) {
      if (const Status status = search(pattern); !status.ok()) return status;
      ++searches;
      continue;
    }
    if (cursor_ >= 2 * pattern.count) {
      end_sweep(pattern);
      return {};
    }
    if (cursor_ % kRaysPerLeaf == 0 && !is_due(pattern, cursor_ / kRaysPerLeaf)) {
      unfinished_ = true;
      cursor_ += kRaysPerLeaf;
      continue;
    }
    if (const Status status = take_up_ray(pattern); !status.ok()) return status;
    if (!chain_.done()) continue;
    ++cursor_;
    if (uses_tree(pattern) && (cursor_ % kRaysPerLeaf == 0 || cursor_ == 2 * pattern.count)) {
      tree_.refit(pattern, (cursor_ - 1) / kRaysPerLeaf);
    }
  }
  return {};
}

// Starts a chain for the ray at the cursor, if that has further to go in this sweep.
Status Growth::take_up_ray(Pattern& pattern) {
  const Index site = pattern.timed() ? by_start_[cursor_ / 2] : pattern.listed(cursor_ / 2);
  const Index ray = ray_of(site, is_forward(cursor_));
  if (!is_open(pattern, ray)) return {};
  const double last = last_extent(pattern, site);
  const double goal = pattern.timed() ? last : std::min(horizon_, last);
  if (pattern.extents[ray] < goal) {
    chain_.start(pattern, ray, goal);
  } else if (goal < last) {
    unfinished_ = true;
  } else if (pattern.extents[ray] <= pattern.distance_at(site, pattern.until)) {
    return pattern.periodic() ? GILBERT_WINDING_RAY : GILBERT_INCONSISTENT;
  }
  return {};
}

void Growth::end_sweep(Pattern& pattern) {
  if (kForManySeeds && put_off_) return sort_for_put_off_rays(pattern);
  unfinished_ ? widen_horizon(pattern) : finish(pattern);
}

void Growth::finish(Pattern& pattern) {
  if (!pattern.slanted && pattern.timed()) tree_.build(index_memory<Tree::Node>(), pattern);
  stage_ = Stage::done;
}

Result<bool> Growth::step(Pattern& pattern) {
  Status status;
  switch (stage_) {
    case Stage::patches:
      if (kForManySeeds) grow_patch(pattern);
      break;
    case Stage::survey: survey(pattern); break;
    case Stage::sort:
      if (kForManySeeds) sort(pattern);
      break;
    case Stage::sweep: status = sweep(pattern); break;
    case Stage::done: break;
  }
  if (!status.ok()) return status;
  return stage_ == Stage::done;
}

}  // namespace gilbert::tessellation
