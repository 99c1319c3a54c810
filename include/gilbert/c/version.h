/* Which release this is. A later release with the same major number runs the same programs. */
#ifndef GILBERT_C_VERSION_H
#define GILBERT_C_VERSION_H

/* The release of these headers. gilbert_version() gives that of the library that is linked. */
#define GILBERT_VERSION_MAJOR 1
#define GILBERT_VERSION_MINOR 1
#define GILBERT_VERSION_PATCH 0
#define GILBERT_VERSION_STRING "1.1.0"

/* One number that grows with each release, for #if: 1.2.3 is 10203. Release 1.0.0 has none of these
 * macros, so there it counts as 0. */
#define GILBERT_VERSION_NUMBER \
  (GILBERT_VERSION_MAJOR * 10000 + GILBERT_VERSION_MINOR * 100 + GILBERT_VERSION_PATCH)

#endif
