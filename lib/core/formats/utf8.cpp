#include "formats/utf8.hpp"

namespace gilbert::formats {

Character take_character(std::string_view& text) {
  const auto byte = [&text](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  char32_t code = byte(0);
  std::size_t size = 1;
  if (code >= 0x80) {
    size = code >= 0xf0 ? 4 : code >= 0xe0 ? 3 : 2;
    bool valid = code >= 0xc2 && code <= 0xf4 && size <= text.size();
    code &= 0x7fU >> size;
    for (std::size_t i = 1; valid && i < size; ++i) {
      valid = (byte(i) & 0xc0U) == 0x80;
      code = code << 6U | (byte(i) & 0x3fU);
    }
    const bool overlong = (size == 3 && code < 0x800) || (size == 4 && code < 0x10000);
    const bool surrogate = code >= 0xd800 && code <= 0xdfff;
    if (!valid || overlong || surrogate || code > 0x10ffff) {
      text.remove_prefix(1);
      return {kReplacementCharacter, kReplacementText};
    }
  }
  const Character character{code, {text.data(), size}};
  text.remove_prefix(size);
  return character;
}

Utf8::Utf8(char32_t code) {
  if (code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) code = kReplacementCharacter;
  size_ = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  for (std::size_t i = size_ - 1; i > 0; --i, code >>= 6U) {
    bytes_[i] = static_cast<char>(0x80U | (code & 0x3fU));
  }
  const char32_t length_bits = size_ == 1 ? 0 : 0xff00U >> size_;
  bytes_[0] = static_cast<char>((length_bits | code) & 0xffU);
}

}  // namespace gilbert::formats
