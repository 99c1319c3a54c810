// The full model's samples, against the paper's algorithms and against what is known exactly.
#include <doctest/doctest.h>

#include <numeric>

#include "heavy.hpp"
#include "sampling/exact.hpp"
#include "sampling/full/paper.hpp"
#include "sampling/full/replay.hpp"
#include "sampling/samples.hpp"

namespace gilbert::test {
namespace {

using sampling::Outcome;

double share_above(const Samples& samples, std::uint32_t n) {
  const auto above = std::count_if(samples.begin(), samples.end(), [&](auto m) { return m > n; });
  return static_cast<double>(above) / static_cast<double>(samples.size());
}

Estimate proportion(double share, std::size_t trials) {
  return {share, std::sqrt(share * (1 - share) / static_cast<double>(trials))};
}

Samples efficient_samples(double q, std::size_t count) {
  paper::Uniform uniform(7);
  std::vector<paper::Seed> room(4000);
  Samples samples(count);
  for (auto& n : samples) n = paper::seeds_to_block(q, uniform, {room.data(), room.size()});
  return samples;
}

// The paper's `block` takes exponential time as q grows, so there are fewer samples there.
TEST_CASE("every kernel agrees with the paper's block sample by sample") {
  const std::pair<double, std::size_t> cases[] = {{0, 1024},    {0.1, 4096},  {1.0 / 3, 8192},
                                                  {0.5, 65536}, {0.75, 8192}, {0.85, 256}};
  std::uint32_t largest = 0;
  for (const auto& [share, count] : cases) {
    const double q = share;
    CAPTURE(q);
    const std::vector<Outcome> oracle = paper::replay_squares(q, 5, 9, count);
    largest =
        std::max(largest, sampling::seeds_of(*std::max_element(oracle.begin(), oracle.end())));
    for (const Kernel kernel : sampling::kKernels) {
      if (!sampling::can_run(kernel)) continue;
      CAPTURE(static_cast<int>(kernel));
      CHECK(Draw{Model::full, q, 10000, kernel, 5, 9}.outcomes(count) == oracle);
    }
  }
  CHECK(largest > 600);  // enough rings for the coordinates to be halved twice
}

HEAVY_TEST_CASE("the kernels agree among dense seeds, where the oracle is too slow") {
  const auto scalar = Draw{Model::full, 0.97, 1000000, Kernel::scalar}.outcomes(512);
  for (const Kernel kernel : sampling::kKernels) {
    if (!sampling::can_run(kernel)) continue;
    CHECK(Draw{Model::full, 0.97, 1000000, kernel}.outcomes(512) == scalar);
  }
}

HEAVY_TEST_CASE("rings of seeds give the distribution of the paper's efficient method") {
  constexpr std::size_t kCount = 200000;
  constexpr std::uint32_t kBins = 30;
  for (const double q : {0.3, 0.5, 0.65}) {
    CAPTURE(q);
    const auto ours = histogram(Draw{Model::full, q}.samples(kCount), kBins);
    const auto theirs = histogram(efficient_samples(q, kCount), kBins);
    CHECK(std::fabs(two_sample_score(ours, theirs)) < kSigmas);
  }
}

HEAVY_TEST_CASE("the paper's obvious method gives the same coefficients") {
  constexpr std::size_t kCount = 100000;
  const Samples ours = Draw{Model::full}.samples(kCount);
  paper::Uniform uniform(11);
  for (const std::uint32_t n : {1U, 2U, 3U, 5U, 10U, 25U}) {
    CAPTURE(n);
    std::vector<paper::Seed> seeds(n);
    double reached = 0;
    for (std::size_t trial = 0; trial < kCount; ++trial) {
      reached += paper::reaches_centre(0.5, uniform, {seeds.data(), n}) ? 1 : 0;
    }
    CHECK(sigmas_apart(proportion(reached / kCount, kCount),
                       proportion(share_above(ours, n), kCount)) < kSigmas);
  }
}

HEAVY_TEST_CASE("the exact coefficients are the paper's at q = 1/2, and are observed at any q") {
  CHECK(sampling::exact_coefficient(1, 0.5) == 3.0 / 4);
  CHECK(sampling::exact_coefficient(2, 0.5) == 7.0 / 12);
  CHECK(sampling::exact_coefficient(3, 0.5) == 7.0 / 15);
  constexpr std::size_t kCount = 500000;
  for (const double q : {0.0, 0.2, 0.5, 0.7}) {
    const Samples samples = Draw{Model::full, q}.samples(kCount);
    for (std::uint32_t n = 1; n <= sampling::kExactCoefficients; ++n) {
      const Estimate exact = proportion(sampling::exact_coefficient(n, 1 - q), kCount);
      CHECK(sigmas_apart({share_above(samples, n), 0}, exact) < kSigmas);
    }
  }
}

HEAVY_TEST_CASE("simple samples come with their exact chances") {
  constexpr std::size_t kCount = 1000000;
  for (const double q : {0.25, 0.5, 0.75}) {
    CAPTURE(q);
    // The last bin takes what is not simple.
    std::vector<double> chances(sampling::kSimpleBins + 1);
    sampling::simple_chances(1 - q, {chances.data(), sampling::kSimpleBins});
    chances.back() = 1 - std::accumulate(chances.begin(), chances.end(), 0.0);
    std::vector<double> counts(chances.size());
    for (const Outcome bin : Draw{Model::full, q}.outcomes(kCount)) {
      counts[std::min(bin, sampling::kSimpleBins)] += 1;
    }
    double chi_squared = 0;
    double degrees = -1;
    for (std::size_t bin = 0; bin < counts.size(); ++bin) {
      const double expected = chances[bin] * kCount;
      if (expected < 20) continue;
      chi_squared += std::pow(counts[bin] - expected, 2) / expected;
      degrees += 1;
    }
    CHECK(std::fabs(normal_score(chi_squared, degrees)) < kSigmas);
  }
}

HEAVY_TEST_CASE("just the samples that pass max_seeds are censored") {
  constexpr std::size_t kCount = 200000;
  const Samples whole =
      Draw{Model::full, 0.5, 10000, sampling::fastest_kernel(), 2}.samples(kCount);
  for (const std::uint32_t max_seeds : {4U, 11U, 16U, 33U, 70U}) {
    CAPTURE(max_seeds);
    const Samples cut = Draw{Model::full, 0.5, max_seeds}.samples(kCount);
    CHECK(*std::max_element(cut.begin(), cut.end()) == max_seeds + 1);
    CHECK(sigmas_apart(proportion(share_above(cut, max_seeds), kCount),
                       proportion(share_above(whole, max_seeds), kCount)) < kSigmas);
  }
}

}  // namespace
}  // namespace gilbert::test
