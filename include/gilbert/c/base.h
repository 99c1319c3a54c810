/* Types that every topic shares. */
#ifndef GILBERT_C_BASE_H
#define GILBERT_C_BASE_H

#include <stddef.h>
#include <stdint.h>

#include "gilbert/c/version.h"

#ifdef __cplusplus
#define GILBERT_API extern "C" __attribute__((visibility("default")))
#else
#define GILBERT_API extern
#endif

/* A number and how far it may be off: a bound for a computed value, and one standard error for a
 * simulated one. */
typedef struct gilbert_estimate {
  double value, error;
} gilbert_estimate;

enum {
  GILBERT_MODEL_FULL = 0,     /* horizontal and vertical lines; any ray stops at any line */
  GILBERT_MODEL_HALF = 1,     /* east and south rays stop only each other, as do west and north */
  GILBERT_MODEL_ISOTROPIC = 2 /* Gilbert's original: lines at uniformly random angles */
};

enum { GILBERT_RAY_HORIZONTAL = 0, GILBERT_RAY_VERTICAL = 1 };

/* The release of the library that is linked, such as "1.1.0". The text is static. */
GILBERT_API const char* gilbert_version(void);

#endif
