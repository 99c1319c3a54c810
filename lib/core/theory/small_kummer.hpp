// Kummer's functions for the few parameters that the paper's routes use. The general ones would
// add 30 KB to any firmware that asks for a moment. Relative errors are below 2e-14.
#pragma once

#include "base/arithmetic.hpp"

namespace gilbert::theory {

// U(a, 1/2, z^2), for 5e-7 <= a <= 1 and z >= 0.
double small_kummer_u(double a, double z);

// exp(-z^2) M(a, 1/2, z^2), for 5e-7 <= a <= 1/2 and z >= 0.
double damped_kummer_m(double a, double z);

}  // namespace gilbert::theory
