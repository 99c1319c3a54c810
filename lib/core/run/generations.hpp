// Finding the newest whole generation on a storage, and taking it into a simulation.
#pragma once

#include <cstdint>

#include "gilbert/checkpoint.hpp"
#include "run/record.hpp"

namespace gilbert::run {

// A record that has been read through and found whole.
struct Generation {
  Slot slot;
  Header header;
  Identity identity;
  Part first_part{};
  std::uint64_t samples = 0;
  std::uint32_t largest_seeds = 0;  // the largest N or N_open
  bool alone = false;               // the other slot is not whole

  checkpoint::Info info() const {
    return {samples, header.sequence, identity.parts, alone ? 1U : 0U};
  }
};

Result<Generation> read_generation(const Slot& slot);

// Passes over the generation numbered `doubtful` if the other is whole.
Result<Generation> find_newest(const gilbert_storage& storage, std::uint64_t doubtful = 0);

// The same, and checks that its samples measure what the run's do.
Result<Generation> find_newest_of(const gilbert_simulation& run, const gilbert_storage& storage,
                                  std::uint64_t doubtful = 0);

void clear_samples(gilbert_simulation& run);

// Adds parts and samples. The run has room for them. If they fail to read again, it is cleared.
Status absorb(gilbert_simulation& run, const Generation& generation);

}  // namespace gilbert::run
