#include "sampling/poisson_terms.hpp"

#include <algorithm>

#include "special/elementary.hpp"

namespace gilbert::sampling {
namespace {

constexpr double kLn2 = 0.6931471805599453;
// Past this mean, every term that a tally can reach is 0.
constexpr double kLargestMean = 1e9;
constexpr int kRescaleBits = 500;

}  // namespace

PoissonTerms::PoissonTerms(double mean)
    : mean_(std::min(mean, kLargestMean)), exponent_(-static_cast<int>(mean_ / kLn2)) {
  mantissa_ = math::exp(-exponent_ * kLn2 - mean_);
}

double PoissonTerms::next() {
  const double term = math::times_power_of_two(mantissa_, exponent_);
  spent_ = term == 0 && n_ > mean_;
  n_ += 1;
  mantissa_ *= mean_ / n_;
  if (mantissa_ > 0x1p500) {
    mantissa_ = math::times_power_of_two(mantissa_, -kRescaleBits);
    exponent_ += kRescaleBits;
  }
  return term;
}

}  // namespace gilbert::sampling
