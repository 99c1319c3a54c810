// The series in the expansions of both M and U for large x.
#include <algorithm>

#include "special/kummer.hpp"
#include "special/series_sum.hpp"

namespace gilbert::math {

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
    // Until the signs settle, no later ratio is above both this one and (p - q)^2 / (4 count x).
    const double spread = (p.hi - q.hi) * (p.hi - q.hi);
    const bool halving = ratio < 0.5 && spread < 2 * count * std::fabs(x);
    if (halving || (signs_settled && ratio < 0.9) ||
        (remainder == 0 && (is_gamma_pole(p) || is_gamma_pole(q)))) {
      return {sum, series.rounding_error(7) + kRoundoff * std::fabs(sum) + remainder};
    }
    if (!(remainder > 0x1p-700)) break;  // the terms might underflow and then grow again
  }
  return {};
}

}  // namespace gilbert::math
