#include "cli/patterns/coordinate_system.hpp"

#include "cli/frame/values.hpp"
#include "cli/frame/verb.hpp"

namespace gilbert::cli {
namespace {

// From "27700", "EPSG:27700", a URN or a URL; or 0.
std::uint64_t epsg_code_in(std::string_view name) {
  constexpr std::uint64_t kLongitudeAndLatitude = 4326;
  const std::size_t last_part = name.find_last_of(":/") + 1;  // 0 if there is only one
  if (is_name(name.substr(last_part), "CRS84")) return kLongitudeAndLatitude;
  bool is_epsg = last_part == 0;
  for (std::size_t i = 0; i < last_part; ++i)
    is_epsg = is_epsg || is_name(name.substr(i, 4), "EPSG");
  const Result<std::uint64_t> code = parse_count(name.substr(last_part));
  return is_epsg && code.ok() ? *code : 0;
}

}  // namespace

std::string crs_of_epsg_code(std::uint64_t code) {
  return code != 0 ? concat("urn:ogc:def:crs:EPSG::", code) : "";
}

std::string crs_in_full(std::string_view name) {
  const std::uint64_t code = epsg_code_in(name);
  return code != 0 ? crs_of_epsg_code(code) : std::string(name);
}

bool may_be_same_crs(std::string_view a, std::string_view b) {
  return a.empty() || b.empty() || crs_in_full(a) == crs_in_full(b);
}

}  // namespace gilbert::cli
