// The full model's samples, worked out again from the same random words by the paper's `block`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "sampling/tally.hpp"

namespace gilbert::paper {

// It shares no code with the sampler but the generator: coordinates are doubles, counts come from
// libm, and a sample is called simple by the definition. `count` is a multiple of 16.
std::vector<sampling::Outcome> replay_squares(double q, std::uint64_t seed, std::uint64_t block,
                                              std::size_t count);

}  // namespace gilbert::paper
