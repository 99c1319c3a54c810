#include "formats/seeds/words.hpp"

#include "formats/decimal.hpp"
#include "formats/utf8.hpp"

namespace gilbert::formats {
namespace {

enum class Script { punctuation, familiar, foreign };

Script script_of_first(std::string_view text) {
  const char32_t code = take_character(text).code;
  if (code == '%' || code >= 0x800) return Script::foreign;
  const auto c = static_cast<char>(code);
  return code > 0x7f || is_letter(c) || is_digit(c) ? Script::familiar : Script::punctuation;
}

}  // namespace

bool is_among(std::string_view text, const char* words) {
  while (*words != '\0') {
    std::size_t i = 0;
    while (i < text.size() && words[i] != ' ' && words[i] == lower(text[i])) ++i;
    if (i == text.size() && words[i] == ' ') return true;
    while (*words != ' ') ++words;
    ++words;
  }
  return false;
}

std::string_view Words::take() {
  const std::string_view start = rest_;
  const Script script = done() ? Script::punctuation : script_of_first(rest_);
  while (script != Script::punctuation && !done() && script_of_first(rest_) == script) {
    const bool was_small = rest_[0] >= 'a' && rest_[0] <= 'z';
    take_character(rest_);
    if (at_capitals_ && was_small && !done() && lower(rest_[0]) != rest_[0]) break;
  }
  const std::string_view word(start.data(), start.size() - rest_.size());
  for (; !done() && script_of_first(rest_) == Script::punctuation; rest_.remove_prefix(1)) {
    in_brackets_ = in_brackets_ || rest_[0] == '(' || rest_[0] == '[';
  }
  return word;
}

bool is_foreign(std::string_view word) {
  return !word.empty() && script_of_first(word) == Script::foreign;
}

}  // namespace gilbert::formats
