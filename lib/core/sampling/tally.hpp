// The whole result of a run. It holds only integers, so it merges exactly.
//
// The *bins* are the histogram of N. In the full model, a sample is also *paired* with N_open, the
// count that the first open seed would give, and the *control* counters say how the two differed.
// Samples of stream version 1 are not paired. docs/checkpoints.md lists the counters.
#pragma once

#include <cstddef>
#include <cstdint>

#include "base/arithmetic.hpp"
#include "gilbert/arena.hpp"
#include "gilbert/model.hpp"
#include "gilbert/span.hpp"
#include "sampling/parity.hpp"

namespace gilbert::sampling {

// The number of a bin.
using Outcome = std::uint32_t;

// Stream version 1 of the full model set "simple" samples apart, since their chances are known
// exactly: exact.hpp says which they are. Those with N up to this have bins of their own.
inline constexpr std::uint32_t kSimpleBins = 32;

// A censored sample has seeds = max_seeds + 1.
[[gnu::always_inline]] constexpr Outcome outcome(std::uint32_t seeds, bool simple = false) {
  return seeds - 1 + (simple && seeds <= kSimpleBins ? 0 : kSimpleBins);
}

constexpr std::uint32_t seeds_of(Outcome bin) {
  return 1 + bin - (bin < kSimpleBins ? 0 : kSimpleBins);
}

// The values of n are grouped in bands: 1 to 7 one by one, and then four bands to each doubling.
constexpr std::uint32_t band_of(std::uint32_t n) {
  std::uint32_t doublings = 0;
  for (; n >= 8; n /= 2) ++doublings;
  return 4 * doublings + n - 1;
}

// The least n of a band.
constexpr std::uint32_t band_start(std::uint32_t band) {
  return band < 3 ? band + 1 : (4 + (band - 3) % 4) << ((band - 3) / 4);
}

inline constexpr std::uint32_t kFewestMaxSeeds = 4;
inline constexpr std::uint32_t kMostMaxSeeds = std::uint32_t{1} << 27U;
inline constexpr std::uint32_t kBands = band_of(kMostMaxSeeds) + 1;

// Where each kind of control counter starts. Checkpoints hold these numbers, so they are permanent.
namespace control {

inline constexpr std::uint32_t kPaired = 0;        // samples that are paired
inline constexpr std::uint32_t kDiffering = 1;     // those with N < N_open
inline constexpr std::uint32_t kOpenCensored = 2;  // those with N_open > max_seeds
inline constexpr std::uint32_t kEarly = 3;         // those with N = 1, 2, ..., kSimpleBins
inline constexpr std::uint32_t kWidths = kEarly + kSimpleBins;  // band_width(0), band_width(1), ...
inline constexpr std::uint32_t kGaps = kWidths + kBands;        // gaps_over(1), gaps_over(2), ...

constexpr std::uint32_t size(Model model, std::uint32_t max_seeds) {
  return model == Model::full ? kGaps + max_seeds : 0;
}

}  // namespace control

class Tally {
 public:
  static std::size_t bytes(Model model, std::uint32_t max_seeds);

  Tally() = default;
  // The arena must have bytes(model, max_seeds) free.
  Tally(Model model, std::uint32_t max_seeds, Arena& arena);

  // Samples of a model without a control.
  void add(Span<const Outcome> outcomes);
  // Paired samples. Each outcome is that of N, and add_gap follows for each that has N < N_open.
  void add_paired(Span<const Outcome> outcomes);
  // Both counts are at most max_seeds + 1.
  void add_gap(std::uint32_t seeds, std::uint32_t open_seeds);

  // For taking in another tally, counter by counter.
  void add(Outcome bin, std::uint64_t count);
  void add_control(std::uint32_t index, std::uint64_t count);
  // Its max_seeds is no larger. If it is not intact, then afterwards neither is this one.
  void add(const Tally& other);
  void clear();

  // Whether the tally is safe to use: its pointers are as they were, and its sizes in range.
  bool links_are_intact() const {
    return parity_of(bins_, control_, max_seeds_) == seal_ &&
           used_ <= outcome(max_seeds_ + 1) + 1 &&
           control_used_ <= (control_ != nullptr ? control::kGaps + max_seeds_ : 0);
  }
  // Whether, besides, the counters in use add up to the totals that are kept as they grow. A flip
  // in a counter that is not in use is never read, and is noticed when it comes into use.
  bool is_intact() const;

  // Each ends with its last counter that is not 0.
  Span<const std::uint64_t> bins() const { return {bins_, used_}; }
  Span<const std::uint64_t> control() const { return {control_, control_used_}; }

  // All samples with N = n, for n from 1 to max_seeds + 1. Paired samples are never simple.
  std::uint64_t count(std::uint32_t n) const { return simple_count(n) + other_count(n); }
  std::uint64_t simple_count(std::uint32_t n) const { return n <= kSimpleBins ? bin(n - 1) : 0; }
  std::uint64_t other_count(std::uint32_t n) const { return bin(outcome(n)); }

  std::uint64_t paired() const { return counter(control::kPaired); }
  std::uint64_t differing() const { return counter(control::kDiffering); }
  std::uint64_t open_censored() const { return counter(control::kOpenCensored); }
  // The paired samples with N = n, for n up to kSimpleBins.
  std::uint64_t paired_count(std::uint32_t n) const { return counter(control::kEarly + n - 1); }
  // A paired sample's *gap* is the set of n with N <= n < N_open. This counts those that hold n.
  std::uint64_t gaps_over(std::uint32_t n) const { return counter(control::kGaps + n - 1); }
  // The sum, over the band's n, of the widths N_open - N of the gaps that hold n.
  std::uint64_t band_width(std::uint32_t band) const { return counter(control::kWidths + band); }
  // The largest n that a gap holds, or 0.
  std::uint32_t last_gap() const {
    return control_used_ > control::kGaps ? control_used_ - control::kGaps : 0;
  }

  std::uint64_t samples() const { return samples_; }
  std::uint64_t censored() const { return other_count(max_seeds_ + 1); }
  std::uint32_t max_seeds() const { return max_seeds_; }
  std::uint32_t largest() const;  // the largest N, or 0
  double mean_seeds() const;      // the mean of N, or 0
  std::uint64_t digest() const;

 private:
  std::uint64_t bin(Outcome index) const { return index < used_ ? bins_[index] : 0; }
  std::uint64_t counter(std::uint32_t index) const {
    return index < control_used_ ? control_[index] : 0;
  }

  std::uint64_t* bins_ = nullptr;
  std::uint64_t* control_ = nullptr;  // null in a model that has none
  std::uint64_t samples_ = 0;         // the sum of the bins
  std::uint64_t control_sum_ = 0;     // modulo 2^64
  std::uint32_t used_ = 0;            // these two bound every pass, since most counters stay 0
  std::uint32_t control_used_ = 0;
  std::uint32_t max_seeds_ = 0;
  Parity seal_ = 0;
};

}  // namespace gilbert::sampling
