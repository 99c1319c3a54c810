#include "gilbert/status.hpp"

namespace gilbert {

const char* Status::message() const {
  switch (code_) {
    case GILBERT_OK: return "success";

    case GILBERT_NULL_POINTER: return "a required pointer is null";
    case GILBERT_NO_MEMORY: return "the arena is smaller than the matching _bytes function asks";
    case GILBERT_BAD_STRUCT_SIZE:
      return "the struct's size field is wrong: fill the struct with its _defaults function";
    case GILBERT_BAD_OPTION: return "an option is not one of its named constants";
    case GILBERT_IO: return "a port failed to read or write";
    case GILBERT_NO_THREADS: return "the system refused to start that many threads";
    case GILBERT_CANCELLED: return "the caller cancelled the work";

    case GILBERT_DOMAIN: return "an argument is outside the function's domain";
    case GILBERT_POLE: return "the function has a pole at this argument";
    case GILBERT_OVERFLOW: return "the result is too large for a double";
    case GILBERT_INACCURATE: return "no method reaches the promised accuracy at this argument";
    case GILBERT_TOO_LARGE: return "a count is past the function's stated limit";

    case GILBERT_BAD_MODEL: return "the model is unknown, or this function does not cover it";
    case GILBERT_BAD_Q: return "q must be a number from 0 to 1";
    case GILBERT_BAD_INTENSITY: return "the intensity must be a number from 1e-100 to 1e100";
    case GILBERT_ENDLESS_RAY:
      return "this ray never stops: a horizontal ray needs q < 1, and a vertical ray q > 0";
    case GILBERT_NO_EXACT_FORM:
      return "no exact form is known for this model: simulate it, or use the mean field";

    case GILBERT_BAD_MAX_SEEDS: return "max_seeds must be from 4 to 2^27, or 0 for the default";
    case GILBERT_BAD_SAMPLE_COUNT: return "a run holds at most 1e18 samples";
    case GILBERT_BAD_KERNEL: return "the kernel is unknown, or this processor cannot run it";
    case GILBERT_BAD_WORKERS: return "the number of workers must be from 1 to 1024";
    case GILBERT_BAD_SHARD: return "a shard is I of N, with 1 <= I <= N <= 1000000";
    case GILBERT_NO_SAMPLES: return "the run has no samples yet";
    case GILBERT_RAY_TOO_LONG:
      return "so few seeds cross the ray that a sample may need over 2^27 seeds: move q toward "
             "1/2, or set max_seeds and accept censoring";
    case GILBERT_CORRUPTED:
      return "the simulation's memory has changed by itself: create it anew and resume";

    case GILBERT_NO_CHECKPOINT: return "nothing has been saved here yet";
    case GILBERT_NOT_A_CHECKPOINT: return "the data is not a gilbert checkpoint";
    case GILBERT_DAMAGED: return "the checkpoint is damaged, and neither generation is whole";
    case GILBERT_NEWER_FORMAT: return "the checkpoint has a newer format: use a later release";
    case GILBERT_OTHER_RUN: return "the checkpoint has another model, q, ray or intensity";
    case GILBERT_OTHER_SEED: return "the checkpoint has another seed";
    case GILBERT_OTHER_SHARD: return "the run holds samples of another shard";
    case GILBERT_OTHER_MAX_SEEDS: return "the checkpoint's samples need another max_seeds";
    case GILBERT_SHARED_SAMPLES: return "some of the samples would be counted twice";
    case GILBERT_TOO_MANY_PARTS: return "the run needs a larger max_parts, from 1 to 1000000";
    case GILBERT_WOULD_LOSE_SAMPLES: return "the checkpoint holds samples that this run lacks";
    case GILBERT_STORAGE_FULL: return "the storage is too small for two generations";
    case GILBERT_IN_USE: return "another process is saving to this checkpoint";
    case GILBERT_BAD_BLOCK_SIZE:
      return "the block size must be a power of two from 256 to 2^24, and at most the checkpoint's";
    case GILBERT_WORN_OUT: return "too few of the storage's blocks still take a write";

    case GILBERT_BAD_WINDOW:
      return "the window must lie within 1e100 of the origin, and be at least 1e-100 wide and high";
    case GILBERT_BAD_BOUNDARY: return "the boundary is unknown, or does not suit these seeds";
    case GILBERT_SEED_NOT_FINITE: return "a seed's position and direction must be finite numbers";
    case GILBERT_SEED_OUTSIDE: return "a seed lies outside the window";
    case GILBERT_SEED_DUPLICATE: return "two seeds have the same position";
    case GILBERT_SEED_SLANTED: return "in a rectangular model a direction must be 0 or 90 degrees";
    case GILBERT_BAD_SEED_FILE: return "the seed file is malformed or ambiguous";
    case GILBERT_TOO_MANY_SEEDS:
      return "over 2^28 seeds would be in memory at once, or over 2^26 with cells, or billions "
             "would be drawn round a thin window or polygon";
    case GILBERT_WINDOW_TOO_FAR:
      return "random seeds reach 2^40 mean spacings from the origin, and the window lies beyond";
    case GILBERT_WINDING_RAY:
      return "a ray winds round the torus without stopping, as slanted parallel lines can";
    case GILBERT_TOO_MANY_CROSSINGS: return "the lines cross more often than max_crossings allows";
    case GILBERT_BAD_TIMING:
      return "births and speeds need one number for each given seed, and until must be a number";
    case GILBERT_SEED_BAD_TIMING:
      return "a birth time must be from -1e100 to 1e100, and a speed from 1e-50 to 1e50";
    case GILBERT_BAD_POLYGON:
      return "a polygon needs from 3 to 2^20 finite corners, which enclose an area";
    case GILBERT_POLYGON_CROSSES: return "the polygon crosses or touches itself";
    case GILBERT_POLYGON_HAS_HOLES:
      return "the polygon has holes or several parts, and a window must be a single ring";
    case GILBERT_NO_CELLS: return "this needs the cells, and the parameters did not ask for them";
    case GILBERT_INCONSISTENT:
      return "the cells failed the check of their number and area, which is a bug: please report "
             "it";

    case GILBERT_FUSED_OPERATIONS:
      return "this build fuses multiplications with additions: compile with -ffp-contract=off";
    case GILBERT_FLUSHED_SUBNORMALS: return "this platform flushes subnormal doubles to zero";
    case GILBERT_LOST_NAN: return "this platform turns NaN into a number or an infinity";
    case GILBERT_BAD_ROUNDING: return "this platform does not round doubles to the nearest";
    case GILBERT_BAD_ARITHMETIC: return "this platform's arithmetic is not that of IEEE 754";

    default: return "unknown status";
  }
}

}  // namespace gilbert
