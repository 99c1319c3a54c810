// The methods for Kummer's M, among which kummer_m.cpp chooses. Each gives a bound on its error,
// which is infinite where the method does not apply.
#pragma once

#include <algorithm>

#include "special/kummer.hpp"

namespace gilbert::math {

inline constexpr double kMaxSeriesTerms = 20000;

// The power series of M: the sum of (a)_k x^k / ((b)_k k!).
struct KummerSeries {
  // References, since copying numbers that were only just stored makes M a tenth slower.
  const DoubleDouble& a;
  const DoubleDouble& b;
  double x;

  // The index of the last term.
  double last() const { return is_gamma_pole(a) ? -a.hi : kInfinity; }

  // A bound on the sum of the terms after the k-th, as a multiple of that term.
  double tail(double k) const {
    if (b.hi + k < 1) return kInfinity;
    const double rise = std::fabs(a.hi + k) + 0x1p-30 * k;
    const double below = (b.hi + k) * (k + 1);
    const double above = std::fabs(x) * std::max(rise, std::min(b.hi + k, k + 1));
    return above < below ? above / (below - above) : kInfinity;
  }

  // False if it surely needs more than kMaxSeriesTerms.
  bool may_end_in_time() const {
    return last() < kMaxSeriesTerms || tail(kMaxSeriesTerms) < kInfinity;
  }
};

// The series in three precisions. The first is fast. The second sums in double-doubles for as long
// as terms cancel, and copes with terms of any size. The third takes the digits that it needs.
Bounded series_of_m(const KummerSeries& series);
Bounded careful_series_of_m(const KummerSeries& series);
Bounded long_series_of_m(const KummerSeries& series);

// For |a| up to 1,024, and b of at least 1,024 and 16 (sqrt(|a|) + 4)^2. It leaves polynomials to
// the series, which is short for them.
Bounded large_b(double a, double b, double x);

}  // namespace gilbert::math
