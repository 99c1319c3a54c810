// The power series of Kummer's M, with a running bound on its error.
#include <algorithm>

#include "special/kummer_m.hpp"
#include "special/series_sum.hpp"

namespace gilbert::math {
namespace {

constexpr double kLeastTerm = 0x1p-900;  // a smaller one may have lost digits to underflow

// In plain doubles, `head` plus the terms after the first-th, all divided by that term. It gives up
// if the terms leave the range of a double. Most series are short, so a call's cost would show.
[[gnu::always_inline]] inline Bounded rest_of(const KummerSeries& series, double first,
                                              double head) {
  const DoubleDouble a = series.a, b = series.b;
  const double x = series.x;
  // A polynomial may have a whole b, and its terms must then stay 0 when b + k is.
  const double b_low = b.lo == 0 && b.hi < -0.5 ? 0x1p-300 : b.lo;
  const auto ratios = [&](Pair count) {
    const Pair k = first + count;
    return ((a.hi + k) + a.lo) * x / (((b.hi + k) + b_low) * (k + 1));
  };
  const double roundings = 6 + (a.lo != 0) + (b.lo != 0);
  SeriesSum terms;
  while (terms.count() < kMaxSeriesTerms) {
    terms.add_four(ratios);
    const double sum = head + terms.sum();
    const double term = terms.last_term();
    if (term > 0x1p-54 * std::fabs(sum)) continue;
    const double index = first + terms.count();
    const double factor = term == 0 && index > series.last() ? 0 : series.tail(index);
    if (factor < 8 && (term > kLeastTerm || factor == 0)) {
      return {sum, terms.rounding_error(roundings) + kRoundoff * std::fabs(sum) + factor * term};
    }
    if (!(term > kLeastTerm && term < kInfinity)) break;
  }
  return {};
}

// The sum so far in double-doubles, and what its error depends on, in units of 2^exponent.
struct Head {
  DoubleDouble term, sum;
  int exponent;
  double index = 0;
  double sizes = 0;  // of the partial sums, and of the terms times their roundings

  void advance(const KummerSeries& series) {
    term = term * (series.a + index) * (series.x / ((series.b + index) * (index + 1)));
    sum = sum + term;
    index += 1;
    sizes += size_of(sum) + 5 * index * size_of(term);
    if (size_of(term) > 0x1p400) {
      const int excess = std::min(binary_exponent(term.hi), 1022);
      const double power = power_of_two(-excess);
      *this = {scaled(term, power), scaled(sum, power), exponent + excess, index, sizes * power};
    }
  }

  // Whether the terms to come can neither cancel the sum nor be too many for plain doubles.
  bool is_settled(const KummerSeries& series) const {
    const bool signs_settled = series.x > 0 && std::min(series.a.hi, series.b.hi) + index > 0;
    if (signs_settled && series.x < 80 && (term.hi > 0) == (sum.hi > 0)) return true;
    return size_of(term) < size_of(sum) && size_of(term) * series.tail(index) < size_of(sum) / 2;
  }

  Bounded result(double truncation) const {
    return {sum.hi, kUnit<DoubleDouble> * sizes + std::fabs(sum.lo) + truncation, exponent};
  }
};

// The sum of the terms after the head's last, which is below kLeastTerm, bounded by sizes alone.
double bound_on_rest(const KummerSeries& series, double first) {
  double term = kLeastTerm;
  double sum = 0;
  for (double k = first; k < kMaxSeriesTerms; k += 1) {
    const double factor = k == series.last() ? 0 : series.tail(k);
    if (factor < 8) return 2 * (sum + factor * term);
    const double ratio = shifted<double>(series.a, k) / shifted<double>(series.b, k) / (k + 1);
    term = std::max(term * std::fabs(ratio * series.x), kLeastTerm);
    sum += term;
  }
  return kInfinity;
}

}  // namespace

Bounded series_of_m(const KummerSeries& series) {
  // Products of these must stay in range.
  const double a = size_of(series.a), b = size_of(series.b), x = std::fabs(series.x);
  if (std::min({a, b, x}) < 0x1p-300 || std::max({a, b, x}) > 0x1p300) return {};
  return rest_of(series, 0, 1);
}

Bounded careful_series_of_m(const KummerSeries& series) {
  // The low half of their quotient would be lost.
  if (std::max(size_of(series.b), std::fabs(series.x)) < kLeastTerm) return {};
  const double last = series.last();
  const int exponent = size_of(series.a) < 0x1p-600 ? -300 : 0;  // keeps the first terms normal
  Head head{power_of_two(-exponent), power_of_two(-exponent), exponent};
  bool may_hand_over = true;
  while (head.index < last) {
    head.advance(series);
    const double size = size_of(head.term);
    if (!(size < kInfinity && head.index < kMaxSeriesTerms)) return {};
    if (head.index == last) break;
    if (size < kLeastTerm) return head.result(bound_on_rest(series, head.index));
    if (size < 0x1p-56 * size_of(head.sum) && series.tail(head.index) < 8)
      return head.result(8 * size);
    if (may_hand_over && head.is_settled(series)) {
      const double lead = head.sum.hi / head.term.hi;
      const Bounded rest = rest_of(series, head.index, lead);
      const double value = rest.value * head.term.hi;
      const double error = head.result(size * rest.error).error +
                           kRoundoff * (2 * size_of(head.sum) + 3 * std::fabs(value));
      if (rest.error < kInfinity && error < kInfinity) return {value, error, head.exponent};
      may_hand_over = false;
    }
  }
  return head.result(0);
}

}  // namespace gilbert::math
