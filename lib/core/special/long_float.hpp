// Floating-point numbers of hundreds of digits, for sums that cancel more than a DoubleDouble can
// bear. Each carries a bound on its own error, so a result is either right or known to be vague.
#pragma once

#include <cstdint>

#include "special/bounded.hpp"

namespace gilbert::math {

class LongFloat {
 public:
  // Digits have a sign and lie within half the base of 0, so subtraction needs no code of its own.
  // With 28 bits, hundreds of their products add up within 64.
  using Digit = std::int32_t;
  static constexpr int kDigitBits = 28;

  // The number lives in `digits`, and starts as 0. It is exact for as long as it fits. After that,
  // up to five of the digits go to rounding errors and leading zeros.
  LongFloat(Digit* digits, int capacity) : digits_(digits), capacity_(capacity) {}
  LongFloat(const LongFloat&) = delete;
  LongFloat& operator=(const LongFloat&) = delete;

  // For a finite value.
  void assign(double value);
  // For a number of no greater length than this one's capacity.
  void assign(const LongFloat& other);

  void add(const LongFloat& other);
  void add(double value);
  // For an exact factor.
  void multiply(const LongFloat& factor);
  void multiply(double factor);

  // Makes room for an error of `multiple` times the size of `other`.
  void widen(const LongFloat& other, double multiple);

  // The value and its error add up to less than 2^size_exponent().
  int size_exponent() const;
  // The error is at least 2^error_exponent(), unless the number is exact.
  int error_exponent() const;

  Bounded rounded() const;

 private:
  bool is_exact() const { return error_ == 0; }
  bool is_zero() const { return length_ == 0 && is_exact(); }
  int first_place() const { return last_place_ + length_ - 1; }
  double leading_digits() const;
  void normalize();

  Digit* digits_;  // the most significant first
  int capacity_;
  int length_ = 0;
  int last_place_ = 0;  // the last digit counts units of base^last_place_
  double error_ = 0;    // in those units
};

// A LongFloat with room of its own, of which it uses `capacity` digits.
template <int kRoom>
class LongFloatOf : public LongFloat {
 public:
  explicit LongFloatOf(int capacity = kRoom) : LongFloat(room_, capacity) {
    GILBERT_ASSERT(capacity <= kRoom);
  }

 private:
  Digit room_[static_cast<std::size_t>(kRoom)];
};

// (base + shift) scale, without error: what the terms of a series are multiplied by.
class ExactFactor : public LongFloatOf<48> {
 public:
  // The sum may span 43 digits, which any double and a whole shift do, but not any DoubleDouble.
  static bool can_hold(const DoubleDouble& base) {
    return base.lo == 0 || size_of(base) < 0x1p60 || std::fabs(base.lo) > 0x1p-60;
  }

  // For a whole shift below 2^53.
  ExactFactor(const DoubleDouble& base, double shift, double scale);
};

// above / below. Nothing is known of it unless `below` has a dozen good digits.
Bounded quotient(const LongFloat& above, const LongFloat& below);

}  // namespace gilbert::math
