// A length whose distribution is a Poisson mixture up to a switch length, and beyond it the one
// exponential that the half model's real pole gives. All lengths here are for unit intensity.
#pragma once

#include <cstddef>

#include "base/arithmetic.hpp"
#include "gilbert/distribution.hpp"

namespace gilbert::theory {

// Chances are held times this, so that none which matters underflows.
inline constexpr double kChanceScale = 0x1p300;

// exp(-x) is 0 in a double beyond this x, with some room for a factor.
inline constexpr double kUnderflowExponent = 760;

struct MixtureReach {
  double length;  // up to here the mixture serves
  bool has_tail;  // false if the survival has underflowed by then
};

// For a survival that is at most about exp(t^2 - t x), for each t up to the half model's tail rate,
// and is of no interest below exp(-last_exponent).
MixtureReach mixture_reach(double tail_rate, double last_exponent = kUnderflowExponent);

// How many terms a mixture needs for Poisson means up to `seeds`.
std::size_t mixture_terms(double seeds);

// The chances that the length ends after seed n, with it, and before it, for each n < terms.
struct Mixture {
  Mixture() = default;
  // The table has room for 3 * count doubles. The caller fills `after` and `with`.
  Mixture(double* table, std::size_t count)
      : after(table), with(table + count), before(table + 2 * count), terms(count) {}

  // Fills `before` from `with`.
  void accumulate() const;

  // Where the Poisson mean is `seeds`, and grows at the rate `slope`.
  DistributionPoint at(double seeds, double slope) const;

  double* after = nullptr;
  double* with = nullptr;
  double* before = nullptr;
  std::size_t terms = 0;
};

}  // namespace gilbert::theory
