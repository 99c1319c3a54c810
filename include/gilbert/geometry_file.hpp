// Files of a tessellation that carry the user's own labels and coordinate system.
// docs/tessellation-outputs.md describes the formats.
#pragma once

#include "gilbert/c/geometry_file.h"
#include "gilbert/tessellation.hpp"

namespace gilbert {

struct GeometryFileParams {
  bool without_cells = false;  // Leaves the cells out, though they were built.
  // Empty, or one text in UTF-8 for each given seed. Any bytes in it stay text.
  Span<const char* const> labels{};
  // The name of the coordinate system, such as "urn:ogc:def:crs:EPSG::27700", for GeoJSON and JSON.
  const char* crs = nullptr;
};

// Writes a whole file, in passes of its own. Fails as the steps and the sink do, with
// GILBERT_BAD_OPTION for an unknown format or unless there is a label for each given seed, with
// GILBERT_NULL_POINTER for a null label, and with GILBERT_NO_CELLS for a network without cells.
Status write_geometry_file(Tessellation& tessellation, GeometryFormat format,
                           const GeometryFileParams& params, const gilbert_sink& sink);

}  // namespace gilbert
