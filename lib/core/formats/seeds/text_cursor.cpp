#include "formats/seeds/text_cursor.hpp"

#include "formats/utf8.hpp"

namespace gilbert::formats {
namespace {

constexpr char32_t kByteOrderMark = 0xfeff;
constexpr char32_t kZeroWidthSpace = 0x200b;
constexpr char32_t kDosEndOfFile = 0x1a;

char32_t code_unit(std::string_view bytes, std::size_t width, bool big_endian) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < width; ++i) {
    unit = unit << 8U | static_cast<unsigned char>(bytes[big_endian ? i : width - 1 - i]);
  }
  return unit;
}

char32_t plain_form(char32_t code) {
  if (code >= 0xff01 && code <= 0xff5e) return code - 0xfee0;  // full-width ASCII
  if (code >= 0x2000 && code <= 0x200a) return ' ';
  switch (code) {
    case 0xa0:
    case 0x202f:
    case 0x3000: return ' ';
    case 0x2013:
    case 0x2212: return '-';
    case 0x2018:
    case 0x2019: return '\'';
    case 0x201c:
    case 0x201d: return '"';
    case '\r':
    case 0x2028: return '\n';
    default: return code;
  }
}

}  // namespace

// Wide text starts with a byte-order mark or, failing that, with a Latin character.
TextCursor::TextCursor(std::string_view bytes) : rest_(bytes) {
  for (std::uint8_t width = 2; width <= 4 && width <= bytes.size(); width *= 2) {
    for (int order = 0; order < 2; ++order) {
      const char32_t first = code_unit(bytes, width, order == 1);
      if (first != kByteOrderMark && (first == 0 || first > 0xff)) continue;
      width_ = width;
      big_endian_ = order == 1;
    }
  }
  decode();
}

char32_t TextCursor::take_code() {
  if (rest_.empty()) return kEnd;
  if (rest_.size() < width_) {  // the file was cut inside a character
    rest_ = {};
    return kReplacementCharacter;
  }
  const char32_t unit = code_unit(rest_, width_, big_endian_);
  if (width_ > 1) {
    rest_.remove_prefix(width_);
    const bool is_first_half = width_ == 2 && unit >> 10U == 0xd800 >> 10U && rest_.size() >= 2;
    const char32_t second = is_first_half ? code_unit(rest_, 2, big_endian_) : 0;
    if (second >> 10U == 0xdc00 >> 10U) {
      rest_.remove_prefix(2);
      return 0x10000 + ((unit & 0x3ffU) << 10U | (second & 0x3ffU));
    }
    return unit < 0x110000 ? unit : kReplacementCharacter;
  }
  const std::size_t before = rest_.size();
  const char32_t code = take_character(rest_).code;
  return before - rest_.size() == 1 ? unit : code;
}

void TextCursor::decode() {
  char32_t code = take_code();
  while (code == kByteOrderMark || code == kZeroWidthSpace) code = take_code();
  if (code == '\r') {
    const std::string_view after = rest_;
    if (take_code() != '\n') rest_ = after;
  }
  current_ = code == kDosEndOfFile && rest_.empty() ? kEnd : plain_form(code);
  written_ = code == '\r' ? '\n' : code;
}

// No one means the controls of Latin-1. Windows has letters and punctuation in their places.
char32_t TextCursor::as_written() const {
  static constexpr char16_t kWindows1252[] =
      u"\u20ac\ufffd\u201a\u0192\u201e\u2026\u2020\u2021\u02c6\u2030\u0160\u2039\u0152\ufffd"
      u"\u017d\ufffd\ufffd\u2018\u2019\u201c\u201d\u2022\u2013\u2014\u02dc\u2122\u0161\u203a"
      u"\u0153\ufffd\u017e\u0178";
  return written_ >= 0x80 && written_ < 0xa0 ? kWindows1252[written_ - 0x80] : written_;
}

void TextCursor::skip_spaces() {
  while (current_ == ' ' || current_ == '\t') advance();
}

void TextCursor::skip_line() {
  while (!at_line_end()) advance();
  advance();
}

}  // namespace gilbert::formats
