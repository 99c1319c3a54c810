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
  Samples samples(std::size_t count) const {
    const sampling::Method& method = *sampling::method_for(model);
    std::vector<unsigned char> memory(method.bytes(setup()) + 1);
    Arena arena(memory.data() + 1, memory.size() - 1);
    void* state = method.create(setup(), arena);
    method.start_block(state, seed, block);

    Samples samples;
    while (samples.size() < count) {
      sampling::Outcome batch[sampling::kMaxBatch];
      method.draw(state, {batch, sampling::kMaxBatch});
      for (const sampling::Outcome bin : batch) samples.push_back(sampling::seeds_of(bin));
    }
    samples.resize(count);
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

// A right sampler fails a check against this with a chance of 6e-5.
inline constexpr double kSigmas = 4;

}  // namespace gilbert::test
