// The first 19 digits times a power of ten settle all but the numbers that lie very near the
// midpoint of two doubles. Those are compared with the midpoint, digit by digit.
#include "formats/decimal.hpp"
#include "formats/powers_of_ten.hpp"

namespace gilbert::formats {
namespace {

constexpr int kLeadingDigits = 19;
constexpr std::uint64_t kInfinityBits = std::uint64_t{0x7ff} << Binary::kFractionBits;

struct Mantissa {
  std::string_view text;          // digits, with at most one point
  std::int64_t first_place = -1;  // of the first digit that is not 0
  std::uint64_t leading = 0;
  int leading_count = 0;
  bool truncated = false;
};

// Returns whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool minus = !text.empty() && text[0] == '-';
  if (minus || (!text.empty() && text[0] == '+')) text.remove_prefix(1);
  return minus;
}

Result<Mantissa> take_mantissa(std::string_view& text) {
  Mantissa mantissa;
  bool after_point = false;
  std::size_t length = 0;
  for (; length < text.size(); ++length) {
    const char c = text[length];
    if (c == '.' && !after_point) {
      after_point = true;
    } else if (!is_digit(c)) {
      break;
    } else if (c == '0' && mantissa.leading == 0) {
      mantissa.first_place -= after_point ? 1 : 0;
    } else {
      mantissa.first_place += after_point ? 0 : 1;
      mantissa.truncated = mantissa.leading_count == kLeadingDigits;
      if (mantissa.truncated) continue;
      mantissa.leading = 10 * mantissa.leading + static_cast<unsigned>(c - '0');
      ++mantissa.leading_count;
    }
  }
  if (length == (after_point ? 1U : 0U)) return GILBERT_DOMAIN;
  mantissa.text = {text.data(), length};
  text.remove_prefix(length);
  return mantissa;
}

Result<std::int64_t> parse_exponent(std::string_view text) {
  if (text.empty()) return std::int64_t{0};
  if (text[0] != 'e' && text[0] != 'E') return GILBERT_DOMAIN;
  text.remove_prefix(1);
  const bool minus = take_sign(text);
  if (text.empty()) return GILBERT_DOMAIN;

  constexpr std::int64_t kBeyondAnyText = std::int64_t{1} << 56;
  std::int64_t exponent = 0;
  for (const char c : text) {
    if (!is_digit(c)) return GILBERT_DOMAIN;
    if (exponent < kBeyondAnyText) exponent = 10 * exponent + (c - '0');
  }
  return minus ? -exponent : exponent;
}

// Whether the mantissa is nearer the double after `below` than `below` itself.
[[gnu::noinline]] bool rounds_up(const Mantissa& mantissa, Binary below) {
  const Expansion midpoint({2 * below.significand + 1, below.exponent - 1});
  int place = midpoint.first_place();
  if (mantissa.first_place != place) return mantissa.first_place > place;

  const int last_place = midpoint.last_place();
  bool started = false;
  for (const char c : mantissa.text) {
    if (c == '.' || (c == '0' && !started)) continue;
    started = true;
    const auto digit = static_cast<unsigned>(c - '0');
    if (digit != midpoint.digit(place)) return digit > midpoint.digit(place);
    if (place >= last_place) --place;
  }
  return place < last_place && below.significand % 2 != 0;
}

std::uint64_t nearest_bits(const Mantissa& mantissa) {
  if (mantissa.leading == 0 || mantissa.first_place < -324) return 0;
  if (mantissa.first_place > 308) return kInfinityBits;

  // The number is about product * 2^scale, with 63 or 64 bits in the product.
  const int place = static_cast<int>(mantissa.first_place) + 1 - mantissa.leading_count;
  const int zeros = __builtin_clzll(mantissa.leading);
  const std::uint64_t product = multiply_high(power_of_ten(place), mantissa.leading << zeros).high;
  const int scale = binary_exponent_of_ten_to(place) + 1 - zeros;
  const std::uint64_t doubt = mantissa.truncated ? 18 : 1;  // 19 digits leave at most 4 zeros

  int spare = 10 + static_cast<int>(product >> 63U);
  if (scale + spare < Binary::kLeastExponent) spare = Binary::kLeastExponent - scale;
  const Binary below{spare < 64 ? product >> spare : 0, scale + spare};

  const std::uint64_t half = spare < 64 ? std::uint64_t{1} << (spare - 1) : 0;
  const std::uint64_t rest = product & (2 * half - 1);
  const bool settled = half != 0 && (rest < half - doubt || rest > half + doubt);
  const bool up = settled ? rest > half : rounds_up(mantissa, below);

  // The hidden bit, and any carry from rounding, add to the exponent field.
  const auto field = static_cast<std::uint64_t>(below.exponent - Binary::kLeastExponent);
  return (field << Binary::kFractionBits) + below.significand + (up ? 1 : 0);
}

}  // namespace

bool has_form_of_number(std::string_view text) {
  take_sign(text);
  return take_mantissa(text).ok() && parse_exponent(text).ok();
}

Result<double> parse_number(std::string_view text) {
  const bool minus = take_sign(text);
  Result<Mantissa> mantissa = take_mantissa(text);
  const Result<std::int64_t> exponent = parse_exponent(text);
  if (!mantissa.ok() || !exponent.ok()) return GILBERT_DOMAIN;
  mantissa->first_place += *exponent;

  const std::uint64_t bits = nearest_bits(*mantissa);
  if (bits >= kInfinityBits) return GILBERT_OVERFLOW;
  double value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return minus ? -value : value;
}

}  // namespace gilbert::formats
