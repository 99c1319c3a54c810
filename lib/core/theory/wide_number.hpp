// Non-negative numbers with an int for an exponent. A moment of high order is the product of a
// factorial and a power that each leave a double's range long before the moment does.
#pragma once

#include "base/arithmetic.hpp"

namespace gilbert::theory {

class WideNumber {
 public:
  WideNumber() = default;
  WideNumber(double value, int exponent = 0);

  double rounded() const;

  WideNumber operator+(const WideNumber& other) const;
  WideNumber operator*(const WideNumber& other) const;

 private:
  double mantissa_;
  int exponent_;
};

}  // namespace gilbert::theory
