// One side of the ray's axis, in the law of the first open seed. docs/open-seeds.md derives it.
//
// At unit intensity, the chance that a side has no open seed west of x is the Poisson mixture
//
//   K = sum k[n] Poisson(n; (1 + q) x^2 / 2).
//
// The two sides are independent, so the survival of L_open is K^2.
#pragma once

#include "gilbert/distribution.hpp"
#include "gilbert/span.hpp"
#include "special/elementary.hpp"
#include "theory/mixture.hpp"
#include "theory/shares.hpp"

namespace gilbert::theory {

// The Poisson mean above, over x^2.
inline double side_seeds_per_square_length(const Shares& shares) { return (1 + shares.q.hi) / 2; }

// How far in x the mixture must reach. A side has the poles of the half model at x / sqrt(2),
// and only its square has to be representable.
inline MixtureReach open_side_reach(double half_tail_rate) {
  MixtureReach reach = mixture_reach(half_tail_rate, kUnderflowExponent / 2);
  reach.length *= math::kSqrt2;
  return reach;
}

struct SideTerm {
  double k;     // k[n]
  double drop;  // k[n-1] - k[n], without the digits that a subtraction would lose
};

// The term that follows `earlier`, from the last `reach` of them and in about that many steps. The
// first term, k[0], is 1. A table that starts with another value is scaled by it throughout.
SideTerm side_term(const Shares& shares, Span<const double> earlier, std::size_t reach);

// The same from all the terms that count, which in a long table are about 20 sqrt(n) or more.
SideTerm next_side_term(const Shares& shares, Span<const double> earlier);

// The pdf, cdf and survival of the nearer of the two sides' open seeds, from those of one side.
inline DistributionPoint of_both_sides(const DistributionPoint& side) {
  const double pdf = 2 * side.pdf * side.survival;
  const double cdf = side.cdf * (1 + side.survival);
  const double survival = side.survival * side.survival;
  if (cdf < survival) return {pdf, cdf, 1 - cdf};
  return {pdf, 1 - survival, survival};
}

}  // namespace gilbert::theory
