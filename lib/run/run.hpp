// The state behind a simulation's handle.
#pragma once

#include <cstdint>

#include "gilbert/simulation.hpp"
#include "sampling/estimator.hpp"
#include "sampling/sampler.hpp"
#include "sampling/tally.hpp"

namespace gilbert::run {

inline constexpr std::uint64_t kMostSamples = 1'000'000'000'000'000'000;

// Shard I of N draws blocks I - 1, I - 1 + N, I - 1 + 2N, ..., so its part of a run does not depend
// on where the run will end.
struct Shard {
  std::uint32_t index;  // from 1
  std::uint32_t count;
  std::uint32_t block_size;

  // The run's number for this shard's block `own`.
  std::uint64_t block(std::uint64_t own) const { return own * count + (index - 1); }
  // How many of the run's first `total` samples are this shard's.
  std::uint64_t share_of(std::uint64_t total) const;
};

struct Worker {
  sampling::Sampler sampler;
  sampling::Tally tally;  // empty between calls; the first worker has none and uses the run's
};

// What the steps so far have shown about speed.
struct Pace {
  std::uint64_t start_time = 0;
  std::uint64_t samples = 0;
  std::uint64_t next_step = 0;  // 0 before the first step
};

}  // namespace gilbert::run

struct gilbert_simulation {
  gilbert::SimulationParams params;  // resolved
  gilbert::run::Shard shard;
  gilbert::sampling::Tally tally;
  std::uint64_t drawn;  // how far this shard has got
  gilbert::run::Worker* workers;
  gilbert::run::Pace pace;

  // The tally must have a sample.
  gilbert::sampling::Estimator estimator() const { return {tally, params}; }
};
