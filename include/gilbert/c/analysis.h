/* What takes both a simulation and the theory. docs/theory.md has the methods.
 *
 * These functions only read the simulation, and use their arena as scratch. They fail with
 * GILBERT_NO_SAMPLES if it has no samples. Every error is one standard error unless stated. */
#ifndef GILBERT_C_ANALYSIS_H
#define GILBERT_C_ANALYSIS_H

#include "gilbert/c/simulation.h"
#include "gilbert/c/theory.h"

/* ---- The simulated distribution of a ray's or a line's length ---- */

/* `of` is a GILBERT_OF_* constant. A line needs about 16 bytes for each of the simulation's
 * largest_seeds, so ask again after drawing more samples. The full model asks for about 0.8 KiB
 * more, for the open law; without that, it gives the plain estimate, whose errors are larger.
 * A ray needs none, and its arena may be null. */
GILBERT_API size_t gilbert_simulated_bytes(const gilbert_simulation* simulation, int32_t of);

/* Beyond a check of the simulation's memory, a ray's point takes time linear in the seeds that
 * decide a ray of that length. A line's also takes a few times as long as the simulation's mean.
 * On a desktop processor, in runs of under a second, a ray's point and a line's took:
 *
 *   q = 1/2     0.1 ms and 0.2 ms
 *   q = 0.99      1 ms and  15 ms
 *   q = 0.997     3 ms and 120 ms, in the half model
 *
 * Fails with GILBERT_BAD_OPTION for an unknown `of`, and GILBERT_DOMAIN unless length >= 0. */
GILBERT_API gilbert_status gilbert_simulated_at(const gilbert_simulation* simulation, int32_t of,
                                                double length, void* arena, size_t arena_bytes,
                                                gilbert_simulated_point* point);

/* The length whose cdf is `level`. It costs about ten points near the quantile. Where few samples
 * lie there, finding it and finding its error can each take 130. At q = 0.997 a line's took 0.13 s
 * for the level 0.9, and 0.44 s for 0.99999.
 * Fails with GILBERT_BAD_OPTION, and with GILBERT_DOMAIN unless 0 <= level < 1. */
GILBERT_API gilbert_status gilbert_simulated_quantile(const gilbert_simulation* simulation,
                                                      int32_t of, double level, void* arena,
                                                      size_t arena_bytes, gilbert_estimate* length);

/* ---- The full model beside its approximations ---- */

enum { GILBERT_TAYLOR_TERMS = 4 };

typedef struct gilbert_approximation {
  double mean;
  double tail_rate;
  /* The coefficients of length^0, ^2, ^4 and ^6 in the survival function. */
  double taylor[GILBERT_TAYLOR_TERMS];
  /* The simulated cdf less this one, at the length where they are furthest apart. */
  gilbert_estimate gap;
  double gap_length;
  /* An upper bound on the chance of so significant a gap at any length, were the two laws equal. */
  double gap_chance;
} gilbert_approximation;

typedef struct gilbert_comparison {
  gilbert_estimate mean;
  /* For the full model this is exact, with an error of 0: it is half.tail_rate. For the half model
   * it is estimated, as one over the mean excess of the rays longer than tail_length. That error
   * also allows for tail_length being finite, and is infinite if too few rays pass it. */
  gilbert_estimate tail_rate;
  double tail_length;                  /* The length that about samples^(3/4) of the rays pass. */
  double taylor[GILBERT_TAYLOR_TERMS]; /* Exact. */
  double half_intensity;               /* The intensity at which the half model is taken. */
  gilbert_approximation half, mean_field;
} gilbert_comparison;

/* Sets a simulation of the full model beside the half model at twice its intensity, and the mean
 * field. A simulation of the half model is set beside its own exact law, which tests the sampler.
 *
 * It costs at most 90 simulated points of a ray, and the time and arena of the half model's exact
 * distribution. That was 5 ms on a desktop processor at q = 1/2, and 0.1 s at q = 0.99.
 *
 * Fails with GILBERT_BAD_MODEL for the isotropic model, with GILBERT_BAD_INTENSITY if the doubled
 * intensity is out of range, with GILBERT_INACCURATE below GILBERT_FEWEST_SAMPLES, and with
 * GILBERT_CORRUPTED if the simulation's memory is damaged. */
enum { GILBERT_FEWEST_SAMPLES = 10000 };

GILBERT_API size_t gilbert_compare_bytes(const gilbert_simulation* simulation);
GILBERT_API gilbert_status gilbert_compare(const gilbert_simulation* simulation, void* arena,
                                           size_t arena_bytes, gilbert_comparison* comparison);

/* Sets a simulation of the full model beside the law of the first open seed (theory.h). It costs at
 * most 75 simulated points, and the arena is that of gilbert_compare_bytes. It fails as
 * gilbert_compare does, and with GILBERT_BAD_MODEL for the half model too. */
GILBERT_API gilbert_status gilbert_compare_open(const gilbert_simulation* simulation, void* arena,
                                                size_t arena_bytes, gilbert_approximation* open);

/* ---- The figures of Burridge, Cowan and Ma's paper, recomputed ---- */

enum {
  GILBERT_VERDICT_AGREES = 0,   /* our value is the printed one */
  GILBERT_VERDICT_MISPRINT = 1, /* our value is the correction of a known misprint */
  GILBERT_VERDICT_MISMATCH = 2  /* neither: this build or this machine computes wrongly */
};

typedef struct gilbert_figure {
  const char* name; /* a constant text, which need not be freed */
  double printed;
  double expected;       /* the printed value, or the correction of a misprint */
  double tolerance;      /* the printed rounding, plus five errors of whatever was simulated */
  gilbert_estimate ours; /* the error is 0 unless it was simulated */
  int32_t verdict;       /* GILBERT_VERDICT_* */
  uint32_t reserved;
} gilbert_figure;

GILBERT_API uint32_t gilbert_figure_count(void);

/* Recomputes one figure. The simulation is of the full model at q = 1/2 and intensity 1; a sound
 * one shows a mismatch in fewer than 1 in 10,000 seeds. The arena needs under 4 KiB. The dearest
 * figures take 7,000 values of Kummer's functions.
 *
 * Fails with GILBERT_TOO_LARGE unless index < gilbert_figure_count(), with GILBERT_BAD_MODEL for
 * any other simulation, and with GILBERT_INACCURATE below GILBERT_FEWEST_SAMPLES. */
GILBERT_API size_t gilbert_verify_bytes(void);
GILBERT_API gilbert_status gilbert_verify(const gilbert_simulation* simulation, uint32_t index,
                                          void* arena, size_t arena_bytes, gilbert_figure* figure);

#endif
