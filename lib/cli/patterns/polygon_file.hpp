// The corners of a polygon, from WKT, GeoJSON or a table.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/patterns/geojson.hpp"

namespace gilbert::cli {

struct PolygonFile {
  std::vector<Point> corners;
  std::string crs;
  std::string remarks;  // what was left out or assumed
};

// Refuses holes, and more than one polygon. Whether the sides cross is for the library to find.
Complaint read_polygon_file(std::string_view bytes, PolygonFile& polygon);

}  // namespace gilbert::cli
