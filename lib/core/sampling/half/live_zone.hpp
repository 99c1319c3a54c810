// The half model's live zone, in integers. docs/models.md derives it.
//
// Mark each seed's distance along the ray, and its depth below the triangle's apex, on one axis.
// With n seeds the marks cut the front into 2n + 1 slots, and the next seed is as likely to fall in
// any one of them as in another. The live zone is the lowest few slots, so a count describes it.
#pragma once

#include <algorithm>
#include <cstdint>

#include "sampling/method.hpp"

namespace gilbert::sampling {

struct Arrival {
  std::uint32_t slot;  // counted up from the ray
  bool crosses;
};

struct LiveZone {
  std::uint32_t slots = 1;

  bool stops_ray(Arrival seed) const { return (seed.slot < slots) & seed.crosses; }

  // A live seed lowers the ceiling to itself. Live or dead, the front then moves on by one slot.
  LiveZone after(Arrival seed) const { return {std::min(seed.slot + 1, slots) + 1}; }
};

// Reads the words as the digits of a real number in [0, slots). Its whole part is the slot, and the
// seed crosses if its fraction is below `crossing`, which is in Setup's units. One word nearly
// always settles both. When it does not, more are drawn, so every chance is exact.
template <class Words>
[[gnu::always_inline]] inline Arrival draw_arrival(Words& words, std::uint32_t slots,
                                                   std::uint64_t crossing) {
  constexpr unsigned kExtraBits = kShareBits - 32;
  const std::uint64_t threshold = crossing >> kExtraBits;

  // The number lies in [low, low + slots), in units of 2^-32.
  std::uint64_t low = std::uint64_t{words.next()} * slots;
  const auto fraction = static_cast<std::uint32_t>(low);
  const bool settled =
      ~fraction >= slots && static_cast<std::uint32_t>(threshold - fraction) >= slots;
  if (__builtin_expect(settled, true)) {
    return {static_cast<std::uint32_t>(low >> 32U), fraction < threshold};
  }

  std::uint32_t offset = slots;
  while (offset >= slots) offset = words.next() >> __builtin_clz(slots);
  low += offset;
  const std::uint64_t finer = (low & UINT32_MAX) << kExtraBits | words.next() >> (32 - kExtraBits);
  return {static_cast<std::uint32_t>(low >> 32U), finer < crossing};
}

}  // namespace gilbert::sampling
