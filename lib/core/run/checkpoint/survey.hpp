// Finding the newest whole generation on a storage, or the reason why it has none.
#pragma once

#include <cstdint>

#include "gilbert/checkpoint.hpp"
#include "run/checkpoint/generation.hpp"

namespace gilbert::run {

struct Survey {
  // Its sequence number is 0 if no generation is whole.
  Generation newest;
  // Whether the generation before is not whole, or there are traces of a later one.
  bool damaged = false;

  // For a writer. scan.hpp explains the first two.
  std::uint64_t highest_sequence = 0;
  std::uint32_t next_block = 0;
  // The generation just before the newest, if it is whole. Else its sequence number is 0.
  Record previous;
  std::uint32_t previous_last_page = 0;

  checkpoint::Info info() const {
    return {newest.samples, newest.record.header.sequence, newest.identity.parts,
            damaged ? 1U : 0U};
  }
};

// Fails as checkpoint::inspect does, and fills a new `survey` even with GILBERT_NO_CHECKPOINT.
// Generations among `doubtful` are passed over if an older one is whole.
Status survey_storage(const gilbert_storage& storage, Survey& survey,
                      const SaveStreak& doubtful = {});

// The same for a run that is to take the newest in or replace it. It checks the run's integrity
// first, and at the end that both measure the same thing.
Status survey_for(const gilbert_simulation& run, const gilbert_storage& storage, Survey& survey,
                  const SaveStreak& doubtful = {});

}  // namespace gilbert::run
