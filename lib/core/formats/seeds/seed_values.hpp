// What the fields of a seed file mean: numbers, directions and the names of columns.
#pragma once

#include <cstdint>
#include <string_view>

#include "gilbert/status.hpp"

namespace gilbert::formats {

// A number as people write it: 1.5, 1,5, 1,234.5, 1.234,5, 1 234,5 or 1'234.5.
struct WrittenNumber {
  double value;
  char decimal_mark;  // '.', ',' or 0
  char group_mark;    // '.' or ',' if one of them separates thousands; otherwise 0
  bool doubtful;      // like 1,234: the decimal mark might separate thousands instead
};

// A doubtful mark is a decimal mark, unless it is `group_mark`. Fails with GILBERT_OVERFLOW for an
// infinity, a NaN or a number too large, and with GILBERT_DOMAIN for any other text.
Result<WrittenNumber> read_number(std::string_view text, char group_mark = 0);

// In degrees, from H, V, the words, or a number with or without a unit. Fails as read_number does.
Result<WrittenNumber> read_direction(std::string_view text, char group_mark = 0);
bool is_direction_word(std::string_view text);

// Nothing, or one of the ways to write that a value is missing, such as NA.
bool is_missing(std::string_view text);

// A word, such as Total, that starts a row of sums or means.
bool is_summary_label(std::string_view text);

enum SeedColumn : std::uint8_t { kXColumn, kYColumn, kDirectionColumn, kSeedColumns };

constexpr const char* name_of(SeedColumn column) {
  return column == kXColumn ? "x" : column == kYColumn ? "y" : "the direction";
}

struct ColumnName {
  SeedColumn column = kSeedColumns;  // none
  int rank = 0;                      // of two names for one column, the higher is meant
  bool in_radians = false;
};

ColumnName read_column_name(std::string_view text);

}  // namespace gilbert::formats
