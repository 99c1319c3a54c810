/* The C ABI of gilbert. Include this header; each part below is the manual of its topic.
 *
 * Rules that hold for every function, unless its comment says otherwise:
 *
 * Memory   Nothing allocates. A function that needs memory takes `arena` and `arena_bytes`, and
 *          has a `_bytes` partner that says how much. The arena may have any alignment; too
 *          little gives GILBERT_NO_MEMORY. A handle lives in its arena: keep the arena in place
 *          while you use the handle. There is nothing to destroy.
 * Failure  A null pointer gives GILBERT_NULL_POINTER. On failure, outputs are untouched.
 * Params   A parameter struct starts with its own size, so that later releases can add fields.
 *          Fill it with its `_defaults` function, then change what you need.
 * Threads  There is no global state. Any number of threads may call at once, provided that none
 *          of them changes an arena, handle or output that another is using.
 * Bits     The same input gives the same bits on every target where gilbert_self_test passes. */
#ifndef GILBERT_GILBERT_H
#define GILBERT_GILBERT_H

#include "gilbert/c/analysis.h"
#include "gilbert/c/assertion.h"
#include "gilbert/c/base.h"
#include "gilbert/c/checkpoint.h"
#include "gilbert/c/geometry_file.h"
#include "gilbert/c/ports.h"
#include "gilbert/c/seed_file.h"
#include "gilbert/c/self_test.h"
#include "gilbert/c/simulation.h"
#include "gilbert/c/special.h"
#include "gilbert/c/status.h"
#include "gilbert/c/survey.h"
#include "gilbert/c/team.h"
#include "gilbert/c/tessellation.h"
#include "gilbert/c/theory.h"
#include "gilbert/c/version.h"

#endif
