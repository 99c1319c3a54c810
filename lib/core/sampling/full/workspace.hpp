// What a close call works with. The types are the same for every kernel.
//
// A seed at (x, y) has a *shadow* on the axis, from x - |y| to x + |y|. It lies in the square whose
// diagonal is [west, east] just if its shadow lies in that interval.
#pragma once

#include <cstdint>
#include <cstdlib>

#include "sampling/full/state.hpp"

namespace gilbert::sampling::full {

inline constexpr std::uint32_t kMostLanes = 16;

struct Point {
  std::int32_t x;
  std::int32_t y;

  [[nodiscard]] std::int32_t west() const { return x - std::abs(y); }
  [[nodiscard]] std::int32_t east() const { return x + std::abs(y); }
};

// Seeds of one kind. The live ones are in order of x.
struct SeedList {
  static constexpr std::int32_t kDead = INT32_MAX;

  std::int32_t* x;
  std::int32_t* y;
  // For a live seed, the x at which the live zone's edge on its side left the axis. Else kDead.
  std::int32_t* edge;
  std::uint32_t size;
  std::uint32_t capacity;  // beyond which each array has room for one more vector

  Point operator[](std::uint32_t i) const { return {x[i], y[i]}; }
};

// One of a chain of rays, each of which would stop the one before if it got far enough.
struct SearchRay {
  std::int32_t along;     // its seed's coordinate on the axis that it grows along
  std::int32_t across;    // and on the other
  std::int32_t reach;     // how far it must get, and in which direction
  std::uint32_t untried;  // no seed of the other kind before this one stops it
};

// Scratch memory, which holds nothing from one sample to the next.
struct Workspace {
  // Only the seeds near the front are kept. To need more takes an empty area of over 35.
  static constexpr std::uint32_t kSlots = 256;
  // Each ray is shorter than the one before, so the chance of a depth falls as its factorial.
  static constexpr std::uint32_t kDeepestSearch = 24;

  std::int32_t x[kSlots];
  std::int32_t y[kSlots];
  std::int32_t edge[kSlots];
  SearchRay rays[kDeepestSearch];
};

// N and N_open. Either is max_seeds + 1 if it is censored.
struct SeedCounts {
  std::uint32_t seeds;
  std::uint32_t open_seeds;
};

// Lets a test see a sample's picture. Lengths are from the ray's own seed, and in fine steps.
struct Witness {
  void* context;
  void (*placed)(void* context, std::int64_t x, std::int32_t y, bool parallel, bool live);
  // All the seeds have now been placed in the square whose diagonal is [west, east].
  void (*filled)(void* context, std::int64_t west, std::int64_t east);
  // The square for this length holds so many seeds beside those, in so many steps of 2^-32 of area.
  void (*counted)(void* context, std::int64_t length, std::uint32_t seeds, std::int64_t area);
};

// Draws any one sample as if it were a close call, with the scalar kernel.
SeedCounts draw_in_full(const Block& block, std::int32_t sample, Workspace& workspace,
                        const Witness* witness = nullptr);

}  // namespace gilbert::sampling::full
