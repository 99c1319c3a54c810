// Integrals of smooth functions.
#pragma once

#include "base/function_ref.hpp"

namespace gilbert {

// The 16-point Gauss-Legendre rule on equal panels no wider than `panel_width`. It is exact to
// degree 31, and reaches a double's precision if f has no singularity within a panel's width of
// the interval. It never calls f at either end.
double integrate(FunctionRef<double(double)> f, double from, double to, double panel_width);

// The same rule's nodes and weights, for taking many integrals at once.
void for_each_node(FunctionRef<void(double x, double weight)> visit, double from, double to,
                   double panel_width);

}  // namespace gilbert
