// JSON, written as it is described: json.begin_object().key("n").number(3).end_object().
#pragma once

#include <string_view>

#include "formats/text_writer.hpp"

namespace gilbert::formats {

// It places the commas. The caller matches each begin with its end.
class JsonWriter {
 public:
  explicit JsonWriter(TextWriter& out) : out_(out) {}

  JsonWriter& begin_object() { return open('{'); }
  JsonWriter& end_object() { return close('}'); }
  JsonWriter& begin_array() { return open('['); }
  JsonWriter& end_array() { return close(']'); }
  JsonWriter& key(std::string_view name);

  // Takes doubles and integers. One that is not finite becomes null.
  JsonWriter& number(const NumberText& value);
  // Any bytes give valid JSON.
  JsonWriter& string(std::string_view text);
  JsonWriter& boolean(bool value) { return raw(value ? "true" : "false"); }
  JsonWriter& null() { return raw("null"); }
  // For text that is JSON already.
  JsonWriter& raw(std::string_view json);

  // Puts whatever comes next on a new line, indented to its depth.
  JsonWriter& new_line() {
    line_due_ = true;
    return *this;
  }

 private:
  JsonWriter& open(char bracket);
  JsonWriter& close(char bracket);
  void separate();

  TextWriter& out_;
  int depth_ = 0;
  bool comma_due_ = false;
  bool line_due_ = false;
};

}  // namespace gilbert::formats
