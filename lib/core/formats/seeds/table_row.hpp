// The fields of one row of a text table.
#pragma once

#include <cstddef>
#include <string_view>

#include "formats/seeds/text_cursor.hpp"
#include "gilbert/span.hpp"

namespace gilbert::formats {

// UTF-8 without quotes or outer spaces. Whatever cannot be shown in a message becomes '?'.
class Field {
 public:
  static constexpr std::size_t kCapacity = 120;

  std::string_view text() const { return {text_ + begin_, end_ - begin_}; }
  bool empty() const { return begin_ == end_; }
  bool quoted() const { return quoted_; }
  bool clipped() const { return clipped_; }

 private:
  friend class TableRow;
  void append(char32_t code);
  void trim();

  char text_[kCapacity];
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  bool quoted_ = false;
  bool clipped_ = false;
};

// Keeps whole fields, as they were written, one after another and each with a zero after it.
class FieldStore {
 public:
  explicit FieldStore(Span<char> text) : text_(text) {}

  // The latest field, or null if there was no room for it.
  const char* latest() const { return end_ <= text_.size() ? text_.data() + begin_ : nullptr; }

 private:
  friend class TableRow;
  void append(char32_t code);
  void finish(bool trimmed);

  Span<char> text_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;  // goes on counting when the text is full
};

// Quoting is that of RFC 4180. The separator ' ' stands for any run of spaces and tabs.
class TableRow {
 public:
  TableRow(TextCursor& text, char separator) : text_(text), separator_(separator) {}

  // After the last field it returns false, with the cursor at the start of the next row.
  bool next(Field& field, FieldStore* store = nullptr);

  std::size_t fields() const { return fields_; }
  // A quote that runs past its line, and never closes at the end of a field.
  bool has_stray_quote() const { return stray_quote_; }
  bool spans_lines() const { return spans_lines_; }

 private:
  bool at_field_end() const;
  void skip_padding();
  void keep_character(Field& field, FieldStore* store) const;
  void read_quoted(Field& field, FieldStore* store);

  TextCursor& text_;
  char separator_;
  std::size_t fields_ = 0;
  bool ended_ = false;
  bool stray_quote_ = false;
  bool spans_lines_ = false;
};

// Moves past one row, and gives the number of its fields.
std::size_t skip_row(TextCursor& text, char separator);

// Moves past rows that hold only spaces, separators and quotes. Returns whether any text is left.
bool skip_blank_rows(TextCursor& text);

// Whether the row starts with a '#' that is not a spreadsheet's error, such as #N/A or #DIV/0!.
bool is_comment(TextCursor text);

}  // namespace gilbert::formats
