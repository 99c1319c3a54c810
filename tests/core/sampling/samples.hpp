// A sampler's own values of N, in the order in which it draws them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "sampling/kernels.hpp"
#include "sampling/method.hpp"

namespace gilbert::test {

using Samples = std::vector<std::uint32_t>;

struct Draw {
  Model model;
  double q = 0.5;
  std::uint32_t max_seeds = 10000;
  Kernel kernel = sampling::fastest_kernel();
  std::uint64_t seed = 1;
  std::uint64_t block = 0;

  sampling::Setup setup() const {
    return {static_cast<std::uint64_t>((1 - q) * 0x1p53), max_seeds, kernel};
  }

  // The arena has exactly the size that the sampler asks for, and is misaligned.
  std::vector<sampling::Outcome> outcomes(std::size_t count) const {
    const sampling::Method& method = *sampling::method_for(model);
    std::vector<unsigned char> memory(method.bytes(setup()) + 1);
    Arena arena(memory.data() + 1, memory.size() - 1);
    void* state = method.create(setup(), arena);
    method.start_block(state, seed, block);

    std::vector<sampling::Outcome> outcomes(count + sampling::kMaxBatch);
    for (std::size_t i = 0; i < count; i += sampling::kMaxBatch) {
      method.draw(state, {&outcomes[i], sampling::kMaxBatch});
    }
    outcomes.resize(count);
    return outcomes;
  }

  Samples samples(std::size_t count) const {
    Samples samples = outcomes(count);
    for (std::uint32_t& n : samples) n = sampling::seeds_of(n);
    return samples;
  }
};

// Element n - 1 counts the samples with N = n. The last also takes all that are larger.
inline std::vector<double> histogram(const Samples& samples, std::uint32_t bins) {
  std::vector<double> counts(bins);
  for (const std::uint32_t n : samples) counts[std::min(n, bins) - 1] += 1;
  return counts;
}

// A chi-squared statistic as a standard normal variate (Wilson and Hilferty).
inline double normal_score(double chi_squared, double degrees) {
  const double variance = 2 / (9 * degrees);
  return (std::cbrt(chi_squared / degrees) - 1 + variance) / std::sqrt(variance);
}

// The same for the difference between two histograms of equal totals.
inline double two_sample_score(const std::vector<double>& a, const std::vector<double>& b) {
  double chi_squared = 0;
  for (std::size_t i = 0; i < a.size(); ++i)
    chi_squared += std::pow(a[i] - b[i], 2) / (a[i] + b[i]);
  return normal_score(chi_squared, static_cast<double>(a.size() - 1));
}

// A right sampler fails a check against this with a chance of 6e-5.
inline constexpr double kSigmas = 4;

inline double sigmas_apart(Estimate a, Estimate b) {
  return std::fabs(a.value - b.value) / std::hypot(a.error, b.error);
}

}  // namespace gilbert::test
