#include "formats/seeds/table_row.hpp"

namespace gilbert::formats {
namespace {

bool is_separator(char32_t c) { return c == ' ' || c == '\t' || c == ',' || c == ';' || c == '|'; }

}  // namespace

void Field::append(char32_t code) {
  if (code == '\t' || code == '\n') code = ' ';
  if (end_ + 2 > kCapacity) {
    clipped_ = clipped_ || code != ' ';
  } else if (code >= 0xa0 && code < 0x800) {
    text_[end_++] = static_cast<char>(0xc0U | code >> 6U);
    text_[end_++] = static_cast<char>(0x80U | (code & 0x3fU));
  } else {
    text_[end_++] = code >= ' ' && code < 0x7f ? static_cast<char>(code) : '?';
  }
}

// Single quotes count only as a pair around a whole field, since names have apostrophes.
void Field::trim() {
  while (!empty() && text_[end_ - 1] == ' ') --end_;
  while (!empty() && text_[begin_] == ' ') ++begin_;
  if (end_ - begin_ >= 2 && text_[begin_] == '\'' && text_[end_ - 1] == '\'') {
    ++begin_;
    --end_;
    quoted_ = true;
  }
}

bool TableRow::at_field_end() const {
  const char32_t c = text_.peek();
  return c == static_cast<char32_t>(separator_) || text_.at_line_end() ||
         (c == '\t' && separator_ == ' ');
}

void TableRow::skip_padding() {
  while (text_.peek() == ' ' || (text_.peek() == '\t' && separator_ != '\t')) text_.advance();
}

void TableRow::read_quoted(Field& field) {
  const std::size_t first_line = text_.line();
  field.quoted_ = true;
  for (text_.advance(); text_.peek() != TextCursor::kEnd; text_.advance()) {
    if (text_.peek() == '"') {
      text_.advance();
      if (text_.peek() != '"') {
        if (text_.line() == first_line) return;
        if (separator_ != ' ') skip_padding();
        spans_lines_ = true;
        stray_quote_ = stray_quote_ || !at_field_end();
        return;
      }
    }
    field.append(text_.peek());
  }
  stray_quote_ = true;
}

bool TableRow::next(Field& field) {
  if (ended_) return false;
  field.begin_ = field.end_ = 0;
  field.quoted_ = field.clipped_ = false;
  skip_padding();
  if (text_.peek() == '"') read_quoted(field);
  for (; !at_field_end(); text_.advance()) field.append(text_.peek());
  field.trim();

  if (separator_ == ' ') skip_padding();
  ended_ = text_.at_line_end();
  if (ended_ || separator_ != ' ') text_.advance();
  ++fields_;
  return true;
}

bool skip_blank_rows(TextCursor& text) {
  for (TextCursor ahead = text; ahead.peek() != TextCursor::kEnd;) {
    const char32_t c = ahead.peek();
    if (c != '\n' && c != '"' && c != '\f' && !is_separator(c)) return true;
    ahead.advance();
    if (c == '\n') text = ahead;
  }
  return false;
}

bool is_comment(TextCursor text) {
  text.skip_spaces();
  if (text.peek() != '#') return false;
  text.advance();
  if (text.peek() < 'A' || text.peek() > 'Z') return true;
  bool marked = false;
  for (; !text.at_line_end() && !is_separator(text.peek()); text.advance()) {
    const char32_t c = text.peek();
    if (c >= 'a' && c <= 'z') return true;
    marked = marked || c == '/' || c == '!' || c == '?';
  }
  return !marked;
}

}  // namespace gilbert::formats
