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

/* log |gamma(x)|, within 2 ulp for x > 0, and 2 ulp of max(1, |value|) for x < 0. */
GILBERT_API double gilbert_lgamma(double x);

#endif
