// GeoJSON, read one feature at a time.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "gilbert/tessellation.hpp"

namespace gilbert::cli {

struct GeoJsonShape {
  std::string type;
  std::vector<Point> points;  // without heights
  std::size_t rings = 0;      // arrays of points
  std::size_t parts = 0;      // arrays of rings
};

struct GeoJsonProperty {
  std::string name;
  std::string text;  // a number as it was written; empty for null, an array or an object
};

// A geometry that stands alone is a feature without properties.
struct GeoJsonFeature {
  std::size_t number = 1;
  std::vector<GeoJsonShape> shapes;  // several for a GeometryCollection, and none for null
  std::vector<GeoJsonProperty> properties;
};

// Why a file cannot be used, starting with the place if there is one. Empty if it can.
using Complaint = std::string;

// Whether the bytes start as a JSON object does, in any encoding.
bool looks_like_json(std::string_view bytes);
// From UTF-16, UTF-32 or Latin-1. UTF-8 loses only its byte-order mark.
std::string as_utf8(std::string_view bytes);

// Stops at the visitor's first complaint. Sets `crs` to the name of the coordinate system, if the
// file has one.
Complaint read_geojson(std::string_view utf8,
                       const std::function<Complaint(const GeoJsonFeature&)>& visit,
                       std::string& crs);

}  // namespace gilbert::cli
