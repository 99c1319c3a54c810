#include "theory/wide_number.hpp"

#include <algorithm>
#include <cmath>

#include "special/floating.hpp"

namespace gilbert::theory {

WideNumber::WideNumber(double value, int exponent) : exponent_(0) {
  constexpr int kExponentOfZero = -(1 << 29);  // so that a zero is the smaller term of any sum
  mantissa_ = std::frexp(value, &exponent_);
  exponent_ = value == 0 ? kExponentOfZero : exponent_ + exponent;
}

double WideNumber::rounded() const { return math::times_power_of_two(mantissa_, exponent_); }

WideNumber WideNumber::operator+(const WideNumber& other) const {
  const int larger = std::max(exponent_, other.exponent_);
  return {math::times_power_of_two(mantissa_, exponent_ - larger) +
              math::times_power_of_two(other.mantissa_, other.exponent_ - larger),
          larger};
}

WideNumber WideNumber::operator*(const WideNumber& other) const {
  return {mantissa_ * other.mantissa_, exponent_ + other.exponent_};
}

}  // namespace gilbert::theory
