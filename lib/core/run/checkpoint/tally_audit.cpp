#include "run/checkpoint/tally_audit.hpp"

#include <algorithm>

namespace gilbert::run {

void TallyAudit::add_bin(const Count& bin) {
  const std::uint32_t n = sampling::seeds_of(bin.index);
  largest_n_ = std::max(largest_n_, n);
  if (bin.index != sampling::outcome(n)) return;
  (n <= sampling::kSimpleBins ? early_[n - 1] : late_) += bin.count;
  if (n > max_seeds_) censored_ = bin.count;
}

void TallyAudit::add_control(const Count& counter) {
  namespace control = sampling::control;
  const auto [index, count] = counter;
  std::uint64_t most = UINT64_MAX;
  if (index == control::kPaired) {
    paired_ = paired_late_ = count;
  } else if (index == control::kDiffering) {
    most = paired_;
    differing_ = gaps_unseen_ = count;
  } else if (index == control::kOpenCensored) {
    most = paired_;
    open_censored_ = count;
  } else if (index < control::kWidths) {
    most = std::min(paired_late_, early_[index - control::kEarly]);
    paired_late_ -= count;
  } else if (index < control::kGaps) {
    bands_ = index - control::kWidths + 1;
  } else {
    most = differing_;
    gaps_unseen_ -= std::min(gaps_unseen_, count);
    last_gap_ = index - control::kGaps + 1;
    if (last_gap_ == max_seeds_) gaps_censored_ = count;
  }
  each_is_possible_ = each_is_possible_ && count <= most;
}

bool TallyAudit::passes() const {
  const bool widths_end_with_gaps =
      bands_ == (last_gap_ == 0 ? 0 : sampling::band_of(last_gap_) + 1);
  // N_open is censored where N is, or where the gap between them reaches the limit.
  const bool censoring_agrees =
      open_censored_ >= gaps_censored_ && open_censored_ - gaps_censored_ <= censored_;
  return each_is_possible_ && paired_late_ <= late_ && gaps_unseen_ == 0 && widths_end_with_gaps &&
         censoring_agrees;
}

std::uint32_t TallyAudit::largest_seeds() const {
  return last_gap_ == 0 ? largest_n_ : std::max(largest_n_, last_gap_ + 1);
}

}  // namespace gilbert::run
