// The values of a direction column, as degrees anticlockwise from the x axis.
#pragma once

#include <string_view>

#include "formats/seeds/seed_message.hpp"
#include "formats/seeds/seed_values.hpp"

namespace gilbert::formats {

constexpr bool is_known(Angles angles) {
  return angles >= Angles::unstated && angles <= Angles::gradians;
}

// As --angles has it; and in words, such as "degrees clockwise from north".
const char* name_of(Angles angles);
const char* meaning_of(Angles angles);

// H, V, horizontal or vertical.
bool is_direction_word(std::string_view text);

class DirectionReader {
 public:
  DirectionReader(Angles angles, bool heading_names_degrees)
      : angles_(angles), unit_is_known_(heading_names_degrees || angles != Angles::unstated) {}

  // From a word, or a number with or without a unit. Fails as read_number does, and with
  // GILBERT_BAD_OPTION for a unit that is not the expected one.
  Result<WrittenNumber> read(std::string_view text, char group_mark = 0);

  // Whether some number was no multiple of a half, as coordinates seldom are.
  bool has_fine_fractions() const { return has_fine_fractions_; }
  // Warns if all the numbers could be radians.
  void add_remarks(SeedMessage& message) const;

 private:
  Angles angles_;
  bool unit_is_known_;
  bool has_fine_fractions_ = false;
  double largest_ = 0;
};

}  // namespace gilbert::formats
