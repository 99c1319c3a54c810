// With c = 1 + q and e = 1 - 1 / (2c), the terms obey
//
//   sum_w C(n, w) <(2v + e v^2)^w> k[n-w] = <(a v + e v^2)^n> - (2n / c) <v (a v + e v^2)^(n-1)>,
//
// where a = 2q / c, and <> replaces v^j by (-q)_j (2n - j)! / (2n)!. For j >= 2 that is negative
// and has the factor p. So k[n] = q k[n-1] + rest, and the rest has the factor p too.
#include "theory/open_side.hpp"

#include "base/square_root.hpp"

namespace gilbert::theory {
namespace {

// What the binomial theorem gives. Both sums start from their highest term, <(e v^2)^n>.
struct SideExpansions {
  double source;   // the right side
  double carried;  // side_renewal's start: the limit of 2 (n - w) <v P^w> / <P^w> at w = n
};

// For n >= 2.
[[gnu::noinline]] SideExpansions expand_side(const Shares& shares, double e, std::size_t n) {
  // Both fall geometrically, and from here on they are below 1e-18 of what they are added to.
  constexpr std::size_t kLastExpansion = 700;
  if (n > kLastExpansion) return {0, 0};

  const double p = shares.p.hi;
  const double a = 2 * shares.q.hi / (1 + shares.q.hi);
  const double top = static_cast<double>(2 * n - 1) + p;
  double highest = shares.q.hi;  // becomes -<(e v^2)^n>
  double source = static_cast<double>(n - 1) + p;
  double power = 1;  // becomes <P^n> over its highest term
  for (std::size_t i = 1;; ++i) {
    // Horner's rule, from the term with l + 1 = n - i + 1 factors of v to that with l.
    const double ratio = static_cast<double>(i) / (e * (static_cast<double>(n + i - 2) + p));
    power = 1 + 2 * power * ratio;
    source *= ratio;
    const auto even = static_cast<double>(2 * i);
    highest *= e * (even - 2 + p) / even;
    if (i == n) return {highest * (source * (2 - a) - 1), top / power};
    highest *= (even - 1 + p) / (even + 1);
    source = static_cast<double>(n - i - 1) + p + source * a;
  }
}

// The sum over w >= 2 on the left, over the weight of w = 1. `recent` ends with k[n-2].
//
// With P = v + e v^2 / 2, integration by parts gives <P^w> and <v P^w> from the same two at w + 1.
// Going down in w every term is positive, and errors die away. So Horner's rule can take the ratio
// of each weight to the next as it goes.
[[gnu::noinline]] double side_renewal(double p, double e, double carried, std::size_t n,
                                      Span<const double> recent) {
  const double bend = e / (2 - e);
  double later = 0;  // the sum beyond w, over the weight of w
  std::size_t w = recent.size();
  for (const double k : recent) {
    const auto above = static_cast<double>(w + 1);
    const auto twice_left = static_cast<double>(2 * (n - w));
    const double rise = static_cast<double>(w - 1) + p;
    const double with_v = 1 + (carried - (rise + 1)) * (bend / above);
    const double slope = above - e * (above + rise) / 2;
    const double growth = twice_left * rise / (twice_left - 1 + slope * with_v);
    carried = with_v * growth;
    later = (later + k) * (growth / above);
    --w;
  }
  return later;
}

}  // namespace

SideTerm side_term(const Shares& shares, Span<const double> earlier, std::size_t reach) {
  const std::size_t n = earlier.size();
  GILBERT_ASSERT(reach >= 1 && reach <= n);
  const double q = shares.q.hi;
  const double p = shares.p.hi;
  const double last = earlier[n - 1];
  double rest = last * p / (1 + q) * q;
  if (n > 1) {
    const double e = (q + 0.5) / (q + 1);
    const SideExpansions expansions = expand_side(shares, e, n);
    const double later =
        side_renewal(p, e, expansions.carried, n, earlier.subspan(n - reach, reach - 1));
    // The weight of w = 1 is -q (1 + from_square).
    const double from_square = e * p / static_cast<double>(4 * n - 2);
    rest = q * (later + from_square * (last + later)) + earlier[0] * expansions.source;
  }
  const double drop = p * last - rest;
  // The smaller of the two parts of `last` is the one that is known more exactly.
  return {drop < last / 2 ? last - drop : q * last + rest, drop};
}

// The weights fall as exp(-w^2 / 8cn), while the earlier terms rise at about their latest rate.
// Eleven deviations beyond the peak of their product, nothing counts.
SideTerm next_side_term(const Shares& shares, Span<const double> earlier) {
  const std::size_t n = earlier.size();
  if (n < 2 || shares.q.hi == 0) return side_term(shares, earlier, 1);
  const double variance = 4 * (1 + shares.q.hi) * static_cast<double>(n);
  const double reach = variance * (earlier[n - 2] / earlier[n - 1] - 1) + 11 * math::sqrt(variance);
  const bool is_short = reach > 0 && reach < static_cast<double>(n - 1);
  return side_term(shares, earlier, is_short ? static_cast<std::size_t>(reach) + 2 : n);
}

}  // namespace gilbert::theory
