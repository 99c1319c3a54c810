// Saving, resuming and merging simulations. docs/checkpoints.md gives the format and the design.
//
// A save never touches the newest generation on the storage, so a power cut at any moment leaves a
// whole checkpoint. These calls need no arena. They take time linear in the tally, plus the product
// of the checkpoint's parts and the simulation's; on flash they also look at the top of every page.
// Only one simulation at a time may save to a storage.
//
// Each passes on a failure of the storage, and fails with GILBERT_BAD_BLOCK_SIZE if the storage's
// is out of range. All but `format` fail with
//   GILBERT_NO_CHECKPOINT     if it is blank, or its very first save was cut short (not `save`);
//   GILBERT_NOT_A_CHECKPOINT  if it holds other data;
//   GILBERT_DAMAGED           if no generation is whole;
//   GILBERT_NEWER_FORMAT      if a later release wrote to it in a format unknown to this one.
// Each that takes a simulation also fails with
//   GILBERT_CORRUPTED         if a bit of the simulation's memory has flipped;
//   GILBERT_OTHER_RUN         if the model, q, ray or intensity differs;
//   GILBERT_OTHER_MAX_SEEDS   if max_seeds differs, and a saved sample passed the smaller one.
#pragma once

#include "gilbert/c/checkpoint.h"
#include "gilbert/simulation.hpp"

namespace gilbert::checkpoint {

// The samples, the parts, the number of the generation that was read, and `damaged`: 1 if the
// generation before it is not whole, or a later one is there in part.
using Info = gilbert_checkpoint_info;

struct Contents {
  SimulationParams params;  // of a simulation that can take the checkpoint in
  Info info;
};

// Reads what a checkpoint holds. The stream seed and the shard are those of its first part.
Result<Contents> inspect(const gilbert_storage& storage);

// Replaces the simulation's samples with the checkpoint's. Those that another version of the
// sampler drew stay as a part of their own. Fails with GILBERT_OTHER_SEED unless some part has the
// simulation's stream seed, GILBERT_OTHER_SHARD unless all have its shard, and
// GILBERT_TOO_MANY_PARTS. A failure leaves the simulation as it was, or empty if the storage failed
// or changed during the last reading.
Result<Info> resume(Simulation simulation, const gilbert_storage& storage);

// Writes a new generation, makes it durable and reads it back. On flash it spreads the wear and
// passes bad blocks by. After a failure the last good generation stands, and the call may be
// repeated. Fails with GILBERT_WOULD_LOSE_SAMPLES if the storage holds a sample that the simulation
// lacks, GILBERT_STORAGE_FULL, GILBERT_IO if what was written does not read back, GILBERT_WORN_OUT
// if that is so of several blocks and none is left, and GILBERT_BAD_BLOCK_SIZE if the storage
// erases larger blocks than the checkpoint was laid out for.
Status save(Simulation simulation, const gilbert_storage& storage);

// Adds the checkpoint's samples to the simulation's: other shards, finished or not, and other
// stream seeds, in any order. Fails with GILBERT_SHARED_SAMPLES if a sample is in both,
// GILBERT_BAD_SAMPLE_COUNT past 1e18 samples or if a counter would overflow, and
// GILBERT_TOO_MANY_PARTS. A failure leaves the simulation as `resume` does.
Result<Info> merge(Simulation simulation, const gilbert_storage& storage);

// Destroys whatever the storage holds, so that it reads as GILBERT_NO_CHECKPOINT. On flash it
// erases every block once. If it is cut short, call it again. Fails with GILBERT_STORAGE_FULL if
// there are fewer than two blocks, and GILBERT_WORN_OUT if the old contents cannot be got rid of.
Status format(const gilbert_storage& storage);

}  // namespace gilbert::checkpoint
