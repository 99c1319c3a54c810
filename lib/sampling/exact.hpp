// What is known exactly about N in the full model. docs/simulation.md derives it.
#pragma once

#include <cstdint>

#include "gilbert/span.hpp"

namespace gilbert::sampling {

inline constexpr std::uint32_t kExactCoefficients = 3;

// h_n for n <= kExactCoefficients, where p is the share of seeds that grow across the ray.
double exact_coefficient(std::uint32_t n, double p);

// Sets chances[n - 1] to the chance that a sample is open and has N = n.
void open_chances(double p, Span<double> chances);

}  // namespace gilbert::sampling
