/* A check of the platform's arithmetic. */
#ifndef GILBERT_C_SELF_TEST_H
#define GILBERT_C_SELF_TEST_H

#include "gilbert/c/status.h"

/* Checks that float and double, as this build and the calling thread have them, follow IEEE 754.
 * Where they do not, results change without any other sign. Call it once at start-up, after the
 * floating-point unit is set up. It does about two thousand operations, and needs no arena.
 *
 * It gives GILBERT_OK, or the first of these faults that it finds:
 *
 * GILBERT_BAD_ROUNDING        Results are not rounded to the nearest. Look for a call of
 * fesetround, or a write to the unit's control register. GILBERT_FLUSHED_SUBNORMALS  The smallest
 * numbers become zero. Linking a program with -ffast-math does that, and so do the Pico SDK's
 * default routines. GILBERT_LOST_NAN            NaN becomes a number or an infinity, as in those
 * routines too. GILBERT_FUSED_OPERATIONS    a * b + c is rounded once instead of twice. Compile the
 * library without Clang's -ffp-contract=fast. GILBERT_BAD_ARITHMETIC      Anything else, such as
 * reordered sums or an inexact division. */
GILBERT_API gilbert_status gilbert_self_test(void);

#endif
