#include <cmath>

#include "formats/csv_writer.hpp"
#include "formats/json_writer.hpp"
#include "formats/utf8.hpp"
#include "formats/xml_writer.hpp"
#include "written.hpp"

using namespace gilbert::formats;
using namespace std::string_view_literals;

TEST_CASE("after its sink fails, a writer keeps the status and writes no more") {
  int calls = 0;
  const auto fail = [](void* context, const void* /*data*/,
                       std::size_t /*size*/) -> gilbert_status {
    return ++*static_cast<int*>(context) == 2 ? GILBERT_IO : GILBERT_OK;
  };
  char buffer[4];
  TextWriter out({&calls, fail}, buffer);
  out << "more than three buffers" << 'c' << 1.5;
  CHECK(out.flush() == GILBERT_IO);
  CHECK(calls == 2);
  CHECK(TextWriter({}, buffer).flush() == GILBERT_NULL_POINTER);
}

TEST_CASE("each byte of broken UTF-8 becomes a replacement character") {
  for (std::string_view text :
       {"\x80"sv, "\xc0\xaf"sv, "\xe0\x9f\xbf"sv, "\xed\xa0\x80"sv, "\xf0\x8f\xbf\xbf"sv,
        "\xf4\x90\x80\x80"sv, "\xe2\x82"sv, "\xff"sv}) {
    for (std::size_t left = text.size(); left > 0; --left) {
      REQUIRE(text.size() == left);
      CHECK(take_character(text).text == kReplacementText);
    }
  }
  std::string_view text = "a\u0080\u07ff\u0800\uffff\U00010000\U0010ffff";
  std::u32string codes;
  while (!text.empty()) codes += take_character(text).code;
  CHECK(codes == U"a\u0080\u07ff\u0800\uffff\U00010000\U0010ffff");
}

TEST_CASE("JSON has its commas, escapes its strings, and has null for what is not finite") {
  CHECK(written([](TextWriter& out) {
          JsonWriter json(out);
          json.begin_object().key("a\"").begin_array().number(1).number(HUGE_VAL).number(
              std::nan(""));
          json.begin_array().end_array().boolean(true).end_array();
          json.key("b").string("\\\n\0\x1f\xff\u00e9"sv).end_object();
        }) == "{\"a\\\"\":[1,null,null,[],true],\"b\":\"\\\\\\u000a\\u0000\\u001f\ufffd\u00e9\"}");
}

TEST_CASE("CSV quotes what would split a cell, and disarms what would run as a formula") {
  const auto cell = [](const char* text) {
    return written([text](TextWriter& out) { CsvWriter(out).text(text); });
  };
  CHECK(cell("a \"b\"") == "\"a \"\"b\"\"\"");
  CHECK(cell("a,b") == "\"a,b\"");
  CHECK(cell("a;b") == "\"a;b\"");
  CHECK(cell("a\rb") == "\"a\rb\"");
  CHECK(cell("=A1") == "'=A1");
  CHECK(cell(" @A1") == "' @A1");
  CHECK(cell("-1+A1") == "'-1+A1");
  CHECK(cell("-1.5") == "-1.5");
  CHECK(written([](TextWriter& out) {
          CsvWriter(out).text("").number(-2).end_row().number(0.1).text("a").end_row();
        }) == ",-2\n0.1,a\n");
}

TEST_CASE("XML escapes markup, and replaces what it cannot hold") {
  CHECK(written([](TextWriter& out) {
          XmlWriter xml(out);
          xml.begin("a").attribute("b", "\"<\n").begin("c").end("c");
          xml.text("]]>&\x01\uffff\xff").end("a");
        }) == "<a b=\"&quot;&lt;&#10;\">\n<c/>\n]]&gt;&amp;\ufffd\ufffd\ufffd</a>\n");
}
