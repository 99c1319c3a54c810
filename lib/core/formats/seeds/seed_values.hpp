// Numbers as the fields of a seed file hold them.
#pragma once

#include <string_view>

#include "base/arithmetic.hpp"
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

// Whether the text is written as a number, finite or not.
bool is_numeric(std::string_view text);

// Nothing, or one of the ways to write that a value is missing, such as NA.
bool is_missing(std::string_view text);

}  // namespace gilbert::formats
