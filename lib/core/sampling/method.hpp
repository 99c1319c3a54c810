// What the sampler of each model provides.
#pragma once

#include <cstddef>
#include <cstdint>

#include "gilbert/arena.hpp"
#include "gilbert/simulation.hpp"
#include "sampling/tally.hpp"

namespace gilbert::sampling {

inline constexpr unsigned kShareBits = 53;

struct Setup {
  // Share of the seeds that grow across the ray, in units of 2^-kShareBits. As an integer it is the
  // same on every target; some soft-float routines misround 1 - q.
  std::uint64_t crossing;
  std::uint32_t max_seeds;
  Kernel kernel;

  double crossing_share() const { return static_cast<double>(crossing) * 0x1p-53; }
  double parallel_share() const {
    return static_cast<double>((std::uint64_t{1} << kShareBits) - crossing) * 0x1p-53;
  }
};

// Of what a sampler's state holds from one draw to the next. The rest of it is scratch.
struct StateParity {
  Parity fixed;   // of what never changes
  Parity moving;  // of its place in a block
};

struct Method {
  // Area of the stopping set that decides whether a ray reaches length 1.
  double unit_area;
  // Raise it whenever the same parameters would give other samples.
  std::uint32_t stream_version;
  // An N that at most one sample in 1e15 exceeds.
  double (*rare_seeds)(double crossing_share);
  // A power of two, chosen so that a block is about the same work at any q.
  std::uint32_t (*block_size)(double crossing_share);

  std::size_t (*bytes)(const Setup& setup);
  // Builds the state that the others take. The arena has bytes(setup) free.
  void* (*create)(const Setup& setup, Arena& arena);

  // A model that can start at any sample has this. It adds the block's [first, end) to the tally.
  void (*draw_any)(void* state, std::uint64_t seed, std::uint64_t block, std::uint32_t first,
                   std::uint32_t end, Tally& tally);

  // The other models have these two, and draw a block's samples in order.
  void (*start_block)(void* state, std::uint64_t seed, std::uint64_t block);
  // The block's next samples. For a given setup they are always the same power of two in number.
  void (*draw)(void* state, Span<Outcome> batch);

  StateParity (*parity)(const void* state);
  // Whether the constants that it reads from memory are as compiled. Null if it has none.
  bool (*tables_are_intact)();
};

inline constexpr std::uint32_t kSmallestBatch = 16;
inline constexpr std::uint32_t kMaxBatch = 64;

// The block size of a model that places every seed, of which a sample has about 1 / p^2.
std::uint32_t batched_block_size(double crossing_share);

extern const Method kOpenSeeds;
extern const Method kDeadZones;
extern const Method kNestedDiscs;

// Null for an unknown model.
const Method* method_for(Model model);

}  // namespace gilbert::sampling
