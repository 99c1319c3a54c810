// Whether a crossing seed's ray reaches the x axis: the paper's `block`, without recursion.
#pragma once

#include <cstdint>

#include "gilbert/span.hpp"

namespace gilbert::sampling::full {

struct Seed {
  std::int32_t x;
  std::int32_t y;
  bool parallel;
  bool live;  // met by the sweep, rather than filled in behind it
};

// A chain of rays, each of which would stop the one before if it got far enough.
struct SearchStack {
  // Each is shorter than the one before, so the chance of a depth falls as its factorial.
  static constexpr std::uint32_t kDeepest = 24;

  struct Ray {
    const Seed* seed;
    const Seed* untried;  // no seed before this one stops it
    std::int32_t reach;   // how far it must get, and in which direction
  };

  Ray rays[kDeepest];
};

enum class Fate { stopped, arrives, too_deep };

// `seeds` holds all those in the square whose diagonal is [x - |y|, x + |y|], and any others.
Fate fate_of(const Seed& crossing, Span<const Seed> seeds, SearchStack& stack);

}  // namespace gilbert::sampling::full
