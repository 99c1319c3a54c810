// Arithmetic on unevaluated sums of two doubles, good to about 2^-102 an operation. Products use
// Dekker's splitting, so they need no fused multiply-add, and factors below 2^996.
// Operands go by reference: by value, GCC copies them several times over on a Cortex-M.
#pragma once

#include "base/arithmetic.hpp"

namespace gilbert::math {

struct DoubleDouble {
  double hi, lo;

  DoubleDouble() = default;
  constexpr DoubleDouble(double high, double low = 0) : hi(high), lo(low) {}
};

// a + b without error, given |a| >= |b| or a = 0.
constexpr DoubleDouble ordered_sum(double a, double b) {
  const double sum = a + b;
  return {sum, b - (sum - a)};
}

constexpr DoubleDouble exact_sum(double a, double b) {
  const double sum = a + b;
  const double b_part = sum - a;
  return {sum, (a - (sum - b_part)) + (b - b_part)};
}

// Two halves of at most 26 bits each, so that a product of halves is exact.
constexpr DoubleDouble split(double a) {
  const double shifted = (0x1p27 + 1) * a;
  const double high = shifted - (shifted - a);
  return {high, a - high};
}

constexpr DoubleDouble exact_product(double a, double b) {
  const DoubleDouble x = split(a);
  const DoubleDouble y = split(b);
  const double product = a * b;
  return {product, ((x.hi * y.hi - product) + x.hi * y.lo + x.lo * y.hi) + x.lo * y.lo};
}

// x times a power of two, without error.
constexpr double scaled(double x, double power) { return x * power; }
constexpr DoubleDouble scaled(const DoubleDouble& x, double power) {
  return {x.hi * power, x.lo * power};
}

constexpr DoubleDouble operator-(const DoubleDouble& a) { return {-a.hi, -a.lo}; }

constexpr DoubleDouble operator+(const DoubleDouble& a, double b) {
  const DoubleDouble sum = exact_sum(a.hi, b);
  return ordered_sum(sum.hi, sum.lo + a.lo);
}

// The error is relative to |a| + |b|, not to a sum that cancels.
constexpr DoubleDouble operator+(const DoubleDouble& a, const DoubleDouble& b) {
  const DoubleDouble sum = exact_sum(a.hi, b.hi);
  return ordered_sum(sum.hi, sum.lo + (a.lo + b.lo));
}

constexpr DoubleDouble operator-(const DoubleDouble& a, double b) { return a + -b; }
constexpr DoubleDouble operator-(const DoubleDouble& a, const DoubleDouble& b) { return a + -b; }

constexpr DoubleDouble operator*(const DoubleDouble& a, double b) {
  const DoubleDouble product = exact_product(a.hi, b);
  return ordered_sum(product.hi, product.lo + a.lo * b);
}

constexpr DoubleDouble operator*(const DoubleDouble& a, const DoubleDouble& b) {
  const DoubleDouble product = exact_product(a.hi, b.hi);
  return ordered_sum(product.hi, product.lo + (a.hi * b.lo + a.lo * b.hi));
}

constexpr DoubleDouble operator/(const DoubleDouble& a, const DoubleDouble& b) {
  const double quotient = a.hi / b.hi;
  const DoubleDouble back = exact_product(quotient, b.hi);
  const double remainder = ((a.hi - back.hi) - back.lo) + (a.lo - quotient * b.lo);
  return ordered_sum(quotient, remainder / b.hi);
}

}  // namespace gilbert::math
