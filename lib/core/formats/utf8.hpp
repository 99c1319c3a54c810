// UTF-8, for text that may hold any bytes.
#pragma once

#include <cstddef>
#include <string_view>

namespace gilbert::formats {

inline constexpr char32_t kReplacementCharacter = 0xfffd;
inline constexpr std::string_view kReplacementText = "\xef\xbf\xbd";

struct Character {
  char32_t code;
  std::string_view text;
};

// Removes the first character from `text`, which must not be empty. A byte that starts no valid
// character gives the replacement character.
Character take_character(std::string_view& text);

// The bytes of one character. A code that is no character gives the replacement character.
class Utf8 {
 public:
  explicit Utf8(char32_t code);
  operator std::string_view() const { return {bytes_, size_}; }

 private:
  char bytes_[4];
  std::size_t size_;
};

}  // namespace gilbert::formats
