#include "analysis/quantile_error.hpp"

#include <algorithm>

#include "sampling/appraisal.hpp"
#include "special/floating.hpp"

namespace gilbert::analysis {
namespace {

constexpr double kErrorsAway = 5;
constexpr double kClearMiss = 4.5;
constexpr int kMostWidenings = 128;

}  // namespace

double QuantileError::length() const { return quantile_ + side_ * kErrorsAway * error_; }

bool QuantileError::advise(const SimulatedPoint& point) {
  // The smaller of the cdf and the survival has the more digits.
  const bool low = level_ < 0.5;
  const double over_level = low ? point.cdf.value - level_ : 1 - level_ - point.survival.value;
  const double error = low ? point.cdf.error : point.survival.error;
  const double miss = side_ * over_level;
  if (error == math::kInfinity || widenings_ == kMostWidenings) {
    error_ = math::kInfinity;
    return false;
  }

  if (side_ == 0) {
    // Few samples can leave a hole in the density, which would make the guess needlessly wide.
    const double density = std::max(point.pdf.value, std::min(level_, 1 - level_) / (4 * mean_));
    error_ = std::clamp(error / density, sampling::kSumAccuracy * quantile_, quantile_);
    side_ = 1;
  } else if (miss < kClearMiss * error) {
    ++widenings_;
    error_ *= miss > 0 ? std::clamp(kErrorsAway * error / miss, 1.1, 2.0) : 2;
  } else if (side_ == 1) {
    side_ = -1;
  } else {
    return false;
  }
  return length() > 0;
}

}  // namespace gilbert::analysis
