/* The distributions of a tessellation's lengths and cells, with their errors.
 * docs/tessellation-statistics.md gives the method. */
#ifndef GILBERT_C_SURVEY_H
#define GILBERT_C_SURVEY_H

#include "gilbert/c/tessellation.h"

#define GILBERT_SURVEY_BINS 64

/* An error is one standard error, and allows for the correlation between neighbours. It is NaN
 * where the tessellation cannot support one: for given seeds, between walls, in a window of fewer
 * than about 48 by 48 mean spacings, and for whatever rests on few values. */
typedef struct gilbert_histogram {
  uint64_t count; /* If 0, the other numbers are NaN and there are no bins. */
  gilbert_estimate mean, variance;
  double least, greatest;
  /* shares[i] is the share of values from i * bin_width up to, but not at, the next such number.
   * The width is a power of two, and the last of the `bins` holds the greatest value. */
  double bin_width;
  uint32_t bins;
  gilbert_estimate shares[GILBERT_SURVEY_BINS];
} gilbert_histogram;

/* Each ray, edge and cell that is `inside` counts once and whole, which in the plane and on a torus
 * has no edge effect. Rays not yet born, and edges along walls, are left out. */
typedef struct gilbert_survey {
  gilbert_histogram ray_length;
  /* These have no values unless the parameters asked for cells. */
  gilbert_histogram edge_length, cell_area, cell_perimeter, cell_sides;
} gilbert_survey;

/* The arena that gilbert_tessellation_survey needs: under 3 KiB where there can be no errors, and
 * under 170 KiB for a window of any size. */
GILBERT_API gilbert_status
gilbert_tessellation_survey_bytes(const gilbert_tessellation* tessellation, size_t* bytes);

/* Makes one whole pass, and with cells a second for the edges. The arena is not the tessellation's,
 * and is free again afterwards. Fails as the steps do. */
GILBERT_API gilbert_status gilbert_tessellation_survey(gilbert_tessellation* tessellation,
                                                       void* arena, size_t arena_bytes,
                                                       gilbert_survey* survey);

#endif
