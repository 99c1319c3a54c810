// The flags that say what to simulate, with what, and for how long. A flag that a verb does not
// declare keeps its default.
#pragma once

#include "cli/frame/model_flags.hpp"
#include "gilbert/simulation.hpp"

namespace gilbert::cli {

inline constexpr Flag kSamplesFlag{"samples", "N", "stop when the whole run has this many samples"};
inline constexpr Flag kTimeFlag{"time", "DURATION", "stop after this long"};
inline constexpr Flag kTargetErrorFlag{"target-error", "E",
                                       "stop when the mean's standard error is this small"};
inline constexpr Flag kRandomSeedFlag{"seed", "N", "names the random stream", "1"};
inline constexpr Flag kThreadsFlag{"threads", "N", "how many threads (default: one a usable core)"};
inline constexpr Flag kKernelFlag{"kernel", "auto|scalar|neon|avx2|avx512",
                                  "which instructions to use; all give the same result", "auto"};
inline constexpr Flag kMemoryFlag{"memory", "SIZE", "refuse a run that needs more than this", "1G"};
inline constexpr Flag kMaxSeedsFlag{
    "max-seeds", "N",
    "count a sample that needs more seeds as censored (default: so many that one sample in 1e15 "
    "does)"};
inline constexpr Flag kShardFlag{"shard", "I/N", "draw only part I of a run in N parts, from 1"};

// Parameters that the library accepts and that fit --memory. The verb must declare --model.
SimulationParams read_simulation_params(const Arguments& arguments);

// The same in two steps, for a verb that takes some parameters from elsewhere. The second refuses
// what cannot be simulated; without --threads, it first tries fewer threads.
SimulationParams read_unchecked_params(const Arguments& arguments);
SimulationParams fit_to_memory(const Arguments& arguments, SimulationParams params);

// Three seconds, unless a flag sets a limit or the run is saved.
Goal read_goal(const Arguments& arguments);

}  // namespace gilbert::cli
