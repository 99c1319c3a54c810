// The full model's sampler: what its kernels share. docs/simulation.md explains the method.
//
// The test ray grows east from the origin. Whether it reaches x depends only on the seeds in the
// square 0 < u, v < x, where u = (x + y) / 2 and v = (x - y) / 2. That square is cut into tiles,
// each with a Poisson number of seeds of either kind.
#pragma once

#include <cstdint>

#include "sampling/random.hpp"
#include "sampling/tally.hpp"

#ifndef SLOTS
#define SLOTS 11
#define MEAN 5.5
#define DEPTH 5
#endif

namespace gilbert::sampling::squares {

// Seeds that grow across the test ray, and along it. A ray at depth d of a search can be stopped
// only by seeds of kind d % 2.
enum Kind : std::uint32_t { kCrossing, kParallel, kKinds };

// Mean number of the commoner kind of seed in a tile.
inline constexpr double kTileMean = MEAN;
// More seeds of a kind in one tile have a chance below 2^-33.
inline constexpr std::uint32_t kMostInTile = 31;

// Samples are drawn in groups. In the first tile each has this many slots for either kind of seed.
inline constexpr std::uint32_t kGroup = 16;
inline constexpr std::uint32_t kSlots = SLOTS;

// A tile's side starts at 2^kTileBits, and is halved whenever the square's would pass kWidest.
inline constexpr unsigned kTileBits = 28;
inline constexpr std::int32_t kWidest = 1 << 30;

// One word w places a seed, at (w, kSpread w) mod 2^32. These points form a lattice which is even
// in the plane and along both axes and both diagonals.
inline constexpr std::uint32_t kSpread = 0x9e3779b9;

// The number of seeds in a tile, by inversion of one word.
struct CountTable {
  static constexpr unsigned kGuideShift = 26;

  std::uint32_t more_than[kMostInTile + 1];  // a word below more_than[n] gives more than n
  std::uint8_t at_least[64];                 // by the word's top bits
};

struct Seeds {
  std::int32_t* x;
  std::int32_t* y;
  std::uint32_t count;
  std::uint32_t capacity;  // the arrays have kGroup more, so that whole vectors fit
};

// A ray in a search: one in each lane, or a single one.
template <class Number>
struct Ray {
  Number along;     // its seed's coordinates
  Number across;    //
  Number backward;  // -1 if it grows toward lower coordinates, else 0
  Number reached;   // every crossing up to this distance is known to be harmless
  Number goal;      // the distance that it must reach to matter
};

struct State {
  // Each ray of a search is shorter than the last, so the chance of depth d falls faster than 1/d!.
  static constexpr std::uint32_t kDeepest = 32;
  static constexpr std::uint32_t kSpare = kMostInTile + 1;
  static constexpr std::uint32_t kBuffered = kSpare + RandomStream::kChunk;

  // Row 0 of a kind decides the counts, and the others fill the slots. A column is a sample.
  std::uint32_t first_words[kKinds][1 + kSlots][kGroup];
  // The words for all other seeds.
  std::uint32_t words[kBuffered + kGroup];
  std::uint32_t next_word;
  std::uint32_t max_seeds;
  RandomStream stream;
  CountTable counts[kKinds];
  Seeds seeds[kKinds];
  Ray<std::int32_t> stack[kDeepest];
};

// Each draws one group, and all give the same outcomes.
using DrawGroup = void(State& state, Outcome* outcomes);
DrawGroup draw_scalar, draw_neon, draw_avx2, draw_avx512;

}  // namespace gilbert::sampling::squares
