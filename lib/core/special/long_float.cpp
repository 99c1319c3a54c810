#include "special/long_float.hpp"

#include <algorithm>
#include <climits>

namespace gilbert::math {
namespace {

constexpr std::int64_t kDigitBase = std::int64_t{1} << LongFloat::kDigitBits;
constexpr double kRealBase = kDigitBase;
constexpr int kDigitsOfDouble = 3;

// The most that cutting off digits changes a number, in units of the last digit kept.
constexpr double kCutError = 0.51;
// Covers the roundings of the error bound's own arithmetic.
constexpr double kBoundMargin = 1 + 0x1p-48;

// Splits a column's total into a digit, which it returns, and the carry, which it leaves.
LongFloat::Digit take_digit(std::int64_t& total) {
  const std::int64_t carry = (total + kDigitBase / 2) >> LongFloat::kDigitBits;
  const std::int64_t digit = total - carry * kDigitBase;
  total = carry;
  return static_cast<LongFloat::Digit>(digit);
}

// Replaces a number with the first `columns` digits of its product with a factor. Column i is the
// sum of factor[j] digits[i - 1 - j], which needs only digits before the i-th.
void multiply_digits(LongFloat::Digit* digits, int length, const LongFloat::Digit* factor,
                     int factor_length, int columns) {
  std::int64_t total = 0;
  for (int i = columns - 1; i >= 0; --i) {
    const int end = std::min(i, factor_length);
    for (int j = std::max(i - length, 0); j < end; ++j) {
      total += std::int64_t{factor[j]} * digits[i - 1 - j];
    }
    digits[i] = take_digit(total);
  }
}

// An error bound after its unit has grown by `places` digits. It never underflows to 0.
double in_larger_unit(double error, int places) {
  constexpr int kFarthest = 20;
  return error * power_of_two(-LongFloat::kDigitBits * std::min(places, kFarthest));
}

}  // namespace

void LongFloat::assign(double value) {
  GILBERT_ASSERT(std::isfinite(value) && capacity_ >= kDigitsOfDouble);
  constexpr std::int64_t kHiddenBit = std::int64_t{1} << 52;
  constexpr int kPlacesBelowOne = 39;  // enough to reach the least subnormal
  const int exponent = binary_exponent(value);
  const auto fraction = static_cast<std::int64_t>(to_bits(value) % kHiddenBit);
  const std::int64_t size = exponent < -1022 ? 2 * fraction : kHiddenBit + fraction;
  const int last_bit = exponent - 52 + kPlacesBelowOne * kDigitBits;
  const std::int64_t scale = (value < 0 ? -1 : 1) * (std::int64_t{1} << last_bit % kDigitBits);

  std::int64_t total = size % kDigitBase * scale;
  digits_[2] = take_digit(total);
  total += size / kDigitBase * scale;
  digits_[1] = take_digit(total);
  digits_[0] = static_cast<Digit>(total);
  length_ = kDigitsOfDouble;
  last_place_ = last_bit / kDigitBits - kPlacesBelowOne;
  error_ = 0;
  normalize();
}

void LongFloat::assign(const LongFloat& other) {
  GILBERT_ASSERT(other.length_ <= capacity_);
  std::copy_n(other.digits_, other.length_, digits_);
  length_ = other.length_;
  last_place_ = other.last_place_;
  error_ = other.error_;
}

void LongFloat::add(const LongFloat& other) {
  if (other.is_zero()) return;
  if (is_zero()) last_place_ = other.last_place_;
  // The sum has a place for the carry, and ends where either number's error begins.
  const int first = std::max(first_place(), other.first_place()) + 1;
  int last = std::max(std::min(last_place_, other.last_place_), first + 1 - capacity_);
  if (!is_exact()) last = std::max(last, last_place_);
  if (!other.is_exact()) last = std::max(last, other.last_place_);

  // Index i of the sum has this number's digit i - shift, and the other's i - other_shift.
  const int shift = first - first_place();
  const int other_shift = first - other.first_place();
  const auto digit = [](const Digit* digits, int length, int index) {
    return static_cast<unsigned>(index) < static_cast<unsigned>(length) ? digits[index] : 0;
  };
  const int length = length_, other_length = other.length_;
  std::int64_t total = 0;
  for (int i = first - last; i >= 0; --i) {
    total +=
        digit(digits_, length, i - shift) + digit(other.digits_, other_length, i - other_shift);
    digits_[i] = take_digit(total);
  }

  const auto error_from = [last](const LongFloat& number) {
    if (number.last_place_ >= last) return number.error_;
    return in_larger_unit(number.error_, last - number.last_place_) + kCutError;
  };
  error_ = (error_from(*this) + error_from(other)) * kBoundMargin;
  length_ = first - last + 1;
  last_place_ = last;
  normalize();
}

void LongFloat::add(double value) {
  if (value == 0) return;
  LongFloatOf<kDigitsOfDouble> other;
  other.assign(value);
  add(other);
}

void LongFloat::multiply(const LongFloat& factor) {
  GILBERT_ASSERT(factor.is_exact());
  if (factor.is_zero()) {
    length_ = 0;
    error_ = 0;
    return;
  }
  const int whole_length = length_ + factor.length_;
  const int length = std::min({whole_length, capacity_, is_exact() ? INT_MAX : length_ + 2});
  multiply_digits(digits_, length_, factor.digits_, factor.length_, length);

  if (!is_exact()) {
    const double unit_ratio = power_of_two(kDigitBits * (length - 1 - length_));
    error_ *= std::fabs(factor.leading_digits()) * unit_ratio * kBoundMargin;
  }
  // The first column left out has a product of two digits for each digit of the factor.
  if (length < whole_length && length_ > 0)
    error_ += factor.length_ * kRealBase * kCutError * kCutError;
  last_place_ += factor.last_place_ + (whole_length - length);
  length_ = length;
  normalize();
}

void LongFloat::multiply(double factor) {
  LongFloatOf<kDigitsOfDouble> other;
  other.assign(factor);
  multiply(other);
}

void LongFloat::widen(const LongFloat& other, double multiple) {
  const Bounded size = other.rounded();
  constexpr double kLeastMultiple = 0x1p-400;  // keeps the product from underflowing
  const double error = (std::fabs(size.value) + size.error) * std::max(multiple, kLeastMultiple);
  const int places = binary_exponent(error) / kDigitBits - 2;  // its unit is far below it
  LongFloatOf<1> blur;
  blur.last_place_ = size.exponent / kDigitBits + places;
  blur.error_ = times_power_of_two(error * kBoundMargin, -places * kDigitBits);
  blur.normalize();
  add(blur);
}

int LongFloat::size_exponent() const {
  if (is_zero()) return INT_MIN / 2;
  const Bounded number = rounded();
  return number.exponent + binary_exponent(std::fabs(number.value) + number.error) + 1;
}

int LongFloat::error_exponent() const {
  return is_exact() ? INT_MIN / 2 : last_place_ * kDigitBits + binary_exponent(error_);
}

Bounded LongFloat::rounded() const {
  if (length_ == 0) return {0, error_, last_place_ * kDigitBits};
  const double value = leading_digits();
  const double error = in_larger_unit(error_, length_ - 1) + 3 * kRoundoff * std::fabs(value);
  return {value, error, first_place() * kDigitBits};
}

// The value in units of the first digit, within three roundings.
double LongFloat::leading_digits() const {
  double value = 0;
  for (int i = std::min(length_, kDigitsOfDouble + 1) - 1; i >= 0; --i) {
    value = value / kRealBase + digits_[i];
  }
  return value;
}

// Drops zeros from the front. From the end it drops zeros, or digits far smaller than the error.
void LongFloat::normalize() {
  int zeros = 0;
  while (zeros < length_ && digits_[zeros] == 0) ++zeros;
  if (zeros > 0) std::copy(digits_ + zeros, digits_ + length_, digits_);
  length_ -= zeros;
  for (; is_exact() && length_ > 0 && digits_[length_ - 1] == 0; ++last_place_) --length_;
  for (; error_ > kRealBase * kRealBase; ++last_place_) {
    error_ = error_ / kRealBase + kCutError;
    length_ = std::max(length_ - 1, 0);
  }
}

ExactFactor::ExactFactor(const DoubleDouble& base, double shift, double scale) {
  const DoubleDouble sum = exact_sum(base.hi, shift);
  assign(sum.hi);
  add(sum.lo);
  add(base.lo);
  multiply(scale);
}

Bounded quotient(const LongFloat& above, const LongFloat& below) {
  const Bounded divisor = below.rounded();
  if (!divisor.within(kErrorGoal) || divisor.value == 0) return {};
  const double divisor_error = divisor.error / std::fabs(divisor.value) + kRoundoff;
  return times(above.rounded(), {1 / divisor.value, -divisor.exponent}, divisor_error);
}

}  // namespace gilbert::math
