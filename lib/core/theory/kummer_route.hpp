// The paper's own way to the first two moments, carried over to any q, at unit intensity. It
// shares no arithmetic with the closed form, so each checks the other. It needs p >= 1e-6.
#pragma once

#include "theory/shares.hpp"

namespace gilbert::theory {

// With z = y / sqrt(2), mu_1(y) = B U(p/2, 1/2, z^2).
double kummer_first_moment(const Shares& shares, double y);

// mu_2(y), by variation of parameters.
double kummer_second_moment(const Shares& shares, double y);

// The paper's numerical integral K.
double kummer_integral_k(const Shares& shares);

// The integral of erfc(z) U(p/2, 1/2, z^2) over z > 0.
double kummer_erfc_integral(const Shares& shares);

// The paper's particular solution for mu_2, at y = 0.
double kummer_particular_at_zero(const Shares& shares);

// E(L) by the appendix's formula.
double meijer_mean(const Shares& shares);

}  // namespace gilbert::theory
