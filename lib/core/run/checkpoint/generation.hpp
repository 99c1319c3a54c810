// Checking one generation, and taking it into a simulation.
#pragma once

#include <cstdint>

#include "run/checkpoint/body.hpp"

namespace gilbert::run {

// A record that has been read through and found whole.
struct Generation {
  Record record;
  Identity identity;
  Part first_part{};
  std::uint64_t samples = 0;
  std::uint32_t largest_seeds = 0;  // the largest N or N_open
  std::uint32_t last_page = 0;      // its offset, in a ring

  // A record without a body outranks what formatting could not erase, and holds no run.
  bool is_tombstone() const { return record.header.body_size == 0; }
};

// `generation` means nothing after a failure.
Status read_generation(const Record& record, Generation& generation);

// Whether its samples measure what the run's do. Fails with GILBERT_OTHER_RUN or
// GILBERT_OTHER_MAX_SEEDS.
Status check_same_run(const gilbert_simulation& run, const Generation& generation);

void clear_samples(gilbert_simulation& run);

// Adds parts and samples. The run has room for them. If they fail to read again, it is cleared.
Status absorb(gilbert_simulation& run, const Generation& generation);

}  // namespace gilbert::run
