// The words of headings and labels, in any letter case.
#pragma once

#include <string_view>

namespace gilbert::formats {

constexpr char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
constexpr bool is_letter(char c) { return lower(c) >= 'a' && lower(c) <= 'z'; }

// Whether the text is one of the words, which are in lower case and each end in a space.
bool is_among(std::string_view text, const char* words);

// Takes a text apart at spaces and punctuation: "angle_x (deg)" has three words. If asked, it
// also cuts before a capital that follows a small letter, as in "AngleFromNorth".
class Words {
 public:
  explicit Words(std::string_view text, bool at_capitals = false)
      : rest_(text), at_capitals_(at_capitals) {}

  bool done() const { return rest_.empty(); }
  // The first word is empty if the text starts with punctuation.
  std::string_view take();
  // Whether a bracket has opened before the next word.
  bool in_brackets() const { return in_brackets_; }

 private:
  std::string_view rest_;
  bool at_capitals_;
  bool in_brackets_ = false;
};

// Whether a word is made of symbols, or is in a script that none of our names use.
bool is_foreign(std::string_view word);

}  // namespace gilbert::formats
