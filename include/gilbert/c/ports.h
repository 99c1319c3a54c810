/* Ports: the few callbacks through which the library reaches a platform. Each receives the
 * `context` of its struct as its first argument. */
#ifndef GILBERT_C_PORTS_H
#define GILBERT_C_PORTS_H

#include "gilbert/c/status.h"

/* Where text goes. `write` takes all `size` bytes and returns GILBERT_OK, or fails with a status
 * (usually GILBERT_IO) that the library passes on to its caller. */
typedef struct gilbert_sink {
  void* context;
  gilbert_status (*write)(void* context, const void* data, size_t size);
} gilbert_sink;

/* Time that never jumps or runs backward, from any origin. */
typedef struct gilbert_clock {
  void* context;
  uint64_t (*nanoseconds)(void* context);
} gilbert_clock;

/* Other cores. `run` calls task(argument, worker, job) once for each job in [0, jobs), in any
 * order, and returns when all have returned. `worker` is below `workers`, and calls that overlap in
 * time have different workers. */
typedef void (*gilbert_task)(void* argument, uint32_t worker, uint32_t job);
typedef struct gilbert_executor {
  void* context;
  void (*run)(void* context, uint32_t workers, uint32_t jobs, gilbert_task task, void* argument);
} gilbert_executor;

/* Bytes that outlast a power cut: a region of raw flash, or one file. Offsets start at 0. A
 * callback returns GILBERT_OK or a status (usually GILBERT_IO) that the library passes on to its
 * caller.
 *
 * Before the first save, every byte must read as 0xFF, or every byte as 0. A power cut may tear or
 * drop whatever was erased or written since the last sync, but must spare the other blocks.
 *
 * A storage with `erase` is flash, and saves use all of it, up to 65,535 blocks or 256 MiB. There,
 * GILBERT_IO or GILBERT_WORN_OUT from `erase`, `write` or `read` says that one block is bad, and a
 * save goes on in the next. */
enum { GILBERT_STORAGE_PAGE = 256 };
typedef struct gilbert_storage {
  void* context;
  uint64_t size;       /* no call reaches past this; UINT64_MAX for a file that grows */
  uint32_t block_size; /* the unit of erasing: a power of two from 256 to 2^24 */
  gilbert_status (*read)(void* context, uint64_t offset, void* data, size_t size);
  /* Erases the block that starts at `offset`. Null if bytes can simply be overwritten. */
  gilbert_status (*erase)(void* context, uint64_t offset);
  /* Writes one aligned GILBERT_STORAGE_PAGE. After an erase, a block's pages come in order and once
   * each. Null if the storage is only read. */
  gilbert_status (*write)(void* context, uint64_t offset, const void* data, size_t size);
  /* Returns once all that was written is durable. Null if it always is. */
  gilbert_status (*sync)(void* context);
} gilbert_storage;

#endif
