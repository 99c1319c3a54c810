// The characters of a text file, whatever its encoding and line ends.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace gilbert::formats {

// Reads UTF-8, UTF-16 and UTF-32, and takes a byte that is not UTF-8 as Latin-1. Every line end
// becomes '\n', and typographic spaces, minus signs and quotes become their ASCII forms. A copy
// keeps its place.
class TextCursor {
 public:
  static constexpr char32_t kEnd = 0xffffffff;

  explicit TextCursor(std::string_view bytes);

  char32_t peek() const { return current_; }
  // The same character with its typography, for text that is passed on.
  char32_t as_written() const;
  bool at_line_end() const { return current_ == '\n' || current_ == kEnd; }
  std::size_t line() const { return line_; }

  void advance() {
    if (current_ == '\n') ++line_;
    if (width_ == 1 && !rest_.empty() && static_cast<signed char>(rest_[0]) >= ' ') {
      current_ = written_ = static_cast<unsigned char>(rest_[0]);
      rest_.remove_prefix(1);
    } else {
      decode();
    }
  }
  void skip_spaces();
  void skip_line();

 private:
  void decode();
  char32_t take_code();

  std::string_view rest_;
  std::size_t line_ = 1;
  char32_t current_ = 0;
  char32_t written_ = 0;
  std::uint8_t width_ = 1;
  bool big_endian_ = false;
};

}  // namespace gilbert::formats
