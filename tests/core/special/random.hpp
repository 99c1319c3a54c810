// Seeded arguments for the tests and the benchmark. The std:: distributions differ between
// libraries.
#pragma once

#include <cmath>
#include <random>

namespace gilbert::test {

class Random {
 public:
  double uniform(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_() >> 11U) * 0x1p-53;
  }
  double log_uniform(double low, double high) {
    return std::exp(uniform(std::log(low), std::log(high)));
  }
  double either(double one, double other) { return uniform(0, 1) < 0.5 ? one : other; }

 private:
  std::mt19937_64 engine_{1};
};

}  // namespace gilbert::test
