/* Seeds from a text file, as spreadsheets, R and NumPy save them. docs/seed-files.md lists the
 * forms. The functions take the whole file as `size` bytes at `data`, need no arena, and take time
 * linear in the size. */
#ifndef GILBERT_C_SEED_FILE_H
#define GILBERT_C_SEED_FILE_H

#include "gilbert/c/tessellation.h"

typedef struct gilbert_seed_file {
  size_t seeds;
  size_t faulty_line;     /* If the file was refused: the line at fault, counted from 1. Else 0. */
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

/* How a file gives directions. H and V mean the same under all. */
enum {
  /* Degrees, but a heading that may say otherwise is refused, and small angles get a warning. */
  GILBERT_ANGLES_UNSTATED = 0,
  GILBERT_ANGLES_DEGREES = 1,   /* anticlockwise from +x */
  GILBERT_ANGLES_RADIANS = 2,   /* anticlockwise from +x */
  GILBERT_ANGLES_AZIMUTH = 3,   /* degrees clockwise from +y */
  GILBERT_ANGLES_CLOCKWISE = 4, /* degrees clockwise from +x */
  GILBERT_ANGLES_GRADIANS = 5   /* anticlockwise from +x, with 400 to the circle */
};

/* These are the program's --angles and --columns, by which names the messages call them. A column
 * is given by its heading in UTF-8, by its number from "1", or as "none". */
typedef struct gilbert_seed_file_params {
  uint32_t size;
  int32_t angles;                    /* Default GILBERT_ANGLES_UNSTATED. */
  const char *x, *y, *direction;     /* Default null, to find them by their headings. */
  const char *birth, *speed, *label; /* Default null, for none. */
  const char* wkt; /* Points as WKT, in place of x and y. Default null, to find it if they lack. */
} gilbert_seed_file_params;

GILBERT_API gilbert_status gilbert_seed_file_defaults(gilbert_seed_file_params* params,
                                                      size_t size);

/* The caller's arrays, each of `capacity` values. All but `seeds` may be null. */
typedef struct gilbert_seed_table {
  size_t capacity;
  gilbert_seed* seeds; /* with angles in degrees anticlockwise from +x */
  size_t* lines;
  double* births;      /* 0 if there is no such column */
  double* speeds;      /* 1 if there is no such column */
  const char** labels; /* in UTF-8, and kept in `label_text`; empty if there is no such column */
  char* label_text;    /* three times the file's size, and one byte more, is always enough */
  size_t label_text_bytes;
  uint32_t srid; /* set to the EPSG code that WKT points start with, or to 0 */
} gilbert_seed_table;

/* Like gilbert_seed_file_read, with a choice of columns and angles. Fails also with
 * GILBERT_NO_MEMORY if the labels do not fit, and, leaving `file` untouched, with
 * GILBERT_BAD_OPTION for unknown angles, an empty heading, or `wkt` beside `x` or `y`. */
GILBERT_API gilbert_status gilbert_seed_file_read_table(const void* data, size_t size,
                                                        const gilbert_seed_file_params* params,
                                                        gilbert_seed_table* table,
                                                        gilbert_seed_file* file);

/* For seeds that come from elsewhere, these two do what the program does with a file's. The window
 * leaves half a mean spacing round the seeds, and is untouched if there are none. */
GILBERT_API gilbert_status gilbert_seeds_window(const gilbert_seed* seeds, size_t count,
                                                gilbert_window* window);

/* Turns the angles into degrees anticlockwise from +x. Fails with GILBERT_BAD_OPTION unless
 * `angles` is one of GILBERT_ANGLES_. */
GILBERT_API gilbert_status gilbert_seeds_convert_angles(gilbert_seed* seeds, size_t count,
                                                        int32_t angles);

#endif
