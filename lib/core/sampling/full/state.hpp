// The full model's sampler: what its parts share. docs/simulation.md explains the method.
//
// The test ray grows east from the origin. A sample sweeps eastward too, and places only the seeds
// in the live zone: those that no parallel seed further west shields from the x axis. A crossing
// seed there is a *candidate*, and only a candidate can stop the ray. Other seeds are just counted.
//
// Everything is in integers, so every kernel and target gives the same samples.
#pragma once

#include <cstdint>

#include "sampling/method.hpp"

namespace gilbert::sampling::full {

// Lengths, and areas that stay small, count steps of 2^-24. The intensity is 1.
inline constexpr int kFineBits = 24;
// The sweep's totals need a longer range than that leaves in 32 bits.
inline constexpr int kDistanceBits = 18;
inline constexpr int kAreaBits = 16;

// Each sample has two engines of its own, whose states are hashes of a key and its number.
struct EngineKey {
  std::uint32_t first;
  std::uint32_t second;
  std::uint64_t stream;
};

// All that the samples of one block depend on.
struct Block {
  std::uint32_t parallel_below;  // a random word below this makes a seed parallel to the ray
  std::uint32_t max_seeds;
  std::uint32_t farthest;  // a ray that gets this far is sure to be censored; in distance steps
  EngineKey sweeping;      // places the live seeds
  EngineKey counting;      // accounts for the others
};

Block block_for(const Setup& setup, std::uint64_t seed, std::uint64_t number);

struct Workspace;

// Each kernel adds the block's samples [first, end) to the tally.
using DrawSamples = void(const Block& block, std::uint32_t first, std::uint32_t end,
                         Workspace& workspace, Tally& tally);
DrawSamples draw_scalar, draw_neon, draw_avx2, draw_avx512;

}  // namespace gilbert::sampling::full
