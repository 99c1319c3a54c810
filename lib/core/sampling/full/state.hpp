// The full model's sampler: what its kernels share. docs/simulation.md explains the method.
//
// The test ray grows east from the origin. Whether it reaches x depends only on the seeds in the
// square 0 < u, v < x, where u = (x + y) / 2 and v = (x - y) / 2. A sample starts with a first
// square and adds rings of the same area, each with a Poisson number of seeds of either kind.
#pragma once

#include <cstdint>

#include "sampling/random.hpp"
#include "sampling/tally.hpp"

namespace gilbert::sampling::squares {

// Seeds that grow across the test ray, and parallel to it.
enum Kind : std::uint32_t { kCrossing, kParallel, kKinds };

// Mean number of the commoner kind of seed in a ring. More than kMostInRing have a chance of 1e-13.
inline constexpr double kRingMean = 6;
inline constexpr std::uint32_t kMostInRing = 31;

// A square that is too small grows by one ring, and another for each this many that it has.
inline constexpr std::uint32_t kGrowthDivisor = 4;

// Samples are drawn in groups. In the first square each has this many slots for a kind of seed.
inline constexpr std::uint32_t kGroup = 16;
inline constexpr std::uint32_t kSlots = 11;

// The number of seeds in a ring, by inversion of one word.
struct CountTable {
  static constexpr unsigned kGuideShift = 26;

  std::uint32_t more_than[kMostInRing + 1];  // a word below more_than[n] gives more than n
  std::uint8_t at_least[64];                 // by the word's top bits
};

// The arrays adjoin, and each has room for kGroup more than the capacity, so whole vectors fit.
struct Seeds {
  std::int32_t* x;
  std::int32_t* y;
  std::uint32_t count;
  std::uint32_t capacity;
};

// A single ray, or one in each lane.
template <class Number>
struct Ray {
  Number along;     // its seed's coordinate on the axis that it grows along
  Number across;    // and on the other
  Number backward;  // -1 if it grows toward lower coordinates, else 0
  Number reached;   // no crossing up to this distance stops it
  Number goal;      // the distance that it must reach to matter
};

struct State;

// Each kernel draws one group, and all give the same outcomes.
using DrawGroup = void(State& state, Outcome* outcomes);
DrawGroup draw_scalar, draw_neon, draw_avx2, draw_avx512;

struct State {
  // Each ray that waits is shorter than the last, so great depths are vanishingly rare.
  static constexpr std::uint32_t kMostWaiting = 24;
  static constexpr std::uint32_t kSpareWords = 1 + kMostInRing;
  static constexpr std::uint32_t kBufferedWords = kSpareWords + RandomStream::kChunk;

  explicit State(Kernel kernel) : stream(kernel) {}

  // Row 0 of a kind decides the counts, and the others fill the slots. A column is a sample.
  std::uint32_t first_words[kKinds][1 + kSlots][kGroup] = {};
  // The words for all other seeds.
  std::uint32_t words[kBufferedWords + kGroup] = {};
  std::uint32_t next_word = 0;
  std::uint32_t max_seeds = 0;
  RandomStream stream;
  DrawGroup* draw_group = nullptr;
  CountTable counts[kKinds] = {};
  Seeds seeds[kKinds] = {};
  Ray<std::int32_t> waiting[kMostWaiting] = {};
};

}  // namespace gilbert::sampling::squares
