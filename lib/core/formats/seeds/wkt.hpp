// Geometry in well-known text, such as "POINT (2 3)" or "SRID=27700;POLYGON Z ((0 0 1, ...))".
#pragma once

#include <cstdint>
#include <string_view>

#include "gilbert/c/tessellation.h"
#include "gilbert/status.hpp"

namespace gilbert::formats {

class WktReader {
 public:
  enum class Token { open, close, position, end, malformed };

  // Reads up to the first bracket. The text may go on after the geometry.
  explicit WktReader(std::string_view text);

  // Such as "Point", in the text's own letter case. Empty if the text does not start like WKT.
  std::string_view type() const { return type_; }
  // The EPSG code that the text starts with, or 0.
  std::uint32_t srid() const { return srid_; }

  // Gives `end` after the last bracket, and at once for an empty geometry. Of a position it keeps x
  // and y alone.
  Token next();
  gilbert_point position() const { return position_; }
  int depth() const { return depth_; }
  std::string_view rest() const { return rest_; }

 private:
  void skip_space();
  bool take(char c);
  std::string_view take_letters();
  Token read_position();

  std::string_view rest_;
  std::string_view type_;
  gilbert_point position_{0, 0};
  std::uint32_t srid_ = 0;
  int depth_ = 0;
  bool ended_ = false;
  bool after_item_ = false;
};

// Whether the text is one geometry, or the start of a long one, and nothing else.
bool is_wkt(std::string_view text);

struct WktPoint {
  gilbert_point at;
  std::uint32_t srid;
};

// A POINT, or a MULTIPOINT with one. Fails with GILBERT_DOMAIN for any other text.
Result<WktPoint> read_wkt_point(std::string_view text);

}  // namespace gilbert::formats
