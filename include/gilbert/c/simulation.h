/* Monte Carlo of the length L of a typical ray.
 *
 * A sample is one whole number N: how many seeds must be seen before the ray is known to stop. A
 * simulation keeps only counts of its samples, the tally, from which every estimate follows. In the
 * full model each sample is also compared with a control, the first open seed, whose law is known
 * exactly; only their rare differences are then left to chance. The tally depends on the parameters
 * and the number of samples alone: not on the kernel, the workers, the processor, or how the work
 * was cut into calls.
 *
 * Every function that takes a simulation fails with GILBERT_CORRUPTED once it finds that a bit of
 * the arena has flipped. Nothing is read or saved from such a simulation: create it again, and
 * resume it from its checkpoint. docs/memory-errors.md says what is caught. */
#ifndef GILBERT_C_SIMULATION_H
#define GILBERT_C_SIMULATION_H

#include "gilbert/c/ports.h"

typedef struct gilbert_simulation gilbert_simulation;

enum {
  GILBERT_KERNEL_AUTO = 0, /* The fastest that this processor runs. All give the same samples. */
  GILBERT_KERNEL_SCALAR = 1,
  GILBERT_KERNEL_NEON = 2,
  GILBERT_KERNEL_AVX2 = 3,
  GILBERT_KERNEL_AVX512 = 4
};

typedef struct gilbert_simulation_params {
  uint32_t size;    /* Set by gilbert_simulation_defaults. */
  int32_t model;    /* Default GILBERT_MODEL_FULL. The isotropic model ignores q and ray. */
  double q;         /* The share of seeds that are horizontal, from 0 to 1. Default 0.5. */
  double intensity; /* Seeds per unit area. Default 1. */
  uint64_t seed;    /* The random seed, which names the stream of samples. Default 1. */
  int32_t ray;      /* Which way the ray grows. Default GILBERT_RAY_HORIZONTAL. */
  /* A sample with a larger N is censored: it is counted, but its N is not known. From 4 to 2^27,
   * and memory is linear in it. The default, 0, picks a value that one sample in 1e15 exceeds. */
  uint32_t max_seeds;
  int32_t kernel; /* Which instructions to use. Default GILBERT_KERNEL_AUTO. */
  /* How many cores an executor may use, up to 1024. Each takes its own memory. Default 1. */
  uint32_t workers;
  /* The simulation draws only share number `shard`, counted from 1, of a run that is cut into
   * `shards` shares, up to a million. Both default to 1. */
  uint32_t shard;
  uint32_t shards;
  uint32_t max_parts; /* Room for the parts that checkpoints bring, at 32 bytes each. Default 4. */
  uint32_t reserved;  /* Leave it 0. */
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
  uint32_t size;              /* Set by gilbert_goal_defaults. */
  uint32_t step_milliseconds; /* How long one step should take. At least 1. Default 100. */
  uint64_t samples;           /* In the whole run: over all shards, and resumed ones too. */
  double seconds; /* Since the first step after the simulation was created or resumed. */
  /* The standard error of the mean. It is tested at fixed counts of samples, so the end does not
   * depend on timing. If it is the only limit and censoring keeps the error above it, the run ends
   * once more samples would not help: compare the mean's error with the goal. */
  double error;
} gilbert_goal;

GILBERT_API gilbert_status gilbert_goal_defaults(gilbert_goal* goal, size_t size);

typedef struct gilbert_progress {
  double fraction;     /* Of the goal. Exactly 1 once it is reached, and less before. */
  double seconds;      /* Counted as the goal's are. */
  double seconds_left; /* A forecast. Infinite if there is no limit, or no speed is known yet. */
  double samples_per_second;
} gilbert_progress;

/* Takes one bounded step toward the goal. Call it until progress->fraction is 1. The executor may
 * be null. A step takes about step_milliseconds, but at least one batch of samples, and with a goal
 * in error sometimes one reading of the mean. While the clock stands still or runs backward, steps
 * do not grow beyond one block of samples.
 *
 * A batch cannot be interrupted, and its time is linear in its samples' N. So where q is very near
 * 1, only max_seeds bounds a step. At 2e7, one of the half model took 0.5 s on a desktop processor.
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
  uint64_t digest;   /* A hash of the tally, for telling whether two runs are the same. */
  uint64_t censored; /* How many samples had N > max_seeds. */
  /* The most by which censoring moves the mean: down, or up where the full model's control is used.
   * The errors allow for it. */
  double shortfall;
  double mean_seeds;      /* The mean of N, with max_seeds + 1 for a censored sample. */
  uint32_t largest_seeds; /* The largest N, up to max_seeds. */
  uint32_t max_seeds;     /* The value in use, also when the parameter was 0. */
  const char* kernel;     /* The name of the kernel in use. The text is static. */
} gilbert_simulation_summary;

GILBERT_API gilbert_status gilbert_simulation_summarize(const gilbert_simulation* simulation,
                                                        gilbert_simulation_summary* summary);

/* The first `samples` samples of one shard of one random seed. Drawing makes one part, and
 * merging brings in more. No two parts of a run share a sample. */
typedef struct gilbert_part {
  uint64_t seed;
  uint64_t samples;
  uint32_t shard, shards;
  uint32_t stream;     /* The version of the sampler that drew them. */
  uint32_t block_size; /* Shards take turns at blocks of this many samples. */
} gilbert_part;

/* Where the tally came from, in order of random seed, sampler and shard. The array belongs to the
 * simulation, and holds until it is next advanced, resumed, merged or saved. */
GILBERT_API gilbert_status gilbert_simulation_parts(const gilbert_simulation* simulation,
                                                    const gilbert_part** parts, size_t* count);

/* Estimates. Each is within five of its errors of the truth in at least 99 % of runs. The error is
 * one standard error, widened to allow for censoring and for outcomes too rare to have been seen.
 * It is infinite where the samples support none, as after a single sample. docs/estimates.md has
 * the method. All fail with GILBERT_NO_SAMPLES on an empty tally. */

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
