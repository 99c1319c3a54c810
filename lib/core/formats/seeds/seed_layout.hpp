// Where a seed file's table starts, and which of its columns is which.
#pragma once

#include <cstddef>
#include <cstdint>

#include "formats/seeds/column_choice.hpp"
#include "formats/seeds/text_cursor.hpp"

namespace gilbert::formats {

inline constexpr const char* kNameTheColumns =
    "add a header such as x,y,direction, or number them, as in --columns x=2,y=3";

// What an unnamed first column was taken for. Every row must bear it out.
enum class RowNames : std::uint8_t {
  none,
  labels,   // quoted, or not numbers
  numbers,  // consecutive, from 0 or 1
};

struct SeedLayout {
  explicit SeedLayout(const SeedFileParams& params) : choice(params) {}

  char separator = ',';
  bool has_header = false;
  bool is_guessed = false;  // from the first row alone
  bool heading_names_degrees = false;
  RowNames row_names = RowNames::none;
  std::size_t columns = 0;
  ColumnChoice choice;
};

// Moves the cursor past any title and header, and remarks on what it leaves out.
Status find_layout(TextCursor& text, const SeedFileParams& params, SeedLayout& layout,
                   SeedMessage& message);

}  // namespace gilbert::formats
