/* The tessellations themselves. */
#ifndef GILBERT_C_TESSELLATION_H
#define GILBERT_C_TESSELLATION_H

#include "gilbert/c/status.h"

/* Where a line starts, and its direction in degrees anticlockwise from the x axis. Any finite angle
 * will do: it is taken modulo 180. */
typedef struct gilbert_seed {
  double x, y, angle;
} gilbert_seed;

#endif
