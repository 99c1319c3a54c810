#include "cli/patterns/polygon_file.hpp"

#include <algorithm>

#include "cli/frame/verb.hpp"
#include "cli/patterns/coordinate_system.hpp"
#include "cli/patterns/seed_list.hpp"
#include "formats/seeds/wkt.hpp"
#include "formats/seeds/words.hpp"

namespace gilbert::cli {
namespace {

using formats::WktReader;

constexpr const char* kOneRing = "a window is one polygon without holes";

// What a file holds, counted over all its geometries.
struct RingCount {
  std::size_t polygons = 0;
  std::size_t rings = 0;

  Complaint complaint() const {
    if (polygons > 1) return concat("there are ", polygons, " polygons, and ", kOneRing);
    if (rings <= 1) return {};
    return concat("the polygon has ", rings - 1, rings == 2 ? " hole" : " holes", ", and ",
                  kOneRing);
  }
};

Complaint read_geojson_polygon(std::string_view utf8, PolygonFile& polygon) {
  RingCount count;
  const auto visit = [&](const GeoJsonFeature& feature) -> Complaint {
    for (const GeoJsonShape& shape : feature.shapes) {
      if (shape.type != "Polygon" && shape.type != "MultiPolygon") {
        return concat("it is a ", cli::quoted(shape.type), ", and not a polygon");
      }
      count.polygons += shape.parts;
      count.rings += shape.rings;
      polygon.corners.insert(polygon.corners.end(), shape.points.begin(), shape.points.end());
    }
    return {};
  };
  const Complaint complaint = read_geojson(utf8, visit, polygon.crs);
  return complaint.empty() ? count.complaint() : complaint;
}

// The text from the next geometry on, or nothing. WKT may stand alone, or in a table as GIS
// programs export it. Lines that start with # are comments.
std::string_view find_wkt(std::string_view text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '#' && (i == 0 || text[i - 1] == '\n'))
      i = std::min(text.find('\n', i), text.size() - 1);
    if (!formats::is_letter(text[i]) || (i > 0 && formats::is_letter(text[i - 1]))) continue;
    const WktReader reader(text.substr(i));
    if (reader.type().empty()) continue;
    // A title such as "Polygon (north field)" has no number in its brackets.
    const std::string_view rest = reader.rest();
    const std::size_t first = rest.find_first_not_of("( \t\n");
    if (first == std::string_view::npos || !formats::is_letter(rest[first])) return text.substr(i);
  }
  return {};
}

Complaint malformed_polygon(std::string_view rest) {
  return concat(
      "the WKT must be like POLYGON ((0 0, 4 0, 0 3, 0 0)), but ",
      rest.empty() ? "is cut short" : concat("goes on ", cli::quoted(rest.substr(0, 20))));
}

Complaint read_wkt_polygon(std::string_view utf8, PolygonFile& polygon) {
  RingCount count;
  for (std::string_view text = find_wkt(utf8); !text.empty();) {
    WktReader reader(text);
    const auto place = [&] {
      const std::string_view before =
          utf8.substr(0, static_cast<std::size_t>(reader.rest().data() - utf8.data()));
      return concat("line ", std::count(before.begin(), before.end(), '\n') + 1, ": ");
    };
    const bool multiple = is_name(reader.type().substr(0, 12), "multipolygon");
    if (!multiple && !is_name(reader.type().substr(0, 7), "polygon")) {
      return concat(place(), "this is a ", cli::quoted(reader.type()), ", and not a polygon");
    }
    const int ring_depth = multiple ? 3 : 2;
    for (auto token = reader.next(); token != WktReader::Token::end; token = reader.next()) {
      const bool is_position = token == WktReader::Token::position;
      if (token == WktReader::Token::malformed || reader.depth() > ring_depth ||
          (is_position && reader.depth() != ring_depth)) {
        return concat(place(), malformed_polygon(reader.rest()));
      }
      if (is_position) polygon.corners.push_back(reader.position());
      if (token != WktReader::Token::open) continue;
      if (reader.depth() == ring_depth) ++count.rings;
      if (reader.depth() == ring_depth - 1) ++count.polygons;
    }
    polygon.crs = crs_of_epsg_code(reader.srid());
    text = find_wkt(reader.rest());
  }
  return count.complaint();
}

// R and QGIS number the rings in a column, whose value then holds for several rows at a time. A
// column that numbers the corners changes at every row.
Complaint check_ring_columns(std::string_view bytes) {
  for (const char* heading : {"id", "sign", "hole", "ring", "part", "piece", "group", "subgroup",
                              "L1", "L2", "L3", "vertex_part", "vertex_part_ring"}) {
    SeedFileParams params;
    params.label = heading;
    SeedList list;
    if (!read_seed_list(bytes, params, list).empty()) continue;
    std::size_t runs = 0;
    std::size_t shortest = SIZE_MAX;
    for (auto run = list.labels.begin(); run != list.labels.end(); ++runs) {
      const auto end = std::find_if(run, list.labels.end(),
                                    [&](const std::string& text) { return text != *run; });
      shortest = std::min(shortest, static_cast<std::size_t>(end - run));
      run = end;
    }
    if (runs > 1 && shortest >= 3) {
      return concat("by the column '", heading, "' there are ", runs,
                    " rings, which are holes or separate polygons, and ", kOneRing);
    }
  }
  return {};
}

Complaint read_corner_table(std::string_view bytes, PolygonFile& polygon) {
  SeedList list;
  Complaint complaint = read_seed_list(bytes, {}, list);
  // The reader's advice on flags is about the seeds' file.
  if (const std::size_t advice = complaint.find("--"); advice != std::string::npos) {
    return concat(complaint.substr(0, complaint.find_last_of(";,", advice)),
                  "; a table of corners has the columns x and y");
  }
  if (!complaint.empty()) return complaint;
  if (list.has_directions) {
    return "there are more columns than x and y; give the table a header that names those two, and "
           "no direction";
  }
  for (const Seed& seed : list.seeds) polygon.corners.push_back({seed.x, seed.y});
  polygon.remarks = list.remarks;
  if (complaint = check_ring_columns(bytes); !complaint.empty()) return complaint;

  const auto is_start = [&](const Point& p) {
    return p.x == polygon.corners[0].x && p.y == polygon.corners[0].y;
  };
  const auto end = polygon.corners.end();
  const auto closed =
      std::find_if(std::find_if_not(polygon.corners.begin(), end, is_start), end, is_start);
  if (std::all_of(closed, end, is_start)) return {};
  return concat(list.place_of(static_cast<std::size_t>(closed - polygon.corners.begin())),
                ": the ring closes here, so what follows is a hole or another polygon, and ",
                kOneRing);
}

}  // namespace

Complaint read_polygon_file(std::string_view bytes, PolygonFile& polygon) {
  const std::string utf8 = as_utf8(bytes);
  const std::string_view wkt = find_wkt(utf8);
  const bool has_corners_as_wkt =
      !wkt.empty() && is_name(WktReader(wkt).type().substr(0, 5), "point");
  Complaint complaint = looks_like_json(bytes)              ? read_geojson_polygon(utf8, polygon)
                        : wkt.empty() || has_corners_as_wkt ? read_corner_table(bytes, polygon)
                                                            : read_wkt_polygon(utf8, polygon);
  if (!complaint.empty() || polygon.corners.size() >= 3) return complaint;
  return concat("a polygon needs at least 3 corners, and there are ", polygon.corners.size());
}

}  // namespace gilbert::cli
