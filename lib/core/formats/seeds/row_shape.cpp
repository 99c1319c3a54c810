#include "formats/seeds/row_shape.hpp"

#include "formats/decimal.hpp"
#include "formats/seeds/directions.hpp"
#include "formats/seeds/table_row.hpp"
#include "formats/seeds/wkt.hpp"
#include "formats/seeds/words.hpp"

namespace gilbert::formats {
namespace {

bool ends_in_srid(std::string_view text) {
  constexpr std::size_t kPrefix = sizeof "srid=" - 1;
  while (!text.empty() && is_digit(text.back())) text.remove_suffix(1);
  return text.size() >= kPrefix &&
         is_among({text.data() + text.size() - kPrefix, kPrefix}, "srid= ");
}

}  // namespace

RowShape shape_of(TextCursor text, char separator) {
  RowShape shape;
  TableRow row(text, separator);
  bool after_number = false;
  bool first_is_quoted = false;
  bool after_srid = false;
  for (Field field; row.next(field); ++shape.fields) {
    const std::size_t i = shape.fields;
    const bool number = is_numeric(field.text());
    const bool word = is_direction_word(field.text());
    if (i == 0) {
      shape.starts_with_label = !number && !is_missing(field.text());
      shape.starts_with_value = !shape.starts_with_label && !field.empty();
      first_is_quoted = field.quoted();
    }
    if (i == 1 && first_is_quoted && !field.quoted()) shape.starts_with_label = true;
    if (number && after_number && shape.pair == kNoColumn) shape.pair = i - 1;
    if (word && shape.direction_word == kNoColumn) shape.direction_word = i;
    if (number || word) ++shape.values;
    if (!field.empty()) {
      ++shape.filled;
      shape.used = i + 1;
    }
    if (is_among(field.text(), "wkt wkt_geom geometry geom the_geom ")) shape.names_wkt = true;
    // The semicolon of "SRID=4326;POINT (1 2)" separates no fields.
    if (!after_srid && is_wkt(field.text()) && ++shape.geometries == 1) shape.wkt = i;
    after_srid = separator == ';' && ends_in_srid(field.text());
    after_number = number;
  }
  return shape;
}

PlacesShape shape_at(TextCursor text, char separator, std::size_t first, std::size_t second) {
  PlacesShape shape;
  TableRow row(text, separator);
  for (Field field; row.next(field);) {
    if (row.fields() - 1 != first && row.fields() - 1 != second) continue;
    if (is_numeric(field.text())) {
      ++shape.numbers;
    } else if (!is_missing(field.text())) {
      ++shape.words;
    }
  }
  return shape;
}

bool find_row(TextCursor& text) {
  for (; skip_blank_rows(text); text.skip_line()) {
    if (!is_comment(text)) return true;
  }
  return false;
}

}  // namespace gilbert::formats
