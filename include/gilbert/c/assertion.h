/* Assertions: checks of what only a bug can make false. Bad input gets a status instead.
 *
 * They are on unless NDEBUG is defined. Define GILBERT_ASSERTIONS as 0 or 1 to decide otherwise. */
#ifndef GILBERT_C_ASSERTION_H
#define GILBERT_C_ASSERTION_H

#include "gilbert/c/base.h"

/* Called when an assertion fails, and must not return. The library's own version executes a trap
 * instruction. To log the place or reset a board, define this function in your program: in an
 * object file, since the linker would not look for it in an archive. */
GILBERT_API __attribute__((noreturn, cold, visibility("default"))) void gilbert_assertion_failed(
    const char* file, int line);

#ifndef GILBERT_ASSERTIONS
#ifdef NDEBUG
#define GILBERT_ASSERTIONS 0
#else
#define GILBERT_ASSERTIONS 1
#endif
#endif

#if GILBERT_ASSERTIONS
#define GILBERT_ASSERT(condition) \
  ((condition) ? (void)0 : gilbert_assertion_failed(__FILE__, __LINE__))
#else
#define GILBERT_ASSERT(condition) ((void)sizeof(!(condition))) /* compiled, but never run */
#endif

#endif
