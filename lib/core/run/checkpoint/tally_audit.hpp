// Whether saved counters are ones that some samples could have given.
#pragma once

#include <cstdint>

#include "run/checkpoint/counts.hpp"
#include "sampling/tally.hpp"

namespace gilbert::run {

// A checksum shows that the bytes are those that were written. This shows that they make sense, so
// that the estimator never meets a negative count. It takes the bins and then the control counters,
// each in order. sampling/tally.hpp says what they count.
class TallyAudit {
 public:
  explicit TallyAudit(std::uint32_t max_seeds) : max_seeds_(max_seeds) {}

  void add_bin(const Count& bin);
  void add_control(const Count& counter);
  bool passes() const;

  // The largest N or N_open, which is max_seeds + 1 if either was censored.
  std::uint32_t largest_seeds() const;

 private:
  std::uint32_t max_seeds_;
  bool each_is_possible_ = true;

  // From the bins. Simple samples are left out, since they are never paired.
  std::uint64_t early_[sampling::kSimpleBins] = {};  // with N = 1, 2, ...
  std::uint64_t late_ = 0;                           // with any larger N
  std::uint64_t censored_ = 0;
  std::uint32_t largest_n_ = 0;

  // From the control counters.
  std::uint64_t paired_ = 0;
  std::uint64_t paired_late_ = 0;  // those that no early counter has accounted for
  std::uint64_t differing_ = 0;
  std::uint64_t gaps_unseen_ = 0;  // differing samples that the gap counts have yet to account for
  std::uint64_t open_censored_ = 0;
  std::uint64_t gaps_censored_ = 0;  // gaps that reach past max_seeds
  std::uint32_t bands_ = 0;          // up to the last that has a width
  std::uint32_t last_gap_ = 0;
};

}  // namespace gilbert::run
