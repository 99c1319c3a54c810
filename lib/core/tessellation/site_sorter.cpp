#include "tessellation/site_sorter.hpp"

#include <utility>

#include "base/hash.hpp"
#include "tessellation/sort.hpp"

namespace gilbert::tessellation {
namespace {

constexpr Index kSitesPerStep = 1U << 14U;

// A total order of distinct positions: along one axis, and then along the other.
struct AxisOrder {
  double Point::*major;
  double Point::*minor;

  bool operator()(const Point& a, const Point& b) const {
    if (__builtin_expect(a.*major == b.*major, 0)) return a.*minor < b.*minor;
    return a.*major < b.*major;
  }
};

bool same_position(const Site& a, const Site& b) { return a.at.x == b.at.x && a.at.y == b.at.y; }

Status duplicate(const Site& a, const Site& b, SeedFault& fault) {
  fault = {std::max<Index>(a.id, b.id), std::min<Index>(a.id, b.id)};
  return GILBERT_SEED_DUPLICATE;
}

// Estimates, from a sample, the site that belongs at `target`.
Site* choose_pivot(Site* first, Site* target, Site* last, AxisOrder order) {
  constexpr Index kLargestSample = 31;
  const auto count = static_cast<Index>(last - first);
  const Index size = count < 24 ? 1 : count < 128 ? 3 : count < 1024 ? 9 : kLargestSample;
  Site* sample[kLargestSample];
  for (Index i = 0; i < size; ++i) {
    sample[i] = first + ((mix(std::uint64_t{count} * 32 + i) >> 32U) * count >> 32U);
  }
  insertion_sort(sample, sample + size, [&](Site* a, Site* b) { return order(a->at, b->at); });
  return sample[static_cast<std::uint64_t>(target - first) * size / count];
}

// Moves the sites that precede the one that belongs at `target` to its left. Equal positions can
// only be parted by a pivot that is one of them, so none escapes notice.
Status split_at(Site* first, Site* target, Site* last, AxisOrder order, SeedFault& fault) {
  while (first < target && target < last) {
    std::swap(*choose_pivot(first, target, last, order), last[-1]);
    const Site pivot = last[-1];
    Site* boundary = first;
    for (Site* site = first; site != last - 1; ++site) {
      if (site->at.*order.major == pivot.at.*order.major && same_position(*site, pivot)) {
        return duplicate(*site, pivot, fault);
      }
      const bool precedes = order(site->at, pivot.at);
      std::swap(*site, *boundary);  // always, which costs less than a mispredicted branch
      boundary += precedes ? 1 : 0;
    }
    std::swap(*boundary, last[-1]);
    if (boundary < target) {
      first = boundary + 1;
    } else {
      last = boundary;
    }
  }
  return {};
}

Status sort_leaf(Site* first, Site* last, SeedFault& fault) {
  insertion_sort(first, last, [](const Site& a, const Site& b) {
    return AxisOrder{&Point::x, &Point::y}(a.at, b.at);
  });
  for (Site* site = first; site + 1 < last; ++site) {
    if (same_position(site[0], site[1])) return duplicate(site[0], site[1], fault);
  }
  Site* boundary = first;
  for (Site* site = first; site != last; ++site) {
    const bool horizontal = site->angle == 0;
    std::swap(*site, *boundary);
    boundary += horizontal ? 1 : 0;
  }
  return {};
}

AxisOrder longer_axis(const Site* first, const Site* last) {
  Box box;
  for (const Site* site = first; site != last; ++site) box.include(site->at);
  if (box.size().x >= box.size().y) return {&Point::x, &Point::y};
  return {&Point::y, &Point::x};
}

}  // namespace

void SiteSorter::start(const Pattern& pattern) {
  pending_[0] = {0, pattern.count};
  depth_ = 1;
}

Result<bool> SiteSorter::step(Pattern& pattern, SeedFault& fault) {
  for (Index work = 0; depth_ > 0 && work < kSitesPerStep;) {
    const Range range = pending_[--depth_];
    const Index count = range.end - range.begin;
    Site* first = pattern.sites + range.begin;
    Site* last = first + count;
    work += count;

    Status status;
    if (count <= kLeafSize) {
      status = sort_leaf(first, last, fault);
    } else {
      const Index left = 1U << static_cast<unsigned>(31 - __builtin_clz(count - 1));
      status = split_at(first, first + left, last, longer_axis(first, last), fault);
      pending_[depth_++] = {range.begin + left, range.end};
      pending_[depth_++] = {range.begin, range.begin + left};
    }
    if (!status.ok()) return status;
  }
  return depth_ == 0;
}

}  // namespace gilbert::tessellation
