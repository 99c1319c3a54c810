/* Seeds from a text file, as spreadsheets, R and NumPy save them. docs/seed-files.md lists the
 * forms. Both functions take the whole file as `size` bytes at `data`, need no arena, and take time
 * linear in the size. */
#ifndef GILBERT_C_SEED_FILE_H
#define GILBERT_C_SEED_FILE_H

#include "gilbert/c/tessellation.h"

typedef struct gilbert_seed_file {
  size_t seeds;
  size_t faulty_line;     /* from 1; 0 unless the file was refused */
  int32_t has_directions; /* if 0, every angle is 0 and the caller should choose them */
  /* For the user, in UTF-8. If the file was refused: the line and the cause. Otherwise: whatever
   * was left out or assumed, such as a title or other columns; empty if nothing was. */
  char message[320];
} gilbert_seed_file;

/* A capacity that is enough for gilbert_seed_file_read: the number of lines that have a digit. */
GILBERT_API gilbert_status gilbert_seed_file_capacity(const void* data, size_t size,
                                                      size_t* capacity);

/* Fills seeds[0..file->seeds) in the file's order, and lines[] with the line that each stands on.
 * Both arrays hold `capacity` values. Every value is finite; H gives the angle 0, and V gives 90.
 * Whether the seeds suit a model and a window is for the tessellation to check.
 *
 * Fails with GILBERT_BAD_SEED_FILE if the file is malformed or ambiguous, and with
 * GILBERT_NO_MEMORY if it has more than `capacity` seeds. After either, `file` has no seeds and
 * says why, and the arrays may have been written to. */
GILBERT_API gilbert_status gilbert_seed_file_read(const void* data, size_t size,
                                                  gilbert_seed* seeds, size_t* lines,
                                                  size_t capacity, gilbert_seed_file* file);

#endif
