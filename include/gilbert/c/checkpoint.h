/* Saving a simulation, resuming it, and merging several. docs/checkpoints.md gives the format.
 *
 * A storage holds two generations. A save replaces the older one, so a power cut at any moment
 * leaves a whole checkpoint, and the resumed run ends on the tally of one that never stopped.
 *
 *   gilbert_simulation_create(&params, arena, sizeof arena, &run);
 *   status = gilbert_checkpoint_resume(run, &storage, &info);
 *   if (status != GILBERT_OK && status != GILBERT_NO_CHECKPOINT) give_up(status);
 *   for (;;) {
 *     gilbert_simulation_advance(run, 100000, NULL);
 *     gilbert_checkpoint_save(run, &storage);
 *   }
 *
 * These functions need no arena. They take time linear in the checkpoint's size, plus the product
 * of its parts and the simulation's. Only one simulation at a time may save to a storage.
 *
 * Each passes on a failure of the storage, and fails with
 *   GILBERT_BAD_BLOCK_SIZE    if the storage's is out of range;
 *   GILBERT_NO_CHECKPOINT     if it is blank, or its very first save was cut short;
 *   GILBERT_NOT_A_CHECKPOINT  if it holds other data;
 *   GILBERT_DAMAGED           if neither generation is whole;
 *   GILBERT_NEWER_FORMAT      if a later release wrote either in a format unknown to this one.
 *
 * Each that takes a simulation also fails with
 *   GILBERT_OTHER_RUN         if the model, q, ray or intensity differs;
 *   GILBERT_OTHER_MAX_SEEDS   if max_seeds differs, and a saved sample passed the smaller one. */
#ifndef GILBERT_C_CHECKPOINT_H
#define GILBERT_C_CHECKPOINT_H

#include "gilbert/c/simulation.h"

typedef struct gilbert_checkpoint_info {
  uint64_t samples;
  uint64_t sequence; /* number of the generation that was read; each save adds one */
  uint32_t parts;
  uint32_t damaged; /* 1 if the other generation, which may have been newer, is not whole */
} gilbert_checkpoint_info;

/* Reads what a checkpoint holds. Fill `params` with its _defaults function first; they become those
 * of a simulation that can take the checkpoint in, with the seed and shard of its first part. */
GILBERT_API gilbert_status gilbert_checkpoint_inspect(const gilbert_storage* storage,
                                                      gilbert_simulation_params* params,
                                                      gilbert_checkpoint_info* info);

/* Replaces the simulation's samples with the checkpoint's. The kernel, the workers and the
 * processor may differ from those that saved it. If another version of the sampler drew the
 * samples, they stay as a part of their own, and new ones are pooled with them.
 *
 * Fails with GILBERT_OTHER_SEED unless some part has the simulation's seed, GILBERT_OTHER_SHARD
 * unless all have its shard, and GILBERT_TOO_MANY_PARTS. A failure leaves the simulation as it was,
 * or empty if the storage failed or changed during the last reading. */
GILBERT_API gilbert_status gilbert_checkpoint_resume(gilbert_simulation* simulation,
                                                     const gilbert_storage* storage,
                                                     gilbert_checkpoint_info* info);

/* Writes a new generation, makes it durable and reads it back. A blank storage gets both. After a
 * failure the last good generation stands, and the call may be repeated.
 *
 * Fails with GILBERT_WOULD_LOSE_SAMPLES if the storage holds a sample that the simulation lacks,
 * GILBERT_STORAGE_FULL, and GILBERT_BAD_BLOCK_SIZE if the storage erases larger blocks than the
 * checkpoint was laid out for. Two blocks are enough if each has 256 + 32 parts + 10 (max_seeds +
 * 33) bytes; a run at q = 1/2 needs about 1 KiB a generation. */
GILBERT_API gilbert_status gilbert_checkpoint_save(gilbert_simulation* simulation,
                                                   const gilbert_storage* storage);

/* Adds the checkpoint's samples to the simulation's: other shards, finished or not, and other
 * seeds. The order does not matter. Shards that make up the start of a run become the single part
 * that an unsharded run would have. To read a checkpoint, inspect it, create a simulation and
 * merge.
 *
 * Fails with GILBERT_SHARED_SAMPLES if a sample is in both, GILBERT_BAD_SAMPLE_COUNT past 1e18
 * samples, and GILBERT_TOO_MANY_PARTS unless max_parts has room for the parts of both. A failure
 * leaves the simulation as gilbert_checkpoint_resume does. */
GILBERT_API gilbert_status gilbert_checkpoint_merge(gilbert_simulation* simulation,
                                                    const gilbert_storage* storage,
                                                    gilbert_checkpoint_info* info);

#endif
