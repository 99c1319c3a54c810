// Integer hashing, for digests and for deriving random streams. Released results depend on it.
#pragma once

#include <cstdint>

namespace gilbert {

// A bijection in which every input bit affects every output bit (Stafford's variant 13).
constexpr std::uint64_t mix(std::uint64_t x) {
  x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9U;
  x = (x ^ (x >> 27U)) * 0x94d049bb133111ebU;
  return x ^ (x >> 31U);
}

// The hash of a sequence, extended by one value.
constexpr std::uint64_t hash_next(std::uint64_t hash, std::uint64_t value) {
  constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15U;  // keeps zero from mapping to zero
  return mix(mix(hash + kGoldenRatio) ^ value);
}

}  // namespace gilbert
