// Seeds from the points of a GeoJSON file. Its properties are read as a table's columns are.
#pragma once

#include "cli/patterns/seed_list.hpp"

namespace gilbert::cli {

Complaint read_geojson_seeds(std::string_view utf8, SeedFileParams params, SeedList& list);

}  // namespace gilbert::cli
