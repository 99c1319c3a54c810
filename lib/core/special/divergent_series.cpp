// The series in the expansions of both M and U for large x.
#include <algorithm>

#include "special/kummer.hpp"
#include "special/series_sum.hpp"

namespace gilbert::math {
namespace {

// Whether the terms after the count-th go on falling, given the last ratio of terms.
bool keeps_falling(const DoubleDouble& p, const DoubleDouble& q, double x, double count,
                   double ratio) {
  if (count > 1 - std::min(p.hi, q.hi) && ratio < 0.9) return true;  // the signs have settled
  // Until they do, no later ratio is above both this one and (p - q)^2 / (4 count x).
  return ratio < 0.5 && (p.hi - q.hi) * (p.hi - q.hi) < 2 * count * std::fabs(x);
}

}  // namespace

Bounded divergent_series(const DoubleDouble& p, const DoubleDouble& q, double x,
                         double remainder_factor) {
  if (std::max(size_of(p), size_of(q)) > 0x1p300) return {};  // the ratios could overflow
  const auto ratios = [&](Pair k) {
    return ((p.hi + k) + p.lo) * ((q.hi + k) + q.lo) / ((k + 1) * x);
  };
  const double last_sign_change = -std::min(p.hi, q.hi);
  SeriesSum series;
  // With small p and q these turns are enough, and the processor can see their end coming.
  const int turns = std::min(static_cast<int>(2.72 + 110 / std::fabs(x)), 5);
  for (int turn = 0; turn < turns; ++turn) series.add_four(ratios);
  for (; series.count() < kMaxParameter; series.add_four(ratios)) {
    const double sum = 1 + series.sum();
    const double remainder = remainder_factor * series.last_term();
    const double ratio = series.last_ratio();
    const double count = series.count();
    const bool signs_settled = count > last_sign_change + 1;
    if (remainder > 0x1p-50 * std::fabs(sum)) {
      if (ratio >= 1 && signs_settled && count * count > std::fabs(p.hi * q.hi)) break;  // for good
      continue;
    }
    if (keeps_falling(p, q, x, count, ratio) ||
        (remainder == 0 && (is_gamma_pole(p) || is_gamma_pole(q)))) {
      return {sum, series.rounding_error(7) + kRoundoff * std::fabs(sum) + remainder};
    }
    if (!(remainder > 0x1p-700)) break;  // the terms might underflow and then grow again
  }
  return {};
}

Bounded careful_divergent_series(const DoubleDouble& p, const DoubleDouble& q, double x,
                                 double remainder_factor) {
  DoubleDouble term = 1, sum = 1;
  double sizes = 0;  // of the partial sums, and of the terms times their roundings
  for (double k = 0; k < kMaxParameter; k += 1) {
    const DoubleDouble above = (p + k) * (q + k);
    const DoubleDouble ratio = above / exact_product(k + 1, x);
    term = term * ratio;
    sum = sum + term;
    sizes += size_of(sum) + 6 * (k + 1) * size_of(term);
    const double remainder = remainder_factor * size_of(term);
    const bool ended = (p + k).hi == 0 || (q + k).hi == 0;
    if (ended ||
        (remainder < 0x1p-56 * size_of(sum) && keeps_falling(p, q, x, k + 1, size_of(ratio)))) {
      return {sum.hi, kUnit<DoubleDouble> * sizes + std::fabs(sum.lo) + remainder};
    }
    if (!(remainder > 0x1p-700 && remainder < 0x1p700)) break;
  }
  return {};
}

}  // namespace gilbert::math
