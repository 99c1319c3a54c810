// Noticing that a bit of a simulation's memory has flipped. docs/memory-errors.md has the design.
//
// A *seal* is the parity that some fields had when the library last changed them. No seal is
// renewed without being checked first, so a flip stays noticeable until the run is created again.
#pragma once

#include "gilbert/simulation.hpp"
#include "sampling/parity.hpp"

namespace gilbert::run {

struct Seals {
  sampling::Parity links = 0;    // the pointers, and the numbers that bound or divide
  sampling::Parity records = 0;  // the parameters and the parts
  std::uint32_t samples_until_check = 0;
};

// Whether the run's own pointers and sizes are safe to follow. It costs a few nanoseconds. Each
// tally and sampler has a like check of its own.
bool links_are_intact(const gilbert_simulation& run);

// Whether, besides, the parameters and the parts are as they were. Time is linear in the parts.
bool records_are_intact(const gilbert_simulation& run);

// Fails with GILBERT_CORRUPTED unless the parameters, parts, samplers and tally are as the library
// left them. It follows no pointer that it has not checked. Time is linear in the counters in use.
Status check_integrity(const gilbert_simulation& run);

// How many samples a run may draw between two such checks, so that they cost next to nothing.
std::uint32_t samples_between_checks(const gilbert_simulation& run);

// Accepts the parts as they now are. Whoever changes them checks before, and calls this after.
void seal(gilbert_simulation& run);
// Changes the size of one of the run's parts. An earlier flip stays noticeable.
void set_samples(gilbert_simulation& run, Part& part, std::uint64_t samples);

}  // namespace gilbert::run
