#include "formats/seeds/seed_message.hpp"

#include "formats/number_text.hpp"
#include "formats/utf8.hpp"

namespace gilbert::formats {

SeedMessage& SeedMessage::remark() { return size_ > 0 ? *this << "; " : *this; }

SeedMessage& SeedMessage::warn() {
  constexpr std::size_t kLongestWarning = 130;
  constexpr std::size_t kKept = sizeof file_.message - kLongestWarning;
  if (size_ > kKept) {
    while (size_ > kKept) file_.message[--size_] = '\0';
    while (size_ > 0 && file_.message[size_ - 1] != ' ') file_.message[--size_] = '\0';
    *this << "...";
  }
  return remark() << "warning: ";
}

SeedMessage& SeedMessage::refuse(std::size_t line) {
  file_ = {};
  file_.faulty_line = line;
  size_ = 0;
  *this << "line " << line << ": ";
  reason_ = size_;
  return *this;
}

SeedMessage& SeedMessage::operator<<(const char* text) { return append(text); }

SeedMessage& SeedMessage::operator<<(std::size_t number) { return append(NumberText(number)); }

SeedMessage& SeedMessage::operator<<(Excerpt excerpt) {
  constexpr int kLongest = 32;
  *this << "'";
  for (int i = 0; i < kLongest && !excerpt.text.empty(); ++i) {
    const Character c = take_character(excerpt.text);
    append(c.code < ' ' || (c.code >= 0x7f && c.code < 0xa0) ? "?" : c.text);
  }
  return *this << (excerpt.text.empty() ? "'" : "...'");
}

// The rest of the buffer is zero, so the text is always terminated.
SeedMessage& SeedMessage::append(std::string_view text) {
  while (!text.empty()) {
    const std::string_view character = take_character(text).text;
    if (size_ + character.size() >= sizeof file_.message) break;
    for (const char c : character) file_.message[size_++] = c;
  }
  return *this;
}

}  // namespace gilbert::formats
