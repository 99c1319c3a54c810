/* Monte Carlo of the length L of a typical ray.
 *
 * A sample is one whole number N: how many seeds must be seen before the ray is known to stop. A
 * simulation keeps only their histogram, the tally, from which every estimate follows. The tally
 * depends on the parameters and the number of samples alone: not on the kernel, the workers, the
 * processor, or how the work was cut into calls. */
#ifndef GILBERT_C_SIMULATION_H
#define GILBERT_C_SIMULATION_H

#include "gilbert/c/ports.h"

typedef struct gilbert_simulation gilbert_simulation;

enum {
  GILBERT_KERNEL_AUTO = 0, /* the fastest that this processor runs */
  GILBERT_KERNEL_SCALAR = 1,
  GILBERT_KERNEL_NEON = 2,
  GILBERT_KERNEL_AVX2 = 3,
  GILBERT_KERNEL_AVX512 = 4
};

typedef struct gilbert_simulation_params {
  uint32_t size;
  int32_t model;    /* GILBERT_MODEL_FULL by default */
  double q;         /* share of horizontal seeds; 0.5. The isotropic model ignores q and ray. */
  double intensity; /* seeds per unit area; 1 */
  uint64_t seed;    /* names the random stream; 1 */
  int32_t ray;      /* GILBERT_RAY_HORIZONTAL */
  /* A sample with a larger N is counted as censored. Memory is linear in this. The default, 0,
   * picks a value that one sample in 1e15 exceeds at most. */
  uint32_t max_seeds;
  int32_t kernel;   /* GILBERT_KERNEL_AUTO */
  uint32_t workers; /* how many cores an executor may use; 1. Each takes its own memory. */
  uint32_t shard;   /* this simulation draws part `shard` of `shards`, from 1; 1 of 1 */
  uint32_t shards;
  uint32_t max_parts; /* room for the parts that checkpoints bring in, at 32 bytes each; 4 */
  uint32_t reserved;  /* 0 */
} gilbert_simulation_params;

GILBERT_API gilbert_status gilbert_simulation_defaults(gilbert_simulation_params* params,
                                                       size_t size);

/* The arena that gilbert_simulation_create needs, however long the run.
 *
 * Fails with the GILBERT_BAD_ status of a parameter that is out of range, GILBERT_ENDLESS_RAY if no
 * seed crosses the ray, and GILBERT_RAY_TOO_LONG if so few do that max_seeds has no default. */
GILBERT_API gilbert_status gilbert_simulation_bytes(const gilbert_simulation_params* params,
                                                    size_t* bytes);

/* Starts a simulation with no samples. Fails as gilbert_simulation_bytes does. */
GILBERT_API gilbert_status gilbert_simulation_create(const gilbert_simulation_params* params,
                                                     void* arena, size_t arena_bytes,
                                                     gilbert_simulation** simulation);

/* Draws the next `samples` samples, in time proportional to their number. With a null executor the
 * calling thread does all the work.
 *
 * Fails with GILBERT_BAD_SAMPLE_COUNT if the run would pass 1e18 samples. After a merge it fails
 * with GILBERT_OTHER_SHARD if other shards came in, and may with GILBERT_TOO_MANY_PARTS. */
GILBERT_API gilbert_status gilbert_simulation_advance(gilbert_simulation* simulation,
                                                      uint64_t samples,
                                                      const gilbert_executor* executor);

/* When to stop: at the first limit that is reached. A limit of 0, the default, is none. */
typedef struct gilbert_goal {
  uint32_t size;
  uint32_t step_milliseconds; /* how long one step should take, at least 1; 100 */
  uint64_t samples;           /* in the whole run: over all shards, and resumed ones too */
  double seconds;             /* since this handle's first step */
  double error;               /* standard error of the mean, tested at fixed sample counts */
} gilbert_goal;

GILBERT_API gilbert_status gilbert_goal_defaults(gilbert_goal* goal, size_t size);

typedef struct gilbert_progress {
  double fraction; /* of the goal; exactly 1 once it is reached, and less before */
  double seconds;  /* since this handle's first step */
  double seconds_left;
  double samples_per_second;
} gilbert_progress;

/* Takes one bounded step toward the goal. Call it until progress->fraction is 1. The executor may
 * be null.
 *
 * Fails as gilbert_simulation_advance does, and with GILBERT_DOMAIN if a limit is negative or NaN
 * or the step is 0. */
GILBERT_API gilbert_status gilbert_simulation_step(gilbert_simulation* simulation,
                                                   const gilbert_goal* goal,
                                                   const gilbert_clock* clock,
                                                   const gilbert_executor* executor,
                                                   gilbert_progress* progress);

/* The functions below only read the simulation, in time linear in largest_seeds. */

typedef struct gilbert_simulation_summary {
  uint64_t samples;
  uint64_t digest;   /* a hash of the tally */
  uint64_t censored; /* samples with N > max_seeds; the estimates take N = max_seeds + 1 for them */
  double shortfall;  /* about the most by which that lowers the mean */
  double mean_seeds; /* mean of N */
  uint32_t largest_seeds; /* largest N, up to max_seeds */
  uint32_t max_seeds;     /* as in use, when the parameter was 0 */
  const char* kernel;     /* name of the kernel in use; static */
} gilbert_simulation_summary;

GILBERT_API gilbert_status gilbert_simulation_summarize(const gilbert_simulation* simulation,
                                                        gilbert_simulation_summary* summary);

/* The first `samples` samples of one shard of one seed. Drawing makes one part, and merging
 * brings in more. No two parts of a run share a sample. */
typedef struct gilbert_part {
  uint64_t seed;
  uint64_t samples;
  uint32_t shard, shards;
  uint32_t stream;     /* version of the sampler that drew them */
  uint32_t block_size; /* shards take turns at blocks of this many samples */
} gilbert_part;

/* Where the tally came from, by seed, stream and shard. The array belongs to the simulation, and
 * holds until that changes. */
GILBERT_API gilbert_status gilbert_simulation_parts(const gilbert_simulation* simulation,
                                                    const gilbert_part** parts, size_t* count);

/* Estimates, each with one standard error, which is infinite after a single sample. All fail with
 * GILBERT_NO_SAMPLES on an empty tally. */

/* E(L^order). Fails with GILBERT_TOO_LARGE above order 32, and with GILBERT_OVERFLOW. */
GILBERT_API gilbert_status gilbert_simulation_moment(const gilbert_simulation* simulation,
                                                     uint32_t order, gilbert_estimate* moment);

/* E(L) from the counts of N alone, with no exact law. It is a check on the first moment, which in
 * the full model has a far smaller error. */
GILBERT_API gilbert_status gilbert_simulation_observed_mean(const gilbert_simulation* simulation,
                                                            gilbert_estimate* mean);

/* Fills h[0..count) with h[n] = P(N > n), the chance that the ray outlives n seeds. The first uses
 * all that is known exactly, as the other estimates do; the second only counts samples. */
GILBERT_API gilbert_status gilbert_simulation_coefficients(const gilbert_simulation* simulation,
                                                           gilbert_estimate* h, size_t count);
GILBERT_API gilbert_status gilbert_simulation_observed(const gilbert_simulation* simulation,
                                                       gilbert_estimate* h, size_t count);

typedef struct gilbert_simulated_point {
  gilbert_estimate pdf, cdf, survival;
} gilbert_simulated_point;

/* The distribution of L at one length. Fails with GILBERT_DOMAIN unless length >= 0. */
GILBERT_API gilbert_status gilbert_simulation_distribution(const gilbert_simulation* simulation,
                                                           double length,
                                                           gilbert_simulated_point* point);

#endif
