// A first look at a row, before the table's layout is known.
#pragma once

#include <cstddef>

#include "formats/seeds/column_choice.hpp"
#include "formats/seeds/text_cursor.hpp"

namespace gilbert::formats {

// In the order of trial: a comma or a space may stand inside a number, so they come last.
inline constexpr char kSeparators[] = {'\t', ';', '|', ',', ' '};

// What a row would hold if it were a seed.
struct RowShape {
  std::size_t fields = 0;
  std::size_t used = 0;  // up to the last field that is not empty
  std::size_t filled = 0;
  std::size_t values = 0;
  std::size_t pair = kNoColumn;  // the first of two numbers side by side
  std::size_t direction_word = kNoColumn;
  std::size_t wkt = kNoColumn;  // the first geometry
  std::size_t geometries = 0;
  bool names_wkt = false;  // with a heading such as "geometry"
  bool starts_with_value = false;
  bool starts_with_label = false;
};

RowShape shape_of(TextCursor text, char separator);

// Of the fields at two places of a row, how many are numbers, and how many are other text.
struct PlacesShape {
  int numbers = 0;
  int words = 0;
};

PlacesShape shape_at(TextCursor text, char separator, std::size_t first, std::size_t second);

// Moves to the next row that is neither blank nor a comment. Returns whether there is one.
bool find_row(TextCursor& text);

}  // namespace gilbert::formats
