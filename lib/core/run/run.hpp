// The state behind a simulation's handle.
#pragma once

#include <cstddef>
#include <cstdint>

#include "gilbert/simulation.hpp"
#include "run/checkpoint/streak.hpp"
#include "run/integrity.hpp"
#include "run/pace.hpp"
#include "run/parts.hpp"
#include "sampling/estimator.hpp"
#include "sampling/sampler.hpp"
#include "sampling/tally.hpp"

namespace gilbert::run {

// Two cores that write to the same cache line slow each other down.
inline constexpr std::size_t kCacheLine = 64;

struct Worker {
  sampling::Sampler sampler;
  sampling::Tally tally;  // empty between calls; the first worker has none and uses the run's
  char gap[kCacheLine] = {};
};

// Adds the samples [first, end) of the run's own shard to its tally, and leaves its parts alone.
// Fails with GILBERT_CORRUPTED.
Status draw(gilbert_simulation& run, std::uint64_t first, std::uint64_t end,
            const gilbert_executor* executor);
// Draws until the run's own part has `end` samples.
Status extend(gilbert_simulation& run, Part& own, std::uint64_t end,
              const gilbert_executor* executor);

}  // namespace gilbert::run

struct gilbert_simulation {
  gilbert::SimulationParams params;  // resolved
  gilbert::Part own;                 // names the part that grows; `parts` has its samples
  gilbert::run::PartList parts;
  gilbert::sampling::Tally tally;
  gilbert::run::Worker* workers;
  // Both are null unless the run leads a team. The second then takes the place of run::extend; as
  // a pointer, it keeps the team's code out of firmware that has none.
  const gilbert_team* team;
  decltype(&gilbert::run::extend) extend_with_team;
  gilbert::run::Seals seals;
  gilbert::run::Pace pace;
  gilbert::run::SaveStreak good_saves;    // durable, so flash after them may be appended to
  gilbert::run::SaveStreak failed_saves;  // may read back from a cache without being durable

  // The tally must have a sample.
  gilbert::sampling::Estimator estimator() const { return {tally, params}; }
};
