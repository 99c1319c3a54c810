// Comma-separated values, quoted as in RFC 4180, with a line feed after each row.
#pragma once

#include <string_view>

#include "formats/text_writer.hpp"

namespace gilbert::formats {

class CsvWriter {
 public:
  explicit CsvWriter(TextWriter& out) : out_(out) {}

  // Takes doubles and integers.
  CsvWriter& number(const NumberText& value);
  // Text that a spreadsheet would run as a formula gets an apostrophe in front.
  CsvWriter& text(std::string_view text);
  CsvWriter& end_row();

 private:
  void separate();

  TextWriter& out_;
  bool comma_due_ = false;
};

}  // namespace gilbert::formats
