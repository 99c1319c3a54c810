// What the tests of the theory and of the analysis share.
#pragma once

#include <doctest/doctest.h>

#include <cmath>
#include <vector>

#include "gilbert/distribution.hpp"

// Exactly as many bytes as were asked for, at the worst alignment.
class TightArena {
 public:
  explicit TightArena(std::size_t bytes) : memory_(bytes + 1), arena_(memory_.data() + 1, bytes) {}
  operator gilbert::Arena&() { return arena_; }

 private:
  std::vector<unsigned char> memory_;
  gilbert::Arena arena_;
};

class Law {
 public:
  explicit Law(const gilbert::DistributionParams& params)
      : arena_(gilbert::Distribution::bytes(params)),
        law_(gilbert::Distribution::create(params, arena_)) {
    CHECK(law_.ok());
  }
  gilbert::DistributionPoint at(double length) const { return *law_->at(length); }
  const gilbert::Distribution* operator->() const { return &*law_; }

 private:
  TightArena arena_;
  gilbert::Result<gilbert::Distribution> law_;
};

// Below 1e-300 a double has too few digits, so the error is taken relative to that.
inline double relative_error(double value, double expected) {
  return std::fabs(value - expected) / std::fmax(std::fabs(expected), 1e-300);
}

// NaN if any of the three errors is.
inline double worst_error(gilbert::DistributionPoint point, gilbert::DistributionPoint expected) {
  const double errors[] = {relative_error(point.pdf, expected.pdf),
                           relative_error(point.cdf, expected.cdf),
                           relative_error(point.survival, expected.survival)};
  double worst = 0;
  for (const double error : errors) worst = error <= worst || std::isnan(worst) ? worst : error;
  return worst;
}
