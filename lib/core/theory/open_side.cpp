// With c = 1 + q and e = 1 - 1 / (2c), the terms obey
//
//   sum_w C(n, w) <(2v + e v^2)^w> k[n-w] = <(a v + e v^2)^n> - (2n / c) <v (a v + e v^2)^(n-1)>,
//
// where a = 2q / c, and <> replaces v^j by (-q)_j (2n - j)! / (2n)!. For j >= 2 that is negative
// and has the factor p. So k[n] = q k[n-1] + rest, and the rest has the factor p too.
#include "theory/open_side.hpp"

#include <cmath>

namespace gilbert::theory {
namespace {

// Both sums below expand a power by the binomial theorem, and start from its highest term,
// <(e v^2)^n>. This is C(n, l + 1) <v^(2n-l-1)> over C(n, l) <v^(2n-l)>.
double binomial_ratio(double p, double n, double l) { return (n - l) / (2 * n - l - 2 + p); }

// The weights fall as exp(-w^2 / 8cn), while the earlier terms rise at about their latest rate.
// Eleven deviations beyond the peak of their product, nothing counts.
std::size_t terms_in_reach(double c, Span<const double> earlier) {
  const std::size_t n = earlier.size();
  const double variance = 4 * c * static_cast<double>(n);
  const double reach = variance * (earlier[n - 2] / earlier[n - 1] - 1) + 11 * std::sqrt(variance);
  return reach > 0 && reach < static_cast<double>(n - 1) ? static_cast<std::size_t>(reach) + 2 : n;
}

// Minus the sum over w >= 2 on the left, and the part of w = 1 that comes from v^2.
//
// With P = v + e v^2 / 2, integration by parts gives <P^w> and <v P^w> from the same two at w + 1.
// Going down in w every term is positive, and errors die away. So Horner's rule can take the ratio
// of each weight to the next as it goes.
double side_renewal(const Shares& shares, double e, Span<const double> earlier) {
  const double p = shares.p.hi;
  const std::size_t reach = terms_in_reach(1 + shares.q.hi, earlier);
  const auto n = static_cast<double>(earlier.size());
  auto w = static_cast<double>(reach);

  // 2 (n - w) <v P^w> / <P^w>. At w = n, a pole of <v P^w> meets the zero.
  double carried = 0;
  if (reach == earlier.size()) {
    double power = 1;  // <P^n> over its highest term
    for (std::size_t l = reach; l-- > 0;) {
      power = 1 + power * (2 / e) * binomial_ratio(p, n, static_cast<double>(l));
    }
    carried = (2 * n - 1 + p) / power;
  }

  const double bend = e / (2 - e);
  double later = 0;  // the sum beyond w, over the weight of w
  for (const double k : earlier.subspan(earlier.size() - reach, reach - 1)) {
    const double share = 1 / w;
    w -= 1;
    const double twice_left = 2 * (n - w);
    const double with_v = 1 + (carried - (w + p)) * (bend * share);
    const double growth =
        twice_left * (w - 1 + p) / (twice_left - 1 + (w + 1 - e * (w + p / 2)) * with_v);
    carried = with_v * growth;
    later = (later + k) * (share * growth);
  }
  const double from_square = e * p / (4 * n - 2);
  return shares.q.hi * (from_square * earlier[earlier.size() - 1] + (1 + from_square) * later);
}

// The right side, for n >= 2, by Horner's rule.
double side_source(const Shares& shares, double e, std::size_t index) {
  // It falls as e^n. From here on it is below 1e-50 of every term whose square is not 0.
  constexpr std::size_t kLastSource = 700;
  if (index > kLastSource) return 0;

  const double q = shares.q.hi;
  const double p = shares.p.hi;
  const auto n = static_cast<double>(index);
  const double a_over_e = 2 * q / (q + 0.5);
  double highest = q * p * e / 2;  // becomes -<(e v^2)^n>
  double sum = n - q;
  for (std::size_t i = index - 1; i > 0; --i) {
    const auto l = static_cast<double>(i);  // the power of a
    sum = (l - 1 + p) + sum * a_over_e * binomial_ratio(p, n, l);
    highest *= e * (2 * l - 1 + p) * (2 * l + p) / ((2 * l + 1) * (2 * l + 2));
  }
  return highest * (sum * (2 / (q + 0.5)) * binomial_ratio(p, n, 0) - 1);
}

}  // namespace

SideTerm next_side_term(const Shares& shares, Span<const double> earlier) {
  GILBERT_ASSERT(!earlier.empty());
  const double q = shares.q.hi;
  const double p = shares.p.hi;
  const double e = (q + 0.5) / (q + 1);
  const std::size_t n = earlier.size();
  if (q == 0) return {0, earlier[n - 1]};
  const double rest =
      n == 1 ? earlier[0] * q * p / (1 + q)
             : side_renewal(shares, e, earlier) + earlier[0] * side_source(shares, e, n);
  const double last = earlier[n - 1];
  const double drop = p * last - rest;
  // The smaller of the two parts of `last` is the one that is known more exactly.
  return {drop < last / 2 ? last - drop : q * last + rest, drop};
}

}  // namespace gilbert::theory
