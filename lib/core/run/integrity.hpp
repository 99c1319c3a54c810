// Noticing that a bit of a simulation's memory has flipped. docs/memory-errors.md has the design.
#pragma once

#include "gilbert/simulation.hpp"

namespace gilbert::run {

// Fails with GILBERT_CORRUPTED unless the parameters, parts, samplers and tally are as the library
// left them. It follows no pointer that it has not checked. Time is linear in the counters in use.
Status check_integrity(const gilbert_simulation& run);

// Accepts the parts as they now are. Whoever changes them checks before, and calls this after.
void seal(gilbert_simulation& run);
// Changes the size of one of the run's parts. An earlier flip stays noticeable.
void set_samples(gilbert_simulation& run, Part& part, std::uint64_t samples);

}  // namespace gilbert::run
