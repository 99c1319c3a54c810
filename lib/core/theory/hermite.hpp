// The Hermite functions that make up the half model's generating function, at unit intensity:
//
//   E(exp(t L) | height y) = 1 + t mu(y - t) / (1 - q B(t)).
//
// mu(y) is the conditional mean, and B(t) is the integral of mu(-s) from 0 to t. mu(y) is
// proportional to I_p(y), where I_a(y) is the integral of x^(a-1) exp(-x y - x^2 / 2) over x > 0.
#pragma once

#include "theory/shares.hpp"

namespace gilbert::theory {

// E(L), to 20 digits: the far tail magnifies its error some 700 times.
math::DoubleDouble mean_length(const Shares& shares);

// mu(y), for 0 <= y < 1e153.
double conditional_mean(const Shares& shares, double y);

// I_(a+1)(y) / I_a(y), for a > 0 and 0 <= y < 1e153.
double kernel_ratio(double a, double y);

// The same from its neighbour at a + 1. This direction damps errors.
inline double kernel_ratio_below(double a, double y, double above) { return a / (y + above); }

struct GrowthSeries {
  math::DoubleDouble value;
  double slope;
};

// B(t) and B'(t), each times `factor`, for t >= 0. They are not finite after an overflow.
GrowthSeries growth_series(const Shares& shares, double t, double factor);

// The t at which q B(t) = 1. Infinite if q = 0.
double tail_rate(const Shares& shares);

}  // namespace gilbert::theory
