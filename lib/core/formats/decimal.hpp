// Exact conversions between doubles and decimals. They use integers alone, so every target agrees.
#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

#include "base/arithmetic.hpp"
#include "gilbert/status.hpp"

namespace gilbert::formats {

// digits * 10^exponent
struct Decimal {
  std::uint64_t digits;
  int exponent;
};

// significand * 2^exponent
struct Binary {
  static constexpr int kFractionBits = 52;
  static constexpr int kLeastExponent = -1074;
  static constexpr std::uint64_t kHiddenBit = std::uint64_t{1} << kFractionBits;

  std::uint64_t significand;
  int exponent;
};

// The magnitude of a finite double.
inline Binary binary_of(double value) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  const std::uint64_t fraction = bits & (Binary::kHiddenBit - 1);
  const auto biased = static_cast<int>((bits >> Binary::kFractionBits) & 0x7ffU);
  if (biased == 0) return {fraction, Binary::kLeastExponent};
  return {fraction | Binary::kHiddenBit, Binary::kLeastExponent + biased - 1};
}

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

// The digits must not be 0.
Decimal without_trailing_zeros(Decimal decimal);

// Of the decimals with fewest digits that read back as the magnitude of a finite `value`, the
// nearest. Its digits do not end in 0, unless they are 0.
Decimal shortest_decimal(double value);

// Reads all of `text`, such as "-12", ".5" or "1.5E+3", to the nearest double, ties to even. Fails
// with GILBERT_DOMAIN for any other form, and with GILBERT_OVERFLOW.
Result<double> parse_number(std::string_view text);

// Whether parse_number would get past the form of the text. It takes far less stack.
bool has_form_of_number(std::string_view text);

// Every decimal digit of a binary number with up to 54 bits and an exponent from -1075 to 971.
class Expansion {
 public:
  explicit Expansion(Binary number);

  // The digit that counts 10^place.
  unsigned digit(int place) const;
  // The places of the first and last digits that are not 0. The number must not be 0.
  int first_place() const;
  int last_place() const;
  // The nearest multiple of 10^place, ties to even. It must have at most 19 digits.
  Decimal rounded(int place) const;

 private:
  void multiply(std::uint32_t factor);

  static constexpr int kLimbDigits = 9;
  static constexpr std::uint32_t kLimbBase = 1000000000;

  std::uint32_t limbs_[86];  // least first; 2^54 * 5^1075 has 768 digits
  int size_ = 0;
  int unit_place_ = 0;
};

}  // namespace gilbert::formats
