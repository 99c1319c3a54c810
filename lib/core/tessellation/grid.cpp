#include "tessellation/grid.hpp"

#include <cstring>

namespace gilbert::tessellation {
namespace {

constexpr Index kChunkSize = 64;
constexpr Index kLargestPatch = 4096;
constexpr Index kSmallestPatch = 256;
constexpr Index kCellsPerEntry = 2;

// In mean spacings. Rays average 1.2, and their threats come from up to twice as far.
constexpr double kRim = 7;
constexpr double kStride = 1.5;
constexpr double kCellsAcross = 2;  // narrow cells cost nothing, since a row is read in one run
constexpr double kCellsUp = 0.75;
// Floats place a site to 1e-5 spacings in a square patch, and to 1e-4 in the longest.
constexpr float kFloatSlack = 0x1p-10F;
constexpr double kLongestPatch = 1024;
// More sites than this within reach mean long rays or a clump, for which the grid is slow.
constexpr Index kMostCandidates = 320;

constexpr Index kLanes = 4;
constexpr Index kGroupSize = 2 * kLanes;
using FloatLanes = float __attribute__((vector_size(kLanes * sizeof(float))));
using IntLanes = std::int32_t __attribute__((vector_size(kLanes * sizeof(float))));

FloatLanes lanes_at(const float* values) {
  FloatLanes lanes;
  std::memcpy(&lanes, values, sizeof lanes);
  return lanes;
}

// `value`, negated in the lanes where `sign` is negative.
FloatLanes times_sign(FloatLanes value, FloatLanes sign) {
  return reinterpret_cast<FloatLanes>(reinterpret_cast<IntLanes>(value) ^
                                      (reinterpret_cast<IntLanes>(sign) & INT32_MIN));
}

}  // namespace

bool Grid::start(const Pattern& pattern, Arena& memory) {
  const Index chunks = (pattern.count + kChunkSize - 1) / kChunkSize;
  Box* const boxes = memory.allocate<Box>(Levels::nodes_for(chunks));
  // A run is read in whole groups of lanes, so the arrays are a little longer than their contents.
  constexpr std::size_t kBytesPerEntry = 5 * sizeof(float) + kCellsPerEntry * sizeof *cell_starts_;
  constexpr Index kSpare = 4 * kLanes;
  for (sites_per_patch_ = kLargestPatch;; sites_per_patch_ /= 4) {
    if (boxes == nullptr || sites_per_patch_ < kSmallestPatch) return false;
    capacity_ = 2 * sites_per_patch_ + 640;  // a rim holds at most about that many more
    if ((capacity_ + 2 * kSpare) * kBytesPerEntry <= memory.available()) break;
  }
  for (float** array : {&x_, &y_, &dx_, &dy_}) {
    *array = memory.allocate<float>(capacity_ + kSpare);
    std::fill_n(*array, capacity_ + kSpare, 0.0F);
  }
  sites_ = memory.allocate<Index>(capacity_);
  cell_starts_ = memory.allocate<std::uint16_t>(kCellsPerEntry * capacity_ + 2);
  chunks_.build(boxes, chunks, [&](Index chunk) {
    Box box;
    const Index end = std::min(pattern.count, (chunk + 1) * kChunkSize);
    for (Index site = chunk * kChunkSize; site < end; ++site) box.include(pattern.sites[site].at);
    return box;
  });
  return true;
}

template <class Visit>
void Grid::for_each_site(const Pattern& pattern, Visit visit) const {
  chunks_.for_each_leaf([&](const Box& box) { return box.meets(covered_); },
                        [&](Index chunk) {
                          const Index end = std::min(pattern.count, (chunk + 1) * kChunkSize);
                          for (Index site = chunk * kChunkSize; site < end; ++site) {
                            const Point& at = pattern.sites[site].at;
                            if (covered_.holds(at)) visit(site, per_spacing_ * (at - covered_.low));
                          }
                        });
}

inline Index Grid::cell_of(const Point& at) const {
  return static_cast<Index>(static_cast<int>(at.y * kCellsUp) * columns_ +
                            static_cast<int>(at.x * kCellsAcross));
}

bool Grid::load(const Pattern& pattern, Index patch, const Box& wanted) {
  const Index first = patch * sites_per_patch_;
  const Index count = std::min(sites_per_patch_, pattern.count - first);
  Box own;
  for (Index site = first; site < first + count; site += kChunkSize) {
    own.include(chunks_.leaf(site / kChunkSize));
  }
  if (!own.meets(wanted)) return false;
  const double spacing = std::max(std::sqrt(own.area() / count), own.longer_side() / kLongestPatch);
  // The slack that covers the floats must cover every tolerance too.
  if (!(spacing * kFloatSlack > 4 * pattern.leeway(kLongestPatch * spacing))) return false;
  per_spacing_ = 1 / spacing;
  spacing_ = spacing;
  stride_ = kStride * spacing;
  complete_ = covered_ = own.widened({kRim * spacing, kRim * spacing});
  const Point size = per_spacing_ * covered_.size();
  columns_ = static_cast<int>(size.x * kCellsAcross) + 1;
  rows_ = static_cast<int>(size.y * kCellsUp) + 1;
  const auto cells = static_cast<Index>(columns_ * rows_);
  if (cells > kCellsPerEntry * capacity_) return false;

  for (const auto axis : {&Point::x, &Point::y}) {
    double& low = complete_.low.*axis;
    double& high = complete_.high.*axis;
    if (low < pattern.frame.low.*axis)
      low = pattern.periodic() ? pattern.frame.low.*axis : -kInfinity;
    if (high > pattern.frame.high.*axis)
      high = pattern.periodic() ? pattern.frame.high.*axis : kInfinity;
  }

  // A counting sort. Each cell's start is counted two places on, and filled one place on.
  std::fill_n(cell_starts_, cells + 2, 0);
  Index total = 0;
  for_each_site(pattern, [&](Index, const Point& at) {
    ++cell_starts_[cell_of(at) + 2];
    ++total;
  });
  if (total > capacity_) return false;
  for (Index cell = 2; cell < cells + 2; ++cell) cell_starts_[cell] += cell_starts_[cell - 1];
  for_each_site(pattern, [&](Index site, const Point& at) {
    const Index entry = cell_starts_[cell_of(at) + 1]++;
    x_[entry] = static_cast<float>(at.x);
    y_[entry] = static_cast<float>(at.y);
    dx_[entry] = static_cast<float>(pattern.directions[site].x);
    dy_[entry] = static_cast<float>(pattern.directions[site].y);
    sites_[entry] = site;
    __builtin_prefetch(&pattern.extents[ray_of(site, false)]);
    __builtin_prefetch(&pattern.fates[ray_of(site, false)]);
  });
  return true;
}

// Rough tests of the sites near one ray, in floats and without branches, which few sites pass.
class Grid::Sieve {
 public:
  Sieve(const Grid& grid, ThreatSearch& threats, double limit)
      : grid_(grid),
        threats_(threats),
        x_(static_cast<float>(grid.per_spacing_ * (threats.from().x - grid.covered_.low.x))),
        y_(static_cast<float>(grid.per_spacing_ * (threats.from().y - grid.covered_.low.y))),
        dx_(static_cast<float>(threats.heading().x)),
        dy_(static_cast<float>(threats.heading().y)),
        limit_(static_cast<float>(limit)),
        clear_(static_cast<float>(threats.pattern().extents[threats.ray()] * grid.per_spacing_)) {}

  // Takes in a group of entries from `first`, of which those before `end` count.
  void add_group(Index first, Index end) {
    if (groups_ == kMostGroups) offer_passed();
    const IntLanes bits = (passes(first) & IntLanes{1, 2, 4, 8}) |
                          (passes(first + kLanes) & IntLanes{16, 32, 64, 128});
    const auto all = static_cast<Index>(bits[0] | bits[1] | bits[2] | bits[3]);
    const Index counted = (1U << std::min(end - first, kGroupSize)) - 1;
    passed_ |= std::uint64_t{all & counted} << kGroupSize * groups_;
    starts_[groups_++] = first;
  }

  // The nearest is offered first, after which the others are seldom within the limit.
  void offer_passed() {
    float nearest = kFar, second = kFar;
    Index first = 0;
    for (std::uint64_t left = passed_; left != 0; left &= left - 1) {
      const Index entry = lowest_entry(left);
      const float distance = least_distance(entry);
      first = distance < nearest ? entry : first;
      second = std::min(second, std::max(nearest, distance));
      nearest = std::min(nearest, distance);
    }
    if (nearest < kFar) threats_.consider(grid_.sites_[first]);
    for (; passed_ != 0 && is_within_limit(second); passed_ &= passed_ - 1) {
      const Index entry = lowest_entry(passed_);
      if (entry != first && is_within_limit(least_distance(entry))) {
        threats_.consider(grid_.sites_[entry]);
      }
    }
    passed_ = groups_ = 0;
  }

 private:
  static constexpr Index kMostGroups = 64 / kGroupSize;
  static constexpr float kFar = 1e9F;

  // Whether the lines cross within the limit, and the other seed is the nearer to the crossing.
  IntLanes passes(Index entry) const {
    const FloatLanes x = lanes_at(grid_.x_ + entry) - x_;
    const FloatLanes y = lanes_at(grid_.y_ + entry) - y_;
    const FloatLanes dx = lanes_at(grid_.dx_ + entry);
    const FloatLanes dy = lanes_at(grid_.dy_ + entry);
    const FloatLanes sine = dx_ * dy - dy_ * dx;
    const FloatLanes own = times_sign(x * dy - y * dx, sine);
    const FloatLanes other = x * dy_ - y * dx_;
    const FloatLanes size = times_sign(sine, sine);
    return (own - kFloatSlack <= limit_ * size) & (own + kFloatSlack >= clear_ * size) &
           (own + kFloatSlack >= times_sign(other, other));
  }

  Index lowest_entry(std::uint64_t bits) const {
    const auto bit = static_cast<Index>(__builtin_ctzll(bits));
    return starts_[bit / kGroupSize] + bit % kGroupSize;
  }

  // At least kFar for the ray's own seed, and for one whose ray has stopped short.
  float least_distance(Index entry) const {
    const Pattern& pattern = threats_.pattern();
    __builtin_prefetch(&pattern.sites[grid_.sites_[entry]]);
    __builtin_prefetch(&pattern.directions[grid_.sites_[entry]]);
    const float x = grid_.x_[entry] - x_;
    const float y = grid_.y_[entry] - y_;
    const float sine = dx_ * grid_.dy_[entry] - dy_ * grid_.dx_[entry];
    const float own = std::fabs(x * grid_.dy_[entry] - y * grid_.dx_[entry]);
    const float other = x * dy_ - y * dx_;
    const float size = std::fabs(sine);
    const Index ray = ray_of(grid_.sites_[entry], other * sine > 0);
    const auto reach = static_cast<float>(pattern.extents[ray] * grid_.per_spacing_);
    const int harmless = (int{pattern.stopped(ray)} & int{size > kFloatSlack} &
                          int{std::fabs(other) > reach * size + 2 * kFloatSlack}) |
                         int{site_of(ray) == site_of(threats_.ray())};
    const float distance = (own - kFloatSlack) / (size + 0x1p-20F);
    return distance + 2 * kFar * static_cast<float>(harmless);
  }

  bool is_within_limit(float distance) const {
    return distance <= threats_.limit() * grid_.per_spacing_ + kFloatSlack;
  }

  const Grid& grid_;
  ThreatSearch& threats_;
  float x_, y_, dx_, dy_;  // the ray's seed and heading
  float limit_, clear_;
  std::uint64_t passed_ = 0;  // a bit for each entry of each group
  Index groups_ = 0;
  Index starts_[kMostGroups];
};

// A ray can be stopped within a distance only from the disc of that radius about its tip.
bool Grid::find_threats(ThreatSearch& threats) const {
  const double radius = threats.limit() * per_spacing_ + kFloatSlack;
  const Point tip = threats.from() + threats.limit() * threats.heading();
  const double margin = radius * spacing_;
  if (!complete_.surrounds(Box{tip, tip}.widened({margin, margin}))) return false;
  if (radius > kLongestPatch || !covered_.holds(threats.from())) return false;
  const Point centre = per_spacing_ * (tip - covered_.low);
  const int left = std::max(static_cast<int>((centre.x - radius) * kCellsAcross), 0);
  const int right = std::min(static_cast<int>((centre.x + radius) * kCellsAcross), columns_ - 1);
  const int bottom = std::max(static_cast<int>((centre.y - radius) * kCellsUp), 0);
  const int top = std::min(static_cast<int>((centre.y + radius) * kCellsUp), rows_ - 1);

  Sieve sieve(*this, threats, radius);
  Index candidates = 0;
  for (int row = bottom; row <= top; ++row) {
    Index entry = cell_starts_[row * columns_ + left];
    const Index end = cell_starts_[row * columns_ + right + 1];
    candidates += end - entry + kGroupSize;
    if (candidates > kMostCandidates) return false;
    do {
      sieve.add_group(entry, end);
      entry += kGroupSize;
    } while (entry < end);
  }
  sieve.offer_passed();
  return true;
}

}  // namespace gilbert::tessellation
