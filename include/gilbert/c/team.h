/* Sharing one simulation's samples among processes or boards, as the MPI port does.
 *
 * One simulation leads: it alone is advanced, saved and read. Each assistant is a simulation with
 * the same model, q, ray, seed, max_seeds and shard, which draws a stretch of the leader's samples
 * and sends back *counts*. These are uint64_t words whose meaning is private to a release. To put
 * two lists of counts together, add them word by word, modulo 2^64, taking missing words as 0.
 * The leader's tally is then exactly that of a simulation that drew every sample itself. */
#ifndef GILBERT_C_TEAM_H
#define GILBERT_C_TEAM_H

#include "gilbert/c/simulation.h"

/* The port through which a leader reaches its assistants. Samples are numbered from 0. */
typedef struct gilbert_team {
  void* context;
  /* The leader wants the samples [first, end). Returns the `split`, from first to end, below which
   * the leader draws them itself, and starts the assistants on stretches that cover the rest. */
  uint64_t (*deal)(void* context, uint64_t first, uint64_t end);
  /* Follows each deal. Waits for the assistants, and points to the sum of their counts, which must
   * last until the leader's call returns. A failure is passed on to the leader's caller. */
  gilbert_status (*collect)(void* context, const uint64_t** counts, size_t* size);
} gilbert_team;

/* From now on gilbert_simulation_advance and gilbert_simulation_step share their samples with the
 * team, which must outlive that use. A null team ends it.
 *
 * Those calls then also fail with GILBERT_CORRUPTED if the counts were damaged, and with
 * GILBERT_OTHER_RUN if they come from other parameters, another version of the sampler or the wrong
 * stretches. The leader then keeps only the samples below the split, and may try again. */
GILBERT_API gilbert_status gilbert_simulation_lead(gilbert_simulation* simulation,
                                                   const gilbert_team* team);

/* Draws the samples [first, end) for a leader, and writes their counts to the sink, one uint64_t a
 * call, in this machine's byte order. The assistant keeps none of them. The executor may be null.
 *
 * Fails with GILBERT_BAD_SAMPLE_COUNT unless first <= end <= 1e18, GILBERT_WOULD_LOSE_SAMPLES if
 * the assistant holds samples of its own, GILBERT_CORRUPTED, and any failure of the sink. */
GILBERT_API gilbert_status gilbert_simulation_assist(gilbert_simulation* assistant, uint64_t first,
                                                     uint64_t end, const gilbert_executor* executor,
                                                     const gilbert_sink* counts);

#endif
