/* Saving a simulation, resuming it, and merging several. docs/checkpoints.md gives the format.
 *
 * A save never touches the newest generation on the storage, so a power cut at any moment leaves a
 * whole checkpoint, and the resumed run ends on the tally of one that never stopped. Save by time,
 * since every save wears flash. With a save every two minutes, 64 KiB of it lasts over a year for a
 * run with max_seeds up to 400; docs/checkpoints.md has the formula for others.
 *
 *   gilbert_simulation_create(&params, arena, sizeof arena, &run);
 *   status = gilbert_checkpoint_resume(run, &storage, &info);
 *   if (status != GILBERT_OK && status != GILBERT_NO_CHECKPOINT) give_up(status);
 *   for (double saved_at = 0;;) {
 *     gilbert_simulation_step(run, &goal, &clock, NULL, &progress);
 *     if (progress.seconds - saved_at < 120) continue;
 *     gilbert_checkpoint_save(run, &storage);
 *     saved_at = progress.seconds;
 *   }
 *
 * These functions need no arena. They take time linear in the tally, plus the product of the
 * checkpoint's parts and the simulation's; on flash they also look at the top of every page. Only
 * one simulation at a time may save to a storage.
 *
 * Each passes on a failure of the storage, and fails with
 *   GILBERT_BAD_BLOCK_SIZE    if the storage's is out of range;
 *   GILBERT_NO_CHECKPOINT     if it is blank, or its very first save was cut short;
 *   GILBERT_NOT_A_CHECKPOINT  if it holds other data;
 *   GILBERT_DAMAGED           if no generation is whole;
 *   GILBERT_NEWER_FORMAT      if a later release wrote to it in a format unknown to this one.
 *
 * Each that takes a simulation also fails with
 *   GILBERT_CORRUPTED         if a bit of the simulation's memory has flipped;
 *   GILBERT_OTHER_RUN         if the model, q, ray or intensity differs;
 *   GILBERT_OTHER_MAX_SEEDS   if max_seeds differs, and a saved sample passed the smaller one. */
#ifndef GILBERT_C_CHECKPOINT_H
#define GILBERT_C_CHECKPOINT_H

#include "gilbert/c/simulation.h"

typedef struct gilbert_checkpoint_info {
  uint64_t samples;
  uint64_t sequence; /* number of the generation that was read; each save adds at least one */
  uint32_t parts;
  uint32_t damaged; /* 1 if the generation before is not whole, or a later one is there in part */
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

/* Writes a new generation, makes it durable and reads it back. A blank storage gets two. On flash,
 * saves go round all the blocks, several to a block, and pass by any that fails to erase, to write
 * or to read back. After a failure the last good generation stands, and the call may be repeated.
 *
 * Fails with GILBERT_WOULD_LOSE_SAMPLES if the storage holds a sample that the simulation lacks,
 * GILBERT_IO if what was written does not read back, GILBERT_WORN_OUT if that is so of several
 * blocks and none is left, GILBERT_BAD_BLOCK_SIZE if the storage erases larger blocks than the
 * checkpoint was laid out for, and GILBERT_STORAGE_FULL unless it has room for two generations in
 * separate blocks. A run at q = 1/2 needs 1 to 2 KiB a generation. */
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

/* Destroys whatever the storage holds, so that it reads as GILBERT_NO_CHECKPOINT. No other call
 * overwrites foreign data, a damaged checkpoint or another run. On flash it erases every block
 * once. If it is cut short, call it again.
 *
 * Fails with GILBERT_STORAGE_FULL if there are fewer than two blocks, and GILBERT_WORN_OUT if the
 * old contents cannot be got rid of. */
GILBERT_API gilbert_status gilbert_checkpoint_format(const gilbert_storage* storage);

#endif
