// The program's readers of GeoJSON and of polygons take any bytes. They give finite points, with
// as many births and labels, or a complaint that is safe to show.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "cli/patterns/polygon_file.hpp"
#include "cli/patterns/seed_list.hpp"

namespace {

void require(bool truth) {
  if (!truth) std::abort();
}

bool has_no_controls(std::string_view text) {
  return std::none_of(text.begin(), text.end(), [](unsigned char c) { return c < ' '; });
}

void check_seeds(std::string_view bytes, const gilbert::SeedFileParams& params) {
  gilbert::cli::SeedList list;
  const gilbert::cli::Complaint complaint = read_seed_list(bytes, params, list);
  require(has_no_controls(complaint) && has_no_controls(list.remarks));
  if (!complaint.empty()) return;
  list.remove(gilbert::cli::find_duplicates(list.seeds, nullptr));
  require(gilbert::cli::find_duplicates(list.seeds, nullptr).empty());
  const std::size_t count = list.seeds.size();
  require(list.places.size() == count);
  require(list.births.size() == (params.birth != nullptr ? count : 0));
  require(list.labels.size() == (params.label != nullptr ? count : 0));
  for (const auto& [x, y, angle] : list.seeds) {
    require(std::isfinite(x) && std::isfinite(y) && std::isfinite(angle));
  }
}

void check_polygon(std::string_view bytes) {
  gilbert::cli::PolygonFile polygon;
  const gilbert::cli::Complaint complaint = read_polygon_file(bytes, polygon);
  require(has_no_controls(complaint));
  if (!complaint.empty()) return;
  require(polygon.corners.size() >= 3);
  for (const auto& [x, y] : polygon.corners) require(std::isfinite(x) && std::isfinite(y));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  check_seeds(bytes, {});
  check_seeds(bytes,
              {gilbert::Angles::radians, nullptr, nullptr, nullptr, "birth", nullptr, "name"});
  check_polygon(bytes);
  return 0;
}
