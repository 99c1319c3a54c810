#include "formats/csv_writer.hpp"

#include "formats/utf8.hpp"

namespace gilbert::formats {
namespace {

bool is_formula(std::string_view text) {
  for (const char c : text) {
    if (c == ' ' || c == '\t' || c == '\r' || c == '\n') continue;
    return c == '=' || c == '@' || ((c == '+' || c == '-') && !parse_number(text).ok());
  }
  return false;
}

// Semicolons and tabs too, since spreadsheets in many countries split at them.
bool needs_quotes(std::string_view text) {
  for (const char c : text) {
    if (c == ',' || c == ';' || c == '"' || c == '\t' || c == '\r' || c == '\n') return true;
  }
  return false;
}

}  // namespace

CsvWriter& CsvWriter::number(const NumberText& value) {
  separate();
  out_ << value;
  return *this;
}

CsvWriter& CsvWriter::text(std::string_view text) {
  separate();
  const bool quoted = needs_quotes(text);
  if (quoted) out_ << '"';
  if (is_formula(text)) out_ << '\'';
  while (!text.empty()) {
    const Character c = take_character(text);
    if (c.code == '"') out_ << '"';
    out_ << (c.code == 0 ? kReplacementText : c.text);
  }
  if (quoted) out_ << '"';
  return *this;
}

CsvWriter& CsvWriter::end_row() {
  out_ << '\n';
  comma_due_ = false;
  return *this;
}

void CsvWriter::separate() {
  if (comma_due_) out_ << ',';
  comma_due_ = true;
}

}  // namespace gilbert::formats
