// Where a seed file's table starts, and which of its columns is which.
#pragma once

#include <cstddef>
#include <cstdint>

#include "formats/seeds/seed_message.hpp"
#include "formats/seeds/seed_values.hpp"
#include "formats/seeds/text_cursor.hpp"

namespace gilbert::formats {

inline constexpr std::size_t kNoColumn = SIZE_MAX;
inline constexpr const char* kAddHeader =
    "add a header that names the columns, such as x,y,direction";

// What an unnamed first column was taken for. Every row must bear it out.
enum class RowNames : std::uint8_t {
  none,
  labels,   // quoted, or not numbers
  numbers,  // consecutive, from 0 or 1
};

struct SeedLayout {
  char separator = ',';
  bool has_header = false;
  RowNames row_names = RowNames::none;
  std::size_t columns = 0;
  std::size_t place[kSeedColumns] = {kNoColumn, kNoColumn, kNoColumn};
};

// Moves the cursor past any title and header, and remarks on what it leaves out.
Status find_layout(TextCursor& text, SeedLayout& layout, SeedMessage& message);

}  // namespace gilbert::formats
