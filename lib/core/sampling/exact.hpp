// What is known exactly about N in the full model. docs/estimates.md derives it.
#pragma once

#include <cstdint>

#include "base/arithmetic.hpp"
#include "gilbert/span.hpp"

namespace gilbert::sampling {

inline constexpr std::uint32_t kExactCoefficients = 3;

// h_n for n <= kExactCoefficients, where p is the share of seeds that grow across the ray.
double exact_coefficient(std::uint32_t n, double p);

// Sets chances[n - 1] to the chance that a sample is simple and has N = n, for n up to kSimpleBins.
//
// Take the crossing seeds in order of x, and call one open if no seed is placed to get in its way.
// A sample is simple if the first is open, or else the second is and the first is shielded: the
// nearest seed in its way lies west of the second, where nothing can stop that seed's ray.
void simple_chances(double p, Span<double> chances);

}  // namespace gilbert::sampling
