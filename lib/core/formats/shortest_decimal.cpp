// Giulietti's Schubfach method: scale the interval of reals that round to the double so that it
// holds at least one integer and at most one multiple of ten, then pick among those.
#include "formats/decimal.hpp"
#include "formats/powers_of_ten.hpp"

namespace gilbert::formats {
namespace {

// The integer part of power * x / 2^128, made odd if there is a fraction, so that it compares with
// even numbers as the real value does. The method's proof allows a power that is 4 too large.
std::uint64_t scale(Wide power, std::uint64_t x) {
  const Wide product = multiply_high(power, x);
  return product.high | (product.low > 1 ? 1 : 0);
}

}  // namespace

Decimal without_trailing_zeros(Decimal decimal) {
  if (decimal.digits % 10 != 0) return decimal;
  while (decimal.digits % 10000 == 0) decimal = {decimal.digits / 10000, decimal.exponent + 4};
  while (decimal.digits % 10 == 0) decimal = {decimal.digits / 10, decimal.exponent + 1};
  return decimal;
}

Decimal shortest_decimal(double value) {
  const auto [significand, exponent] = binary_of(value);
  if (significand == 0) return {0, 0};

  // Below a power of two the neighbour is half as far, and the interval 3/4 as wide.
  const bool lopsided = significand == Binary::kHiddenBit && exponent > Binary::kLeastExponent;
  const int place = (exponent * 1262611 - (lopsided ? 524031 : 0)) >> 22;  // floor(log10(width))
  const Wide power = power_of_ten(-place);
  const int shift = exponent + binary_exponent_of_ten_to(-place) + 1;

  // In quarters of 10^place. An odd significand loses ties, so its interval is open.
  const std::uint64_t open = significand & 1U;
  const std::uint64_t lower = scale(power, (4 * significand - (lopsided ? 1 : 2)) << shift) + open;
  const std::uint64_t middle = scale(power, (4 * significand) << shift);
  const std::uint64_t upper = scale(power, (4 * significand + 2) << shift) - open;

  const std::uint64_t tens = middle / 40;
  const bool ten_below = lower <= 40 * tens;
  const bool ten_above = 40 * tens + 40 <= upper;
  if (tens > 0 && ten_below != ten_above) {
    return without_trailing_zeros({tens + (ten_above ? 1 : 0), place + 1});
  }

  const std::uint64_t units = middle / 4;
  const bool below = lower <= 4 * units;
  const bool above = 4 * units + 4 <= upper;
  const bool above_is_nearer = middle + (units & 1U) > 4 * units + 2;
  const bool up = below != above ? above : above_is_nearer;
  return without_trailing_zeros({units + (up ? 1 : 0), place});
}

}  // namespace gilbert::formats
