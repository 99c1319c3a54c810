// Powers of ten to 128 bits, from a table of 632 bytes.
#pragma once

#include <cstdint>

namespace gilbert::formats {

struct Wide {
  std::uint64_t high, low;
};

constexpr Wide multiply(std::uint64_t a, std::uint64_t b) {
  constexpr std::uint64_t kHalf = 0xffffffffU;
  const std::uint64_t low = (a & kHalf) * (b & kHalf);
  const std::uint64_t middle = (a >> 32U) * (b & kHalf) + (low >> 32U);
  const std::uint64_t other = (a & kHalf) * (b >> 32U) + (middle & kHalf);
  return {(a >> 32U) * (b >> 32U) + (middle >> 32U) + (other >> 32U), a * b};
}

// floor(a * b / 2^64)
constexpr Wide multiply_high(Wide a, std::uint64_t b) {
  const Wide upper = multiply(a.high, b);
  const std::uint64_t low = upper.low + multiply(a.low, b).high;
  return {upper.high + (low < upper.low ? 1 : 0), low};
}

// floor(log2(10^n)) for |n| < 1200
constexpr int binary_exponent_of_ten_to(int n) { return (n * 1741647) >> 19; }

// 10^n scaled by a power of two into [2^127, 2^128), too large by at most 3. -351 <= n <= 350.
Wide power_of_ten(int n);

}  // namespace gilbert::formats
