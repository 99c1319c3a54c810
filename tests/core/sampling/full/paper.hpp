// The algorithms of Burridge, Cowan and Ma, plainly coded in double: the oracle of the tests and
// the baseline of the benchmarks. It needs no heap, so it also runs on a board.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>

#include "gilbert/span.hpp"
#include "gilbert/status.hpp"
#include "sampling/kernels.hpp"
#include "sampling/random.hpp"

namespace gilbert::paper {

struct Seed {
  double x;
  double y;
  bool horizontal;
};

inline constexpr Seed kTestSeed{0, 0, true};

// Whether the ray from `from` is blocked within `distance`. Its direction is +1 or -1.
inline bool block(Span<const Seed> seeds, const Seed& from, double distance, double direction) {
  for (const Seed& seed : seeds) {
    if (seed.horizontal == from.horizontal) continue;
    const double ahead = direction * (from.horizontal ? seed.x - from.x : seed.y - from.y);
    const double aside = from.horizontal ? seed.y - from.y : seed.x - from.x;
    const bool in_triangle = ahead < distance && std::fabs(aside) < ahead;
    if (in_triangle && !block(seeds, seed, std::fabs(aside), aside > 0 ? -1 : 1)) return true;
  }
  return false;
}

// The library's own words, from its fastest kernel, so that a comparison is of the algorithms.
class Uniform {
 public:
  explicit Uniform(std::uint64_t seed, std::uint64_t block = 0) { stream_.start(seed, block); }

  std::uint32_t word() {
    if (next_ == kChunk) {
      stream_.fill(words_, kChunk);
      next_ = 0;
    }
    return words_[next_++];
  }

  double operator()() { return (word() + 0.5) * 0x1p-32; }

 private:
  static constexpr std::size_t kChunk = sampling::RandomStream::kChunk;

  sampling::RandomStream stream_{sampling::fastest_kernel()};
  std::uint32_t words_[kChunk] = {};
  std::size_t next_ = kChunk;
};

// The obvious method: whether the test ray reaches the centre of a square that `seeds` fill afresh.
inline bool reaches_centre(double q, Uniform& uniform, Span<Seed> seeds) {
  for (Seed& seed : seeds) {
    const double u = uniform();
    const double v = uniform();
    seed = {u + v, u - v, uniform() < q};
  }
  return !block(seeds, kTestSeed, 1, 1);
}

// The efficient method: N, the first number of seeds in nested squares at which the test ray is
// blocked. If `room` fills first, one more than its size.
inline std::uint32_t seeds_to_block(double q, Uniform& uniform, Span<Seed> room) {
  double area = -std::log(uniform());
  double half_diagonal = std::sqrt(area / 2);
  double nearest_crossing = HUGE_VAL;
  for (std::uint32_t n = 0; n < room.size(); ++n) {
    const double y = (2 * uniform() - 1) * half_diagonal;
    const Seed seed{2 * half_diagonal - std::fabs(y), y, uniform() < q};
    const bool would_matter = !seed.horizontal && seed.x < nearest_crossing;
    if (would_matter && !block({room.data(), n}, seed, std::fabs(y), y > 0 ? -1 : 1)) {
      nearest_crossing = seed.x;
    }
    room[n] = seed;
    area -= std::log(uniform());
    half_diagonal = std::sqrt(area / 2);
    if (nearest_crossing < half_diagonal) return n + 1;
  }
  return static_cast<std::uint32_t>(room.size()) + 1;
}

// E(L), where counts[n] samples had N = n. Each adds Gamma(n + 1/2) / (sqrt(2) Gamma(n)) to the
// paper's sum over the h_n.
inline Estimate mean_length(Span<const std::uint32_t> counts) {
  double length = std::sqrt(std::acos(-1.0) / 8);
  double samples = 0;
  double sum = 0;
  double squares = 0;
  for (std::uint32_t n = 1; n < counts.size(); ++n) {
    samples += counts[n];
    sum += length * counts[n];
    squares += length * length * counts[n];
    length *= (n + 0.5) / n;
  }
  return {sum / samples, std::sqrt(squares - sum * sum / samples) / samples};
}

}  // namespace gilbert::paper
