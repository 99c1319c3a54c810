/* Special functions of real arguments. None keeps state, touches errno or needs an arena, so any
 * thread or interrupt handler may call them. They assume rounding to nearest. */
#ifndef GILBERT_C_SPECIAL_H
#define GILBERT_C_SPECIAL_H

#include "gilbert/c/status.h"

/* These five take a bounded time of some hundred operations and cannot fail: at poles, overflow,
 * infinities and NaN they return what C's erf, erfc, tgamma and lgamma do. The errors are in units
 * of the last place (ulp), and hold for subnormal results too. */

/* Within 2 ulp. */
GILBERT_API double gilbert_erf(double x);

/* 1 - erf(x), within 2 ulp. */
GILBERT_API double gilbert_erfc(double x);

/* exp(x^2) erfc(x), within 3 ulp. Infinite below x = -26.63. */
GILBERT_API double gilbert_erfcx(double x);

/* Within 4 ulp, and exact at the integers up to 23. Infinite at 0 and above 171.62, and NaN at the
 * negative integers. */
GILBERT_API double gilbert_gamma(double x);

/* log |gamma(x)|, within 2 ulp for x > 0, and 4 ulp for x < 0, also near its zeros there. */
GILBERT_API double gilbert_lgamma(double x);

/* Kummer's functions write a value and a bound on |value - truth| to *out. The bound is at most
 * 1e-11 of the value, except where that underflows or is a root of a polynomial.
 *
 * The relative error is below 1e-13 for 0 < a <= 2, b = 1/2 or 3/2 and |x| <= 700, and at over
 * 99.9 % of the points with |a| <= 20, |b| <= 20 and |x| <= 200. A call there takes some thousand
 * operations. Outside, U may take a few million, and M is described below.
 *
 * On failure the error is infinite, and the value is what a C function would return:
 *   GILBERT_DOMAIN        NaN: an argument is NaN, or a or b is infinite
 *   GILBERT_POLE          an infinity, or NaN if the sign depends on the side
 *   GILBERT_OVERFLOW      an infinity of the right sign, also as the limit at an infinite x
 *   GILBERT_INACCURATE    NaN: no method here can bound the error
 *   GILBERT_NULL_POINTER  out is null */

/* M(a, b, x), also written 1F1. It has poles at b = 0, -1, -2, ..., but for a whole a with
 * b <= a <= 0 it is the polynomial of degree -a.
 *
 * For |a| <= 1000 it is never GILBERT_INACCURATE, and its bound is below 1e-12 of the value,
 *   at any x if |b| <= 1000, and
 *   from x = -1e290 to b + 60 sqrt(b) if 3e4 <= b <= 1e290.
 * Where the series cancels, a call takes from 1e5 to 1e8 operations, and for a huge b up to 1e9. */
GILBERT_API gilbert_status gilbert_kummer_m(double a, double b, double x, gilbert_estimate* out);

/* Tricomi's U(a, b, x). At x = 0 it is the limit from above, a pole if that is infinite. A negative
 * x is GILBERT_DOMAIN unless U is a rational function of x. */
GILBERT_API gilbert_status gilbert_kummer_u(double a, double b, double x, gilbert_estimate* out);

#endif
