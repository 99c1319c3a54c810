// The references are the C library's printf and strtod, and the C++ library's to_chars.
#include "formats/number_text.hpp"

#include <doctest/doctest.h>

#include <cfloat>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <string>
#include <vector>

namespace {

using gilbert::formats::NumberText;
using gilbert::formats::parse_number;

std::string text_of(const NumberText& number) { return std::string(std::string_view(number)); }

std::string printed(const char* format, int precision, double value) {
  char text[1500];
  std::snprintf(text, sizeof text, format, precision, value);
  return text;
}

// Without sign, point, exponent, or zeros at either end.
std::string digits_of(const std::string& text) {
  std::string digits;
  for (const char c : text.substr(0, text.find('e'))) {
    if (c >= (digits.empty() ? '1' : '0') && c <= '9') digits += c;
  }
  return digits.substr(0, digits.find_last_not_of('0') + 1);
}

// Every power of two with its neighbours, where rounding intervals are lopsided, and random bits.
std::vector<double> awkward_doubles() {
  std::vector<double> values{DBL_MAX, 1e23, 9007199254740993.0, 5e-324, 0.3};
  for (int exponent = -1073; exponent <= 1023; ++exponent) {
    const double power = std::ldexp(1, exponent);
    values.insert(values.end(), {power, std::nextafter(power, 0), std::nextafter(power, DBL_MAX)});
  }
  std::mt19937_64 random(1);
  while (values.size() < 15000) {
    const std::uint64_t bits = random();
    double value = 0;
    std::memcpy(&value, &bits, sizeof value);
    if (std::isfinite(value)) values.push_back(value);
  }
  return values;
}

void check_parsed(const std::string& text) {
  const double expected = std::strtod(text.c_str(), nullptr);
  const gilbert::Result<double> value = parse_number(text);
  INFO(text);
  if (std::isinf(expected)) {
    CHECK(value.status() == GILBERT_OVERFLOW);
  } else {
    CHECK((value.ok() && *value == expected && std::signbit(*value) == std::signbit(expected)));
  }
}

// The exact decimal halfway between two numbers of the same length in printf's %f form.
std::string midpoint_of(const std::string& low, const std::string& high) {
  std::string sum = low;
  int carry = 0;
  for (std::size_t i = low.size(); i-- > 0;) {
    if (low[i] == '.') continue;
    carry += low[i] - '0' + high[i] - '0';
    sum[i] = static_cast<char>('0' + carry % 10);
    carry /= 10;
  }
  for (char& c : sum) {
    if (c == '.') continue;
    const int part = 10 * carry + c - '0';
    c = static_cast<char>('0' + part / 2);
    carry = part % 2;
  }
  return sum;
}

}  // namespace

TEST_CASE("the shortest text has the digits of to_chars, and reads back") {
  for (const double value : awkward_doubles()) {
    char reference[40];
    char* end = std::to_chars(reference, reference + 40, value, std::chars_format::scientific).ptr;
    const std::string text = text_of(value);
    CHECK(digits_of(text) == digits_of({reference, end}));
    CHECK(std::strtod(text.c_str(), nullptr) == value);
    CHECK(*parse_number(text) == value);
  }
}

TEST_CASE("numbers are plain from 1e-5 up to 1e16") {
  CHECK(text_of(1500.0) == "1500");
  CHECK(text_of(-0.00001) == "-0.00001");
  CHECK(text_of(9.5e-6) == "9.5e-6");
  CHECK(text_of(9999999999999998.0) == "9999999999999998");
  CHECK(text_of(1e16) == "1e16");
  CHECK(text_of(0.0) == "0");
  CHECK(text_of(-0.0) == "-0.0");
  CHECK(text_of(-HUGE_VAL) == "-inf");
  CHECK(text_of(std::nan("")) == "nan");
  CHECK(text_of(INT64_MIN) == "-9223372036854775808");
  CHECK(text_of(UINT64_MAX) == "18446744073709551615");
}

TEST_CASE("fixed decimals round as printf does, on ties and beside them") {
  std::mt19937_64 random(2);
  for (int trial = 0; trial < 5000; ++trial) {
    const int decimals = trial % 9;
    const auto whole = static_cast<double>(1 + random() % 100000000);
    for (const double value : {(whole + 0.5) / std::pow(10, decimals), -1 - whole / 512}) {
      CHECK(text_of(NumberText::fixed(value, decimals)) == printed("%.*f", decimals, value));
    }
  }
  CHECK(text_of(NumberText::fixed(-0.004, 2)) == "0.00");
  CHECK(text_of(NumberText::fixed(1e300, 2)) == "1e300");
  CHECK(text_of(NumberText::trimmed(1.499, 2)) == "1.5");
  CHECK(text_of(NumberText::trimmed(100, 2)) == "100");
}

TEST_CASE("significant digits round as printf does") {
  const std::vector<double> values = awkward_doubles();
  for (std::size_t i = 0; i < values.size(); i += 7) {
    const int digits = 1 + static_cast<int>(i % 17);
    const std::string text = text_of(NumberText::significant(values[i], digits));
    const std::string reference = printed("%.*e", digits - 1, values[i]);
    CHECK(digits_of(text) == digits_of(reference));
    CHECK(std::strtod(text.c_str(), nullptr) == std::strtod(reference.c_str(), nullptr));
  }
}

TEST_CASE("random decimals are read as strtod reads them") {
  std::mt19937_64 random(3);
  for (int trial = 0; trial < 10000; ++trial) {
    std::string text(static_cast<std::size_t>(1 + random() % 30), '0');
    for (char& c : text) c = static_cast<char>('0' + random() % 10);
    text.insert(static_cast<std::size_t>(random() % (text.size() + 1)), ".");
    check_parsed(text + "e" + std::to_string(static_cast<int>(random() % 700) - 360));
  }
  for (const char* text :
       {"-0", "+.5", "5.", "1E+3", "1e-99999999999999999999", "0e999999999999",
        "1e99999999999999999999", "1.797693134862315807e308", "1.797693134862315808e308",
        "2.4703282292062327e-324", "2.4703282292062328e-324"}) {
    check_parsed(text);
  }
}

TEST_CASE("a decimal halfway between two doubles goes to the even one, and any excess decides") {
  const std::vector<double> values = awkward_doubles();
  for (std::size_t i = 1; i < values.size(); i += 53) {
    const double low = std::fabs(values[i]);
    const std::string tie = midpoint_of(printed("%01400.*f", 1080, low),
                                        printed("%01400.*f", 1080, std::nextafter(low, DBL_MAX)));
    check_parsed(tie);
    check_parsed(tie + "1");
    check_parsed(tie.substr(0, tie.find_last_not_of("0.")) + "0");
  }
}

TEST_CASE("text that is not wholly a decimal is refused") {
  for (const char* text :
       {"", ".", "-", "e5", "1e", "1e+", "1.2.3", " 1", "1 ", "--1", "0x1", "nan"}) {
    CHECK(parse_number(text).status() == GILBERT_DOMAIN);
  }
}
