#include "base/square_root.hpp"

#include <cstdint>
#include <cstring>

namespace gilbert::math {

double sqrt_by_digits(double x) {
  constexpr std::uint64_t kOne = std::uint64_t{1} << 52U;
  constexpr std::uint64_t kInfinityBits = 0x7ff * kOne;
  std::uint64_t rest = 0;
  std::memcpy(&rest, &x, sizeof rest);
  if (rest << 1U == 0 || rest == kInfinityBits) return x;
  if (rest > kInfinityBits) return __builtin_nan("");  // it is negative, or not a number

  // x is rest 2^(exponent - 2098), with rest from 2^52 up and an even exponent.
  auto exponent = static_cast<std::uint32_t>(rest >> 52U);
  if (exponent == 0) exponent = 1;
  rest -= (exponent - 1) * kOne;
  for (exponent += 1023; rest < kOne || exponent % 2 != 0; --exponent) rest *= 2;

  // One bit of the root at a time. After each, `rest` is what its square leaves, scaled up.
  std::uint64_t twice_root = 0;
  for (std::uint64_t bit = kOne; bit != 0; bit /= 2) {
    if (rest >= twice_root + bit) {
      rest -= twice_root + bit;
      twice_root += 2 * bit;
    }
    rest *= 2;
  }
  // No root lies halfway between two doubles. Its leading bit adds 1 to the exponent.
  const std::uint64_t bits =
      (exponent / 2 - 1) * kOne + twice_root / 2 + (rest > twice_root ? 1 : 0);
  std::memcpy(&x, &bits, sizeof x);
  return x;
}

}  // namespace gilbert::math
