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

/* Other cores. `run` calls task(argument, worker, job) once for each job in [0, jobs), in any order,
 * and returns when all have returned. `worker` is below `workers`, and calls that overlap in time
 * have different workers. */
typedef void (*gilbert_task)(void* argument, uint32_t worker, uint32_t job);
typedef struct gilbert_executor {
  void* context;
  void (*run)(void* context, uint32_t workers, uint32_t jobs, gilbert_task task, void* argument);
} gilbert_executor;

#endif
