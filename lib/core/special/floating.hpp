// The bits of a double, exact scaling and rounding, and polynomials.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>

#include "base/arithmetic.hpp"

namespace gilbert::math {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
inline constexpr double kRoundoff = 0x1p-53;  // the relative error of one operation

inline std::uint64_t to_bits(double x) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &x, sizeof bits);
  return bits;
}

inline double from_bits(std::uint64_t bits) {
  double x = 0;
  std::memcpy(&x, &bits, sizeof x);
  return x;
}

// For n from -1022 to 1023.
inline double power_of_two(int n) { return from_bits(static_cast<std::uint64_t>(n + 1023) << 52); }

// The n with 2^n <= |x| < 2^(n+1). It is -1023 for zero and the subnormals.
inline int binary_exponent(double x) { return static_cast<int>(to_bits(x) >> 52 & 0x7ff) - 1023; }

// x 2^n for any n. Unlike ldexp it is inline and leaves errno alone.
inline double times_power_of_two(double x, int n) {
  if (n >= -1022 && n <= 1023) return x * power_of_two(n);
  const int limited = n < -3000 ? -3000 : (n > 3000 ? 3000 : n);
  const double third = power_of_two(limited / 3);
  return x * third * third * power_of_two(limited - 2 * (limited / 3));
}

// Ties go to even. For |x| up to 2^51.
constexpr double nearest_integer(double x) { return (x + 0x1.8p52) - 0x1.8p52; }

// True for the infinities too. Unlike floor, it needs no call on any target.
inline bool is_whole(double x) {
  const double size = std::fabs(x);
  return size >= 0x1p52 || (size + 0x1p52) - 0x1p52 == size;
}

// c[0] + c[1] x + ..., as two interleaved Horner chains, which halves the latency.
template <std::size_t N>
double polynomial(const double (&c)[N], double x) {
  const double square = x * x;
  double upper = c[N - 1];
  double lower = c[N - 2];
  for (std::size_t i = N - 2; i >= 2; i -= 2) {
    upper = upper * square + c[i - 1];
    lower = lower * square + c[i - 2];
  }
  return N % 2 == 0 ? upper * x + lower : (upper * square + lower * x) + c[0];
}

}  // namespace gilbert::math
