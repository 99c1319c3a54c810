// Special functions of real arguments. None keeps state, touches errno or needs an arena, so any
// thread or interrupt handler may call them.
#pragma once

#include "gilbert/status.hpp"

namespace gilbert {

// These five take some hundred operations and cannot fail: at poles, overflow, infinities and NaN
// they return what C's erf, erfc, tgamma and lgamma do. Errors are in units of the last place.
[[nodiscard]] double erf(double x);     // Within 2 ulp.
[[nodiscard]] double erfc(double x);    // 1 - erf(x), within 2 ulp.
[[nodiscard]] double erfcx(double x);   // exp(x^2) erfc(x), within 3 ulp.
[[nodiscard]] double gamma(double x);   // Within 4 ulp.
[[nodiscard]] double lgamma(double x);  // log |gamma(x)|, within 2 ulp, and 4 ulp for x < 0.

// The confluent hypergeometric functions, each with a bound on |value - truth|. The bound is at
// most 1e-11 of the value, except where that underflows or is a root of a polynomial. With |a| and
// |b| up to 20 and |x| up to 200, a call takes some thousand operations.
//
// A failed result still has a value, and an infinite error:
//   GILBERT_DOMAIN      NaN: an argument is NaN, or a or b is infinite
//   GILBERT_POLE        an infinity, or NaN if the sign depends on the side
//   GILBERT_OVERFLOW    an infinity of the right sign
//   GILBERT_INACCURATE  NaN: no method here can bound the error

// M(a, b, x), also written 1F1. It has poles at b = 0, -1, -2, ..., but for a whole a with
// b <= a <= 0 it is the polynomial of degree -a.
//
// For |a| <= 1000 it is never GILBERT_INACCURATE, and its bound is below 1e-12 of the value,
//   at any x if |b| <= 1000, and
//   from x = -1e290 to b + 60 sqrt(b) if 3e4 <= b <= 1e290.
// Where the series cancels, a call takes from 1e5 to 1e8 operations, and for a huge b up to 1e9.
Result<Estimate> kummer_m(double a, double b, double x);

// Tricomi's U(a, b, x), in up to a few million operations. At x = 0 it is the limit from above. A
// negative x is outside the domain unless U is a rational function of x.
Result<Estimate> kummer_u(double a, double b, double x);

}  // namespace gilbert
