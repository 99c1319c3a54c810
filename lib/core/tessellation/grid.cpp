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
constexpr double kStride = 1.7;
constexpr double kCellsAcross = 2;  // narrow cells cost nothing, since a row is read in one run
constexpr double kCellsUp = 0.5;
// Floats place a site to 1e-5 spacings in a square patch, and to 1e-4 in the longest.
constexpr float kFloatSlack = 0x1p-10F;
constexpr double kLongestPatch = 1024;
// More sites than this within reach mean long rays or a clump, for which the grid is slow.
constexpr Index kMostCandidates = 320;

constexpr Index kLanes = 4;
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
  });
  return true;
}

// A ray can be stopped within a distance only from the disc of that radius about its tip.
bool Grid::find_threats(ThreatSearch& threats) const {
  const double radius = threats.limit() * per_spacing_ + kFloatSlack;
  const Point tip = threats.from() + threats.limit() * threats.heading();
  const Point margin{radius / per_spacing_, radius / per_spacing_};
  if (!complete_.surrounds(Box{tip, tip}.widened(margin)) || radius > kLongestPatch) return false;
  if (!covered_.holds(threats.from())) return false;
  const Point centre = per_spacing_ * (tip - covered_.low);
  const int left = std::max(static_cast<int>((centre.x - radius) * kCellsAcross), 0);
  const int right = std::min(static_cast<int>((centre.x + radius) * kCellsAcross), columns_ - 1);
  const int bottom = std::max(static_cast<int>((centre.y - radius) * kCellsUp), 0);
  const int top = std::min(static_cast<int>((centre.y + radius) * kCellsUp), rows_ - 1);

  const Point from = per_spacing_ * (threats.from() - covered_.low);
  const auto from_x = static_cast<float>(from.x);
  const auto from_y = static_cast<float>(from.y);
  const auto heading_x = static_cast<float>(threats.heading().x);
  const auto heading_y = static_cast<float>(threats.heading().y);
  const auto limit = static_cast<float>(radius);
  const auto clear = static_cast<float>(threats.pattern().extents[threats.ray()] * per_spacing_);

  // A rough test without branches or division, which few sites pass: the lines cross within the
  // limit, and the other seed is the nearer to the crossing.
  std::uint16_t passed[kMostCandidates + 2 * kLanes];
  Index count = 0;
  Index candidates = 0;
  for (int row = bottom; row <= top; ++row) {
    const Index first = cell_starts_[row * columns_ + left];
    const Index end = cell_starts_[row * columns_ + right + 1];
    candidates += end - first + 2 * kLanes;
    if (candidates > kMostCandidates) return false;
    Index entry = first;
    do {
      for (int twice = 0; twice < 2; ++twice, entry += kLanes) {
        const FloatLanes x = lanes_at(x_ + entry) - from_x;
        const FloatLanes y = lanes_at(y_ + entry) - from_y;
        const FloatLanes dx = lanes_at(dx_ + entry);
        const FloatLanes dy = lanes_at(dy_ + entry);
        const FloatLanes sine = heading_x * dy - heading_y * dx;
        const FloatLanes own = times_sign(x * dy - y * dx, sine);
        const FloatLanes other = x * heading_y - y * heading_x;
        const FloatLanes size = times_sign(sine, sine);
        const IntLanes lane{0, 1, 2, 3};
        const IntLanes pass = (own - kFloatSlack <= limit * size) &
                              (own + kFloatSlack >= clear * size) &
                              (own + kFloatSlack >= times_sign(other, other)) &
                              (lane < static_cast<std::int32_t>(end - entry));
        for (Index i = 0; i < kLanes; ++i) {
          passed[count] = static_cast<std::uint16_t>(entry + i);
          count -= static_cast<Index>(pass[i]);
        }
      }
    } while (entry < end);
  }
  for (Index i = 0; i < count; ++i) threats.consider(sites_[passed[i]]);
  return true;
}

}  // namespace gilbert::tessellation
