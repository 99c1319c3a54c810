#include "formats/json_writer.hpp"

#include "formats/utf8.hpp"

namespace gilbert::formats {

JsonWriter& JsonWriter::key(std::string_view name) {
  string(name);
  out_ << ':';
  comma_due_ = false;
  return *this;
}

JsonWriter& JsonWriter::number(const NumberText& value) {
  const std::string_view text = value;
  return is_digit(text.back()) ? raw(text) : null();
}

JsonWriter& JsonWriter::string(std::string_view text) {
  raw("\"");
  while (!text.empty()) {
    const Character c = take_character(text);
    if (c.code < ' ') {
      out_ << (c.code < 16 ? "\\u000" : "\\u001") << "0123456789abcdef"[c.code % 16];
    } else {
      if (c.code == '"' || c.code == '\\') out_ << '\\';
      out_ << c.text;
    }
  }
  out_ << '"';
  return *this;
}

JsonWriter& JsonWriter::raw(std::string_view json) {
  separate();
  out_ << json;
  return *this;
}

JsonWriter& JsonWriter::open(char bracket) {
  separate();
  out_ << bracket;
  ++depth_;
  comma_due_ = false;
  return *this;
}

JsonWriter& JsonWriter::close(char bracket) {
  --depth_;
  comma_due_ = false;
  separate();
  out_ << bracket;
  return *this;
}

void JsonWriter::separate() {
  if (comma_due_) out_ << ',';
  if (line_due_) {
    out_ << '\n';
    for (int i = 0; i < depth_; ++i) out_ << "  ";
  }
  comma_due_ = true;
  line_due_ = false;
}

}  // namespace gilbert::formats
