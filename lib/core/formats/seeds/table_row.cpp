#include "formats/seeds/table_row.hpp"

#include "formats/utf8.hpp"

namespace gilbert::formats {
namespace {

bool is_separator(char32_t c) { return c == ' ' || c == '\t' || c == ',' || c == ';' || c == '|'; }

// Not a control, a mark that changes the direction of writing, or a stand-in for damaged text.
bool can_be_shown(char32_t c) {
  return (c >= ' ' && c < 0x7f) || (c >= 0xa0 && c < 0x200b) || (c >= 0x2010 && c < 0x2028) ||
         (c >= 0x2070 && c < 0xd800) || (c >= 0xe000 && c < kReplacementCharacter) || c >= 0x10000;
}

}  // namespace

void Field::append(char32_t code) {
  if (code == '\t' || code == '\n') code = ' ';
  if (!can_be_shown(code)) code = '?';
  if (end_ + (code < 0x800 ? 2 : 4) > kCapacity) {
    clipped_ = clipped_ || code != ' ';
  } else if (code < 0x80) {
    text_[end_++] = static_cast<char>(code);
  } else {
    const Utf8 bytes(code);
    for (const char c : std::string_view(bytes)) text_[end_++] = c;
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

void FieldStore::append(char32_t code) {
  const Utf8 bytes(code == 0 ? kReplacementCharacter : code);
  for (const char c : std::string_view(bytes)) {
    if (end_ < text_.size()) text_[end_] = c;
    ++end_;
  }
}

void FieldStore::finish(bool trimmed) {
  if (trimmed && end_ <= text_.size()) {
    while (end_ > begin_ && (text_[end_ - 1] == ' ' || text_[end_ - 1] == '\t')) --end_;
    if (end_ - begin_ >= 2 && text_[begin_] == '\'' && text_[end_ - 1] == '\'') {
      ++begin_;
      --end_;
    }
  }
  if (end_ < text_.size()) text_[end_] = '\0';
  ++end_;
}

bool TableRow::at_field_end() const {
  const char32_t c = text_.peek();
  return c == static_cast<char32_t>(separator_) || text_.at_line_end() ||
         (c == '\t' && separator_ == ' ');
}

void TableRow::skip_padding() {
  while (text_.peek() == ' ' || (text_.peek() == '\t' && separator_ != '\t')) text_.advance();
}

void TableRow::keep_character(Field& field, FieldStore* store) const {
  field.append(text_.peek());
  if (store != nullptr) store->append(text_.as_written());
}

void TableRow::read_quoted(Field& field, FieldStore* store) {
  // Between plain quotes, typographic ones are part of the text.
  const bool plain = text_.as_written() == '"';
  const auto at_quote = [&] { return (plain ? text_.as_written() : text_.peek()) == '"'; };
  const std::size_t first_line = text_.line();
  field.quoted_ = true;
  for (text_.advance(); text_.peek() != TextCursor::kEnd; text_.advance()) {
    if (at_quote()) {
      text_.advance();
      if (!at_quote()) {
        if (text_.line() == first_line) return;
        if (separator_ != ' ') skip_padding();
        spans_lines_ = true;
        stray_quote_ = stray_quote_ || !at_field_end();
        return;
      }
    }
    keep_character(field, store);
  }
  stray_quote_ = true;
}

bool TableRow::next(Field& field, FieldStore* store) {
  if (ended_) return false;
  field.begin_ = field.end_ = 0;
  field.quoted_ = field.clipped_ = false;
  skip_padding();
  if (store != nullptr) store->begin_ = store->end_;
  if (text_.peek() == '"') read_quoted(field, store);
  if (field.quoted_ && separator_ != ' ' && store != nullptr) skip_padding();
  for (; !at_field_end(); text_.advance()) keep_character(field, store);
  if (store != nullptr) store->finish(!field.quoted_);
  field.trim();

  if (separator_ == ' ') skip_padding();
  ended_ = text_.at_line_end();
  if (ended_ || separator_ != ' ') text_.advance();
  ++fields_;
  return true;
}

std::size_t skip_row(TextCursor& text, char separator) {
  TableRow row(text, separator);
  Field field;
  while (row.next(field)) {
  }
  return row.fields();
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
