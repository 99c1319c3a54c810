// The sum of a series in which each term is a multiple of the one before, four terms at a time.
#pragma once

#include "special/floating.hpp"
#include "special/pair.hpp"

namespace gilbert::math {

// The series starts after a term of 1, which is not part of the sum.
class SeriesSum {
 public:
  // ratios(k) gives term k + 1 over term k, for two values of k.
  template <class Ratios>
  void add_four(const Ratios& ratios) {
    const Pair next_index = index_ + 1;
    const Pair first = ratios(index_);
    const Pair second = ratios(next_index);
    const Pair both = first * second;
    const Pair starts{term_, term_ * both[0]};
    const Pair odd = starts * first;
    const Pair even = starts * both;
    const Pair couples = odd + even;
    sums_ += couples;
    additions_ += sizes_of(sums_) + sizes_of(odd);
    tails_ += next_index * sizes_of(couples) + sizes_of(even);
    term_ = even[1];
    ratio_ = second[1];
    index_ += 4;
  }

  double count() const { return index_[0]; }
  double sum() const { return total(sums_); }
  double last_term() const { return std::fabs(term_); }
  double last_ratio() const { return std::fabs(ratio_); }

  // An error in one ratio changes all later terms in proportion, so it counts once for each tail of
  // the series. Taking terms in couples keeps the tails' bound tight when signs alternate.
  double rounding_error(double roundings_per_ratio) const {
    return kRoundoff *
           (std::fabs(sum()) + total(additions_) + (roundings_per_ratio + 2) * total(tails_));
  }

 private:
  Pair index_{0, 2};
  Pair sums_{0, 0};
  Pair additions_{0, 0};
  Pair tails_{0, 0};
  double term_ = 1;
  double ratio_ = 0;
};

}  // namespace gilbert::math
