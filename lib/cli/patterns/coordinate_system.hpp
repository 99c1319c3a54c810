// The names of coordinate systems. Nothing is ever projected: a name is only passed on.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace gilbert::cli {

// As GeoJSON has it, such as "urn:ogc:def:crs:EPSG::27700". Empty for the code 0.
std::string crs_of_epsg_code(std::uint64_t code);
// "27700" and "EPSG:27700" become that name too, and any other name stays as it is.
std::string crs_in_full(std::string_view name);
// False only if both have names, and those are of different systems.
bool may_be_same_crs(std::string_view a, std::string_view b);

}  // namespace gilbert::cli
