/* How a call ended. The numbers are permanent. */
#ifndef GILBERT_C_STATUS_H
#define GILBERT_C_STATUS_H

#include "gilbert/c/base.h"

typedef int32_t gilbert_status;

enum gilbert_status_code {
  GILBERT_OK = 0,

  /* Any call */
  GILBERT_NULL_POINTER = 1,
  GILBERT_NO_MEMORY = 2,
  GILBERT_BAD_STRUCT_SIZE = 3,
  GILBERT_BAD_OPTION = 4,
  GILBERT_IO = 5,

  /* Numerical results */
  GILBERT_DOMAIN = 10,
  GILBERT_POLE = 11,
  GILBERT_OVERFLOW = 12,
  GILBERT_INACCURATE = 13,
  GILBERT_TOO_LARGE = 14,

  /* The model */
  GILBERT_BAD_MODEL = 20,
  GILBERT_BAD_Q = 21,
  GILBERT_BAD_INTENSITY = 22,
  GILBERT_ENDLESS_RAY = 23,
  GILBERT_NO_EXACT_FORM = 24,

  /* Simulation */
  GILBERT_BAD_MAX_SEEDS = 30,
  GILBERT_BAD_SAMPLE_COUNT = 31,
  GILBERT_BAD_KERNEL = 32,
  GILBERT_BAD_WORKERS = 33,
  GILBERT_BAD_SHARD = 34,
  GILBERT_NO_SAMPLES = 35,
  GILBERT_RAY_TOO_LONG = 36,

  /* Tessellations */
  GILBERT_BAD_WINDOW = 60,
  GILBERT_BAD_BOUNDARY = 61,
  GILBERT_SEED_NOT_FINITE = 62,
  GILBERT_SEED_OUTSIDE = 63,
  GILBERT_SEED_DUPLICATE = 64,
  GILBERT_SEED_SLANTED = 65,
  GILBERT_BAD_SEED_FILE = 66
};

/* One sentence that names the cause and what is allowed. The text is static and never null. */
GILBERT_API const char* gilbert_status_message(gilbert_status status);

#endif
