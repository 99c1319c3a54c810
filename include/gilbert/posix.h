/* Threads, a clock and files for POSIX systems. These functions are in libgilbert-posix.a: link
 * with -lgilbert-posix -lgilbert -pthread, or with the CMake target gilbert::posix. */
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

enum { GILBERT_POSIX_READ = 0, GILBERT_POSIX_WRITE = 1 };

/* Makes `storage` the checkpoint file at `path`, following symbolic links. It takes about 8 KiB
 * from the system. When this or a call on the storage fails with GILBERT_IO, errno says why.
 *
 * A writer locks the file against other writers, where the file system has locks; readers are
 * welcome. To a writer a missing file is blank, and it appears only once the first save is durable.
 * If the file is then removed, moved or replaced, saves fail with ESTALE: open it again.
 *
 * Fails with GILBERT_IN_USE if another writer has the file, GILBERT_NOT_A_CHECKPOINT if it exists
 * and is blank, GILBERT_IO (ESPIPE for a pipe or device), and GILBERT_BAD_OPTION for another
 * access. */
GILBERT_API gilbert_status gilbert_posix_file_open(const char* path, int32_t access,
                                                   gilbert_storage* storage);

/* 1 if another writer has the file, and otherwise 0. What looks like a damaged generation is then
 * probably the one being saved. */
GILBERT_API int32_t gilbert_posix_file_in_use(const gilbert_storage* storage);

/* Closes the file and zeroes `storage`. Does nothing to a null pointer, to a zeroed storage, or to
 * one of another kind. */
GILBERT_API void gilbert_posix_file_close(gilbert_storage* storage);

#endif
