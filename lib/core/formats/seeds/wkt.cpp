#include "formats/seeds/wkt.hpp"

#include "formats/decimal.hpp"
#include "formats/seeds/words.hpp"

namespace gilbert::formats {
namespace {

constexpr const char* kPointTypes = "point pointz pointm pointzm multipoint multipointz ";
constexpr const char* kOtherTypes =
    "polygon polygonz polygonm polygonzm multipolygon multipolygonz multipolygonm multipolygonzm "
    "linestring linestringz multilinestring multilinestringz geometrycollection curvepolygon ";

bool is_wkt_space(char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; }

}  // namespace

WktReader::WktReader(std::string_view text) : rest_(text) {
  constexpr std::uint32_t kLargestSrid = 99'999'999;
  std::string_view word = take_letters();
  if (is_among(word, "srid ") && take('=')) {
    for (; !rest_.empty() && is_digit(rest_[0]) && srid_ <= kLargestSrid; rest_.remove_prefix(1)) {
      srid_ = 10 * srid_ + static_cast<std::uint32_t>(rest_[0] - '0');
    }
    word = take(';') ? take_letters() : std::string_view();
  }
  if (!is_among(word, kPointTypes) && !is_among(word, kOtherTypes)) return;
  std::string_view modifier = take_letters();
  if (is_among(modifier, "z m zm ")) modifier = take_letters();
  ended_ = is_among(modifier, "empty ");
  skip_space();
  if (ended_ || (modifier.empty() && !rest_.empty() && rest_[0] == '(')) type_ = word;
}

void WktReader::skip_space() {
  while (!rest_.empty() && is_wkt_space(rest_[0])) rest_.remove_prefix(1);
}

bool WktReader::take(char c) {
  skip_space();
  if (rest_.empty() || rest_[0] != c) return false;
  rest_.remove_prefix(1);
  return true;
}

std::string_view WktReader::take_letters() {
  skip_space();
  std::size_t size = 0;
  while (size < rest_.size() && is_letter(rest_[size])) ++size;
  const std::string_view letters(rest_.data(), size);
  rest_.remove_prefix(size);
  return letters;
}

WktReader::Token WktReader::read_position() {
  constexpr int kMostNumbers = 4;  // x, y, a height and a measure
  int count = 0;
  for (skip_space(); !rest_.empty() && rest_[0] != ',' && rest_[0] != ')'; skip_space()) {
    std::size_t size = 0;
    while (size < rest_.size() && !is_wkt_space(rest_[size]) && rest_[size] != ',' &&
           rest_[size] != ')') {
      ++size;
    }
    const std::string_view text(rest_.data(), size);
    const Result<double> number = parse_number(text);
    const bool usable = number.ok() || (count >= 2 && is_among(text, "nan "));
    if (!usable || count == kMostNumbers) return Token::malformed;
    if (count < 2) (count == 0 ? position_.x : position_.y) = *number;
    ++count;
    rest_.remove_prefix(size);
  }
  after_item_ = true;
  return count >= 2 ? Token::position : Token::malformed;
}

WktReader::Token WktReader::next() {
  constexpr int kDeepest = 3;  // the rings of a MULTIPOLYGON
  if (type_.empty()) return Token::malformed;
  if (ended_) return Token::end;
  if (after_item_ && take(')')) {
    ended_ = --depth_ == 0;
    return Token::close;
  }
  if (after_item_ && !take(',')) return Token::malformed;
  after_item_ = false;
  if (take('(')) return ++depth_ <= kDeepest ? Token::open : Token::malformed;
  return read_position();
}

bool is_wkt(std::string_view text) {
  const WktReader reader(text);
  if (reader.type().empty()) return false;
  int depth = 0;
  std::string_view rest = reader.rest();
  for (; !rest.empty() && (depth > 0 || rest.size() == reader.rest().size());
       rest.remove_prefix(1)) {
    if (depth == 0 && rest[0] != '(') return false;
    depth += rest[0] == '(' ? 1 : rest[0] == ')' ? -1 : 0;
  }
  return rest.empty();
}

Result<WktPoint> read_wkt_point(std::string_view text) {
  WktReader reader(text);
  if (!is_among(reader.type(), kPointTypes)) return GILBERT_DOMAIN;
  int positions = 0;
  for (auto token = reader.next(); token != WktReader::Token::end; token = reader.next()) {
    if (token == WktReader::Token::malformed) return GILBERT_DOMAIN;
    if (token == WktReader::Token::position) ++positions;
  }
  if (positions != 1 || !reader.rest().empty()) return GILBERT_DOMAIN;
  return WktPoint{reader.position(), reader.srid()};
}

}  // namespace gilbert::formats
