// The power series of Kummer's M where it cancels by hundreds of digits.
#include "special/kummer_m.hpp"
#include "special/long_float.hpp"

namespace gilbert::math {
namespace {

// For |a| and |b| up to 1,000 the cancellation is greatest near M(-1000, 1000, 2000), which needs
// about 84 digits. The rest is for arguments beside a zero. Each try has twice the digits of the
// one before, since the cancellation is not known until the sum is.
constexpr int kMostSeriesDigits = 96;
constexpr int kFewestSeriesDigits = kMostSeriesDigits / 8;
constexpr int kDenominatorDigits = 9;
constexpr int kNegligibleBits = 56;

// Terms and sum share the denominator (b)_k k!, so that nothing is divided until the end.
Bounded sum_with_digits(const KummerSeries& series, int digits) {
  LongFloatOf<kMostSeriesDigits> term(digits);
  LongFloatOf<kMostSeriesDigits> sum(digits);
  LongFloatOf<kDenominatorDigits> denominator;
  term.assign(1);
  sum.assign(1);
  denominator.assign(1);
  const double last = series.last();
  for (double k = 0; k < last; k += 1) {
    if (k == kMaxSeriesTerms) return {};
    if (const double tail = series.tail(k); tail < kInfinity) {
      const int rest = term.size_exponent() + binary_exponent(tail) + 1;
      if (rest < sum.size_exponent() - kNegligibleBits || rest < sum.error_exponent()) {
        sum.widen(term, tail);
        break;
      }
    }
    term.multiply(ExactFactor(series.a, k, series.x));
    const ExactFactor below(series.b, k, k + 1);
    sum.multiply(below);
    denominator.multiply(below);
    sum.add(term);
  }
  return quotient(sum, denominator);
}

}  // namespace

Bounded long_series_of_m(const KummerSeries& series) {
  if (!ExactFactor::can_hold(series.a) || !ExactFactor::can_hold(series.b)) return {};
  if (!series.may_end_in_time()) return {};
  Bounded sum;
  for (int digits = kFewestSeriesDigits; digits <= kMostSeriesDigits; digits *= 2) {
    sum = sum_with_digits(series, digits);
    if (sum.within(kErrorGoal) || sum.error == kInfinity) break;
  }
  return sum;
}

}  // namespace gilbert::math
