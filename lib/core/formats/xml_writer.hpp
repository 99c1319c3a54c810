// XML, written as it is described: xml.begin("text").attribute("x", 3).text("a < b").end("text").
#pragma once

#include <string_view>

#include "formats/text_writer.hpp"

namespace gilbert::formats {

// Any bytes in text and attribute values give valid XML. Names are the caller's own constants.
class XmlWriter {
 public:
  explicit XmlWriter(TextWriter& out) : out_(out) {}

  XmlWriter& begin(const char* element);
  XmlWriter& attribute(const char* name, const char* value);
  XmlWriter& attribute(const char* name, const NumberText& value);
  // For a long value, such as a path, which the caller writes unescaped between these two.
  TextWriter& begin_attribute(const char* name);
  XmlWriter& end_attribute();

  XmlWriter& text(std::string_view text);
  XmlWriter& end(const char* element);

 private:
  void escape(std::string_view text);

  TextWriter& out_;
  bool in_tag_ = false;
};

}  // namespace gilbert::formats
