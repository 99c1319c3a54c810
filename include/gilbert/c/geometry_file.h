/* Files of a tessellation that carry the user's own labels and coordinate system.
 * docs/tessellation-outputs.md describes the formats. */
#ifndef GILBERT_C_GEOMETRY_FILE_H
#define GILBERT_C_GEOMETRY_FILE_H

#include "gilbert/c/tessellation.h"

typedef struct gilbert_geometry_file_params {
  uint32_t size;
  uint32_t without_cells; /* Not 0 to leave the cells out, though they were built. Default 0. */
  /* One text in UTF-8 for each given seed, in their order. It goes with the seed's line and edges,
   * and any bytes in it stay text. Default null, for none. */
  const char* const* labels;
  /* The name of the coordinate system, such as "urn:ogc:def:crs:EPSG::27700", for GeoJSON and JSON.
   * Default null, for none, which readers of GeoJSON take for longitude and latitude. */
  const char* crs;
} gilbert_geometry_file_params;

GILBERT_API gilbert_status gilbert_geometry_file_defaults(gilbert_geometry_file_params* params,
                                                          size_t size);

/* Like gilbert_tessellation_write. Fails also with GILBERT_BAD_OPTION for labels on random seeds,
 * and with GILBERT_NULL_POINTER if a label is null. */
GILBERT_API gilbert_status gilbert_geometry_file_write(gilbert_tessellation* tessellation,
                                                       int32_t format,
                                                       const gilbert_geometry_file_params* params,
                                                       const gilbert_sink* sink);

#endif
