// Any one sample, in full. The kernels need this only for the few that are close calls.
#pragma once

#include <cstdint>

#include "sampling/full/search.hpp"
#include "sampling/full/state.hpp"

namespace gilbert::sampling::full {

// Scratch memory, which holds nothing from one sample to the next.
struct Workspace {
  // Only the seeds near the front are kept. To need more takes an empty area of about 40.
  static constexpr std::uint32_t kMostSeeds = 192;

  Seed seeds[kMostSeeds];
  SearchStack stack;
};

// N and N_open. Either is max_seeds + 1 if it is censored.
struct SeedCounts {
  std::uint32_t seeds;
  std::uint32_t open_seeds;
};

// Lets a test see a sample's picture. Lengths are from the origin, and in fine steps.
struct Witness {
  void* context;
  void (*placed)(void* context, std::int64_t x, const Seed& seed);
  // All the seeds have now been placed in the square whose diagonal is [west, east].
  void (*filled)(void* context, std::int64_t west, std::int64_t east);
  // The square for this length holds so many seeds beside those, in so much area.
  void (*counted)(void* context, std::int64_t length, std::uint32_t seeds, std::int64_t area);
};

SeedCounts draw_in_full(const Block& block, std::int32_t sample, Workspace& workspace,
                        const Witness* witness = nullptr);

void tally_close_call(const Block& block, std::int32_t sample, Workspace& workspace, Tally& tally);

}  // namespace gilbert::sampling::full
