// The histogram of N, which is the whole result of a run. It holds integers, so it merges exactly.
#pragma once

#include <cstddef>
#include <cstdint>

#include "gilbert/arena.hpp"
#include "gilbert/span.hpp"

namespace gilbert::sampling {

// What one sample came to: the number of its bin.
using Outcome = std::uint32_t;

// The full model has "simple" samples, whose chances are known exactly: exact.hpp says which. Those
// with N up to this have bins of their own.
inline constexpr std::uint32_t kSimpleBins = 32;

// A censored sample has seeds = max_seeds + 1.
[[gnu::always_inline]] constexpr Outcome outcome(std::uint32_t seeds, bool simple = false) {
  return seeds - 1 + (simple && seeds <= kSimpleBins ? 0 : kSimpleBins);
}

constexpr std::uint32_t seeds_of(Outcome bin) {
  return 1 + bin - (bin < kSimpleBins ? 0 : kSimpleBins);
}

class Tally {
 public:
  static std::size_t bytes(std::uint32_t max_seeds);

  Tally() = default;
  // The arena must have bytes(max_seeds) free.
  Tally(std::uint32_t max_seeds, Arena& arena);

  void add(Span<const Outcome> outcomes);
  void add(Outcome bin, std::uint64_t count);
  void add(const Tally& other);  // whose max_seeds is no larger
  void clear();

  // Indexed by outcome, up to the last that is not empty.
  Span<const std::uint64_t> bins() const { return {bins_, used_}; }

  // The samples with N = n, for n from 1 to max_seeds + 1.
  std::uint64_t count(std::uint32_t n) const { return simple_count(n) + other_count(n); }
  std::uint64_t simple_count(std::uint32_t n) const { return n <= kSimpleBins ? bins_[n - 1] : 0; }
  std::uint64_t other_count(std::uint32_t n) const { return bins_[outcome(n)]; }

  std::uint64_t samples() const { return samples_; }
  std::uint64_t censored() const { return other_count(max_seeds_ + 1); }
  std::uint32_t max_seeds() const { return max_seeds_; }
  std::uint32_t largest() const;  // the largest N, or 0
  double mean_seeds() const;      // the mean of N, or 0
  std::uint64_t digest() const;

 private:
  std::uint64_t* bins_ = nullptr;
  std::uint64_t samples_ = 0;
  std::uint32_t used_ = 0;  // bounds every pass, since most of the bins stay empty
  std::uint32_t max_seeds_ = 0;
};

}  // namespace gilbert::sampling
