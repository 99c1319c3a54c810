/* Threads and a clock for POSIX systems. These functions are in libgilbert-posix.a: link with
 * -lgilbert-posix -lgilbert -pthread, or with the CMake target gilbert::posix. */
#ifndef GILBERT_POSIX_H
#define GILBERT_POSIX_H

#include "gilbert/c/ports.h"

/* The system's monotonic clock. Any thread may read it. */
GILBERT_API gilbert_clock gilbert_posix_clock(void);

/* How many cores this process can keep busy, from 1 to 1024. On Linux that takes account of its
 * affinity mask and of its control group's CPU quota. */
GILBERT_API uint32_t gilbert_posix_cores(void);

/* Makes `pool` an executor on `workers` threads. The thread that calls `run` is one of them; the
 * others start here, with 256 KiB of stack each, sleep between runs and block all signals. Unlike
 * the core, this takes memory from the system, but running takes no more. One thread at a time may
 * use a pool, and not from inside a task.
 *
 * Fails with GILBERT_BAD_WORKERS unless 1 <= workers <= 1024, and with GILBERT_NO_THREADS if the
 * system refuses. On failure no thread is left and `pool` is untouched. */
GILBERT_API gilbert_status gilbert_posix_pool_start(uint32_t workers, gilbert_executor* pool);

/* Ends the threads and zeroes `pool`. Does nothing to a null pointer, to a zeroed executor, or to
 * one of another kind. */
GILBERT_API void gilbert_posix_pool_stop(gilbert_executor* pool);

#endif
