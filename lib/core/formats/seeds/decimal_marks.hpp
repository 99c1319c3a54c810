// Whether a file's points and commas can be read in one way only.
#pragma once

#include <cstddef>

#include "formats/seeds/seed_message.hpp"
#include "formats/seeds/seed_values.hpp"

namespace gilbert::formats {

class DecimalMarks {
 public:
  void note(const WrittenNumber& number, std::size_t line);

  // Refuses a file that uses both marks for decimals, or where nothing settles what 1,234 is.
  Status check(char separator, SeedMessage& message) const;
  // A mark that was read as a decimal mark, but that other numbers show to separate thousands; or
  // 0.
  char misread_group_mark() const;

 private:
  // The first line that shows each thing, or 0.
  struct Evidence {
    std::size_t is_decimal = 0;  // also shown by the other mark between thousands
    std::size_t groups = 0;
    std::size_t doubtful = 0;
  };

  Evidence point_, comma_;
};

}  // namespace gilbert::formats
