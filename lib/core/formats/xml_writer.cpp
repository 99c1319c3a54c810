#include "formats/xml_writer.hpp"

#include "formats/utf8.hpp"

namespace gilbert::formats {

XmlWriter& XmlWriter::begin(const char* element) {
  if (in_tag_) out_ << ">\n";
  out_ << '<' << element;
  in_tag_ = true;
  return *this;
}

XmlWriter& XmlWriter::attribute(const char* name, const char* value) {
  begin_attribute(name);
  escape(value);
  return end_attribute();
}

XmlWriter& XmlWriter::attribute(const char* name, const NumberText& value) {
  begin_attribute(name) << value;
  return end_attribute();
}

TextWriter& XmlWriter::begin_attribute(const char* name) { return out_ << ' ' << name << "=\""; }

XmlWriter& XmlWriter::end_attribute() {
  out_ << '"';
  return *this;
}

XmlWriter& XmlWriter::text(std::string_view text) {
  if (in_tag_) out_ << '>';
  in_tag_ = false;
  escape(text);
  return *this;
}

XmlWriter& XmlWriter::end(const char* element) {
  if (in_tag_) {
    out_ << "/>\n";
  } else {
    out_ << "</" << element << ">\n";
  }
  in_tag_ = false;
  return *this;
}

void XmlWriter::escape(std::string_view text) {
  while (!text.empty()) {
    const Character c = take_character(text);
    switch (c.code) {
      case '&': out_ << "&amp;"; break;
      case '<': out_ << "&lt;"; break;
      case '>': out_ << "&gt;"; break;
      case '"': out_ << "&quot;"; break;
      case '\t':
      case '\n':
      case '\r': out_ << "&#" << static_cast<unsigned>(c.code) << ';'; break;
      default:  // XML has no way to write the other controls, or these two non-characters
        out_ << (c.code < ' ' || c.code == 0xfffe || c.code == 0xffff ? kReplacementText : c.text);
    }
  }
}

}  // namespace gilbert::formats
