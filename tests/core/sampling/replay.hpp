// The plain oracle on the isotropic sampler's own seeds, which it rebuilds from the random words in
// double and with libm.
#pragma once

#include <cstdint>
#include <vector>

namespace gilbert::plain {

// N for the first `count` samples of a block.
std::vector<std::uint32_t> replay_discs(std::uint64_t seed, std::uint64_t block, std::size_t count);

}  // namespace gilbert::plain
