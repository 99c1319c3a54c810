/* The tessellations themselves: each seed's line, the cells between the lines, and their
 * statistics.
 *
 * Every seed sends out two opposite rays, and a ray stops where it meets a line. Of crossing rays
 * that arrive together, the one whose seed has the smallest angle goes on. Collinear rays that meet
 * head on both stop. Nothing depends on the order of the seeds. */
#ifndef GILBERT_C_TESSELLATION_H
#define GILBERT_C_TESSELLATION_H

#include "gilbert/c/ports.h"

typedef struct gilbert_tessellation gilbert_tessellation;

/* Where a line starts, and its direction in degrees anticlockwise from the x axis. Any finite angle
 * will do: it is taken modulo 180. */
typedef struct gilbert_seed {
  double x, y, angle;
} gilbert_seed;

typedef struct gilbert_point {
  double x, y;
} gilbert_point;

typedef struct gilbert_window {
  double x0, y0, x1, y1;
} gilbert_window;

enum {
  GILBERT_BOUNDARY_WALLS = 0, /* the window's edges stop rays */
  GILBERT_BOUNDARY_TORUS = 1, /* opposite edges are joined */
  /* The window looks on one infinite tessellation, which `seed` names. Memory does not grow with
   * the window. It needs GILBERT_SEEDS_POISSON. */
  GILBERT_BOUNDARY_PLANE = 2
};

enum {
  GILBERT_SEEDS_POISSON = 0,  /* at random, `intensity` to a unit of area */
  GILBERT_SEEDS_UNIFORM = 1,  /* exactly `count`, at random */
  GILBERT_SEEDS_GIVEN = 2,    /* seeds[0..count) */
  GILBERT_SEEDS_POSITIONS = 3 /* the positions of seeds[0..count), with random directions */
};

typedef struct gilbert_tessellation_params {
  uint32_t size;
  int32_t model;         /* Default GILBERT_MODEL_FULL. */
  int32_t boundary;      /* Default GILBERT_BOUNDARY_PLANE. */
  int32_t source;        /* Default GILBERT_SEEDS_POISSON. */
  gilbert_window window; /* Seeds may lie on its edges. Default 0, 0, 20, 20. */
  double q;              /* The share of random directions that are horizontal. Default 0.5. */
  double intensity;      /* Poisson seeds to a unit of area. Default 1. */
  uint64_t seed;         /* The random seed, which names whatever is random. Default 1. */
  uint64_t count;        /* The number of uniform or given seeds. Below 2^28. Default 0. */
  uint32_t cells;        /* Not 0 to build the cells and the network too. Default 0. */
  /* Lines of the half model cross, and its cells need memory for each crossing. The default, 0,
   * leaves room for three a seed. Random seeds make about two. */
  uint32_t max_crossings;
  const gilbert_seed* seeds; /* `count` given seeds or positions. Default null. */

  /* Shows the lines as they stand at this time. The cells are then the finished ones: those that
   * are closed, and that no growing ray will divide. Later births are left out. Default infinity.
   */
  double until;
  /* When each given seed starts to grow, and how fast: `count` finite numbers each, and the speeds
   * above 0. A seed that is born on a line does not grow. Default null, for times of 0 and speeds
   * of 1. */
  const double* births;
  const double* speeds;
  /* Walls along a polygon, in place of `window`. It needs GILBERT_BOUNDARY_WALLS. The corners may
   * go round either way, repeat their neighbours or lie in a row, and the first may come again as
   * the last. There may be up to 2^20. Default null and 0, for none. */
  const gilbert_point* polygon;
  uint64_t polygon_corners;
} gilbert_tessellation_params;

GILBERT_API gilbert_status gilbert_tessellation_defaults(gilbert_tessellation_params* params,
                                                         size_t size);

/* The arena that gilbert_tessellation_create needs.
 *
 * Fails with the GILBERT_BAD_ status of a parameter that is out of range, GILBERT_ENDLESS_RAY for a
 * plane with q = 0 or 1, GILBERT_WINDOW_TOO_FAR, GILBERT_TOO_LARGE for a plane of over 1e18 seeds,
 * and GILBERT_TOO_MANY_SEEDS. */
GILBERT_API gilbert_status gilbert_tessellation_bytes(const gilbert_tessellation_params* params,
                                                      size_t* bytes);

/* The area of the window or the polygon, and how many seeds to expect in it. For Poisson seeds that
 * is their mean number, which tells how long the work will take. Either pointer may be null. Fails
 * only with the GILBERT_BAD_ status of a parameter, so it also answers for too many seeds. */
GILBERT_API gilbert_status gilbert_tessellation_extent(const gilbert_tessellation_params* params,
                                                       double* area, double* expected_seeds);

/* Copies whatever arrays are given, and leaves all other work to the steps. Fails as
 * gilbert_tessellation_bytes does. */
GILBERT_API gilbert_status gilbert_tessellation_create(const gilbert_tessellation_params* params,
                                                       void* arena, size_t arena_bytes,
                                                       gilbert_tessellation** tessellation);

enum {
  GILBERT_STOP_LINE = 0,    /* a line across its path */
  GILBERT_STOP_HEAD_ON = 1, /* a collinear line, which on a torus may be its own */
  GILBERT_STOP_WALL = 2,
  GILBERT_STOP_GROWING = 3, /* nothing yet, at the time `until` */
  GILBERT_STOP_UNBORN = 4   /* the seed is born after `until`, and the ray has length 0 */
};

typedef struct gilbert_ray_end {
  double x, y; /* neither wrapped nor clipped, so outside the window if the ray leaves it */
  double length;
  uint64_t blocker; /* the id of the line that stopped the ray; 0 if no line did */
  int32_t stop;
} gilbert_ray_end;

/* Ids count from 0, in the order of the seeds. In the plane they are below 2^53 and not
 * consecutive, and a line or cell has the same id in every window. */
typedef struct gilbert_line {
  uint64_t id;
  gilbert_seed seed;       /* with its angle in [0, 180) */
  gilbert_ray_end ends[2]; /* ends[1] is of the ray that grows along the angle */
  int32_t inside;          /* 0 if the seed is outside a window on the plane, and the line enters */
} gilbert_line;

/* A polygon, neither wrapped nor clipped. It is convex, except at the inward corners of a polygon
 * window. A band round a torus has 2 sides, and the 4 corners of the rectangle that it unrolls to.
 */
typedef struct gilbert_cell {
  uint64_t id;
  double area, perimeter;
  const gilbert_point* corners; /* anticlockwise, from the lowest */
  const uint64_t* neighbours;   /* the other cells that share more than a point with it */
  uint32_t corner_count, neighbour_count, sides;
  int32_t inside; /* 0 if the lowest corner is outside a window on the plane, and the cell enters */
} gilbert_cell;

/* Either callback may be null. What it receives lasts until it returns. It returns GILBERT_OK, or a
 * status that the step passes on to its caller. */
typedef struct gilbert_visitor {
  void* context;
  gilbert_status (*line)(void* context, const gilbert_line* line);
  gilbert_status (*cell)(void* context, const gilbert_cell* cell);
} gilbert_visitor;

/* Does a bounded piece of work, and shows the visitor whatever that completes. Call it with the
 * same visitor, or with null for the summary alone, until it sets *done to 1. The call after that
 * starts another pass; only a large window on the plane is then computed again. A step is a few
 * hundred searches or results, or one sweep over the seeds that are in memory.
 *
 * Fails with a GILBERT_SEED_ or GILBERT_POLYGON_ status before it shows anything,
 * GILBERT_WINDING_RAY on a torus, GILBERT_TOO_MANY_CROSSINGS, and GILBERT_INCONSISTENT if the cells
 * fail the library's own check of their number and area. Every later step then fails alike. A
 * visitor's failure only ends the pass. */
GILBERT_API gilbert_status gilbert_tessellation_step(gilbert_tessellation* tessellation,
                                                     const gilbert_visitor* visitor, int32_t* done);

/* A point where lines or walls meet, end or turn. Ids count from 0. In the plane they are below
 * 2^53 and not consecutive, and a node has the same id in every window. */
typedef struct gilbert_node {
  uint64_t id;
  double x, y;     /* wrapped into the window of a torus */
  uint32_t degree; /* the number of edges that end here, with those along walls */
  int32_t on_wall;
  int32_t inside; /* 0 if it is outside a window on the plane, and one of its edges enters */
} gilbert_node;

/* In place of the id of a line or a cell, where there is none. */
#define GILBERT_NO_ID UINT64_MAX

/* The part of a line or a wall between one node and the next. It runs along the line's angle. */
typedef struct gilbert_edge {
  uint64_t nodes[2];
  gilbert_point ends[2]; /* ends[0] is at nodes[0]; ends[1] is neither wrapped nor clipped */
  double length;
  uint64_t line; /* GILBERT_NO_ID along a wall */
  /* The cells on its left and its right. GILBERT_NO_ID beyond a wall, or for an unfinished cell. */
  uint64_t cells[2];
  int32_t inside; /* 0 if ends[0] is outside a window on the plane, and the edge enters */
} gilbert_edge;

/* Its callbacks are like those of a gilbert_visitor. */
typedef struct gilbert_network_visitor {
  void* context;
  gilbert_status (*node)(void* context, const gilbert_node* node);
  gilbert_status (*edge)(void* context, const gilbert_edge* edge);
} gilbert_network_visitor;

/* Like gilbert_tessellation_step, for a pass that shows each node and edge once. Fails as that
 * does, and with GILBERT_NO_CELLS unless the parameters asked for cells. */
GILBERT_API gilbert_status gilbert_tessellation_step_network(gilbert_tessellation* tessellation,
                                                             const gilbert_network_visitor* visitor,
                                                             int32_t* done);

/* `progress` is called after every step, also within the calls that take many, with an estimate
 * from 0 to 1 of how much of the pass is done. It returns GILBERT_OK to go on. Any other status,
 * such as GILBERT_CANCELLED, ends the pass as a visitor's failure does. */
typedef struct gilbert_watcher {
  void* context;
  gilbert_status (*progress)(void* context, double fraction);
} gilbert_watcher;

/* Copies the watcher, in place of any earlier one. Null removes it. */
GILBERT_API gilbert_status gilbert_tessellation_watch(gilbert_tessellation* tessellation,
                                                      const gilbert_watcher* watcher);

/* After a GILBERT_SEED_ failure, the index of the seed at fault. Of a duplicate, `earlier` is the
 * seed that it repeats; otherwise the two are equal. After GILBERT_POLYGON_CROSSES, they are the
 * corners at which two sides that meet begin. */
typedef struct gilbert_seed_fault {
  uint64_t index, earlier;
} gilbert_seed_fault;

GILBERT_API gilbert_status gilbert_tessellation_fault(const gilbert_tessellation* tessellation,
                                                      gilbert_seed_fault* fault);

/* Means are over whole lines and cells that are `inside`, which in the plane has no edge effect.
 * A mean of nothing is NaN, as are those of cells unless the parameters asked for cells. */
typedef struct gilbert_tessellation_summary {
  uint64_t seeds, cells, rays_at_walls;
  double mean_ray_length, mean_horizontal_ray_length, mean_vertical_ray_length;
  double length_per_area; /* of all line within the window, without the walls */
  double mean_cell_area, mean_cell_perimeter, mean_cell_sides, mean_cell_neighbours;
} gilbert_tessellation_summary;

/* Takes the steps that are left of the first pass, if any, and fails as they do. */
GILBERT_API gilbert_status gilbert_tessellation_summarize(gilbert_tessellation* tessellation,
                                                          gilbert_tessellation_summary* summary);

enum {
  GILBERT_GEOMETRY_SVG = 0,
  GILBERT_GEOMETRY_GEOJSON = 1,
  GILBERT_GEOMETRY_JSON = 2,
  GILBERT_GEOMETRY_CSV = 3, /* the cells if the parameters asked for them, or else the lines */
  GILBERT_GEOMETRY_CSV_STOPS = 4,   /* the lines, with what stopped each ray */
  GILBERT_GEOMETRY_CSV_CLIPPED = 5, /* the pieces of line that lie in the window */
  GILBERT_GEOMETRY_CSV_NODES = 6,   /* these two need the cells */
  GILBERT_GEOMETRY_CSV_EDGES = 7
};

/* Writes a whole file, in passes of its own. Fails as the steps and the sink do, and with
 * GILBERT_BAD_OPTION for an unknown format. */
GILBERT_API gilbert_status gilbert_tessellation_write(gilbert_tessellation* tessellation,
                                                      int32_t format, const gilbert_sink* sink);

#endif
