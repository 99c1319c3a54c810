#include "formats/number_text.hpp"

#include <cmath>
#include <utility>

namespace gilbert::formats {
namespace {

struct DigitPairs {
  char text[100][2] = {};
  constexpr DigitPairs() {
    for (int i = 0; i < 100; ++i) {
      text[i][0] = static_cast<char>('0' + i / 10);
      text[i][1] = static_cast<char>('0' + i % 10);
    }
  }
};
constexpr DigitPairs kPairs;

[[gnu::noinline]] Decimal round_exactly(double value, int place) {
  return Expansion(binary_of(value)).rounded(place);
}

Result<Decimal> round_to_decimals(double value, int decimals) {
  double power = 1;  // exact up to 10^22
  for (int i = 0; i < decimals; ++i) power *= 10;
  const double scaled = std::fabs(value) * power;
  if (decimals < 0 || decimals > 22 || !(scaled < 1e18)) return GILBERT_TOO_LARGE;

  // Rounding the product can take it to a tie, but never past one that a double can hold.
  if (scaled < 0x1p51) {
    const auto halves = static_cast<std::int64_t>(2 * scaled);
    if (halves % 2 == 0 || static_cast<double>(halves) != 2 * scaled) {
      return Decimal{static_cast<std::uint64_t>(halves + 1) / 2, -decimals};
    }
  }
  return round_exactly(value, -decimals);
}

}  // namespace

NumberText::NumberText(double value) {
  if (std::isfinite(value)) {
    // JSON readers take "-0" for the integer 0.
    const bool minus = std::signbit(value);
    write_general(minus, minus && value == 0 ? Decimal{0, -1} : shortest_decimal(value));
    return;
  }
  begin_ -= 3;
  std::memcpy(text_ + begin_, std::isnan(value) ? "nan" : "inf", 3);
  if (value < 0) prepend('-');
}

NumberText NumberText::fixed(double value, int decimals) {
  const Result<Decimal> decimal = round_to_decimals(value, decimals);
  if (!decimal.ok()) return value;
  NumberText text;
  text.write_plain(value < 0 && decimal->digits != 0, *decimal);
  return text;
}

NumberText NumberText::trimmed(double value, int decimals) {
  Result<Decimal> decimal = round_to_decimals(value, decimals);
  if (!decimal.ok()) return value;
  for (; decimal->exponent < 0 && decimal->digits % 10 == 0; ++decimal->exponent) {
    decimal->digits /= 10;
  }
  NumberText text;
  text.write_plain(value < 0 && decimal->digits != 0, *decimal);
  return text;
}

NumberText NumberText::significant(double value, int digits) {
  if (value == 0) return 0;
  if (!std::isfinite(value) || digits < 1 || digits > 17) return value;
  const Expansion expansion(binary_of(value));
  NumberText text;
  text.write_general(
      value < 0, without_trailing_zeros(expansion.rounded(expansion.first_place() + 1 - digits)));
  return text;
}

void NumberText::prepend_digits(std::uint64_t digits) {
  char* first = text_ + begin_;
  const auto prepend_pair = [&first](std::uint32_t pair) {
    first -= 2;
    std::memcpy(first, kPairs.text[pair], 2);
  };
  constexpr std::uint32_t kEightDigits = 100000000;
  for (; digits >= kEightDigits; digits /= kEightDigits) {
    const auto eight = static_cast<std::uint32_t>(digits % kEightDigits);
    prepend_pair(eight % 100);
    prepend_pair(eight % 10000 / 100);
    prepend_pair(eight / 10000 % 100);
    prepend_pair(eight / 1000000);
  }
  auto rest = static_cast<std::uint32_t>(digits);
  for (; rest >= 100; rest /= 100) prepend_pair(rest % 100);
  prepend_pair(rest);
  begin_ = static_cast<std::size_t>(first - text_) + (rest < 10 ? 1 : 0);
}

void NumberText::write_plain(bool minus, Decimal decimal) {
  for (int i = 0; i < decimal.exponent; ++i) prepend('0');
  const std::size_t end = begin_;
  prepend_digits(decimal.digits);
  if (decimal.exponent < 0) {
    const std::size_t point = end - static_cast<std::size_t>(-decimal.exponent) - 1;
    while (begin_ > point) prepend('0');
    char moved = '.';
    for (std::size_t i = point + 1; i-- > begin_;) std::swap(moved, text_[i]);
    prepend(moved);
  }
  if (minus) prepend('-');
}

// Plain from 1e-5 up to 1e16, where every integer that it shows is exact.
void NumberText::write_general(bool minus, Decimal decimal) {
  int decimals = 16;
  for (std::uint64_t least = 10000000000000000; decimals > 0 && decimal.digits < least;
       least /= 10) {
    --decimals;
  }
  const int place = decimal.exponent + decimals;
  if (place < -5 || place >= 16) {
    prepend_digits(static_cast<unsigned>(place < 0 ? -place : place));
    if (place < 0) prepend('-');
    prepend('e');
    decimal.exponent = -decimals;
  }
  write_plain(minus, decimal);
}

}  // namespace gilbert::formats
