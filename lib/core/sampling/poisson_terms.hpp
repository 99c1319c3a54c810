// The Poisson probabilities in order, also where the first of them underflow.
#pragma once

#include "base/arithmetic.hpp"

namespace gilbert::sampling {

class PoissonTerms {
 public:
  explicit PoissonTerms(double mean);

  // P(0) at the first call, then P(1), and so on.
  double next();
  // Whether the last term was 0, and all further ones are too.
  bool is_spent() const { return spent_; }

 private:
  double mean_;
  double n_ = 0;
  double mantissa_ = 0;  // the coming term is mantissa_ 2^exponent_
  int exponent_;
  bool spent_ = false;
};

}  // namespace gilbert::sampling
