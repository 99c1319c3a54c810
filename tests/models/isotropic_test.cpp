#include <doctest/doctest.h>

#include <cmath>

#include "models/plain.hpp"
#include "models/replay.hpp"
#include "models/samples.hpp"
#include "sampling/disc_ring.hpp"
#include "special/elementary.hpp"

namespace gilbert::test {
namespace {

double mean_length(double seeds) {
  return std::exp(std::lgamma(seeds + 0.5) - std::lgamma(seeds)) / math::kSqrtPi;
}

// The sampler's estimates of length, minus those of the oracle on the same words.
struct Differences {
  int count = 0;
  double sum = 0;
  double squares = 0;
  std::uint32_t most_seeds = 0;

  void add_block(std::uint64_t block, std::size_t samples) {
    Draw draw{Model::isotropic};
    draw.block = block;
    plain::ReplayedDiscs source(draw.seed, block);
    plain::Growth growth(Model::isotropic);
    for (const std::uint32_t n : draw.samples(samples)) {
      source.start_sample();
      const std::uint32_t expected = growth.count_seeds(source);
      most_seeds = std::max(most_seeds, n);
      if (n == expected) continue;
      const double difference = mean_length(n) - mean_length(expected);
      ++count;
      sum += difference;
      squares += difference * difference;
    }
  }
};

TEST_CASE("the float sine is within 1.5e-7 of libm's") {
  double worst = 0;
  for (int step = -100000; step <= 100000; ++step) {
    const float v = static_cast<float>(step) / 100000;
    worst = std::max(worst, std::fabs(sampling::quarter_sine(v) - std::sin(math::kPi / 2 * v)));
  }
  CHECK(worst < 1.5e-7);
}

TEST_CASE("the isotropic sampler agrees with the oracle sample by sample") {
  Differences differences;
  for (std::uint64_t block = 0; block < 5; ++block) differences.add_block(block, 20000);
  CHECK(differences.count == 0);
  CHECK(differences.most_seeds > 4 * sampling::kRingSeeds);
}

// It takes minutes. Run it with: models_tests --no-skip --test-case='rounding*'
TEST_CASE("rounding moves the isotropic mean by less than 1e-7" * doctest::skip()) {
  constexpr std::size_t kBlocks = 2000;
  constexpr std::size_t kBlockSize = 100000;
  Differences differences;
  for (std::uint64_t block = 0; block < kBlocks; ++block) differences.add_block(block, kBlockSize);
  const double bias = differences.sum / (kBlocks * kBlockSize);
  const double error = std::sqrt(differences.squares) / (kBlocks * kBlockSize);
  MESSAGE(differences.count, " samples differ; bias ", bias, ", standard error ", error);
  CHECK(std::fabs(bias) + kSigmas * error < 1e-7);
}

TEST_CASE("rings of seeds give the same distribution as seeds drawn one by one") {
  constexpr std::size_t kCount = 200000;
  constexpr std::uint32_t kBins = 50;
  plain::Random random(4);
  plain::Growth growth(Model::isotropic);
  Samples plain(kCount);
  for (std::uint32_t& n : plain) {
    plain::DiscSeeds source(random);
    n = growth.count_seeds(source, kBins);
  }

  const std::vector<double> theirs = histogram(plain, kBins);
  const std::vector<double> ours = histogram(Draw{Model::isotropic}.samples(kCount), kBins);
  double chi_squared = 0;
  for (std::size_t n = 0; n < kBins; ++n) {
    chi_squared += std::pow(ours[n] - theirs[n], 2) / (ours[n] + theirs[n]);
  }
  CHECK(std::fabs(normal_score(chi_squared, kBins - 1)) < kSigmas);
}

// Lines that could stop the ray before x number 2 x^2 / pi, among the disc's pi x^2 seeds.
TEST_CASE("one seed stops an isotropic ray with chance 2 / pi^2") {
  constexpr std::size_t kCount = 1000000;
  constexpr double kChance = 2 / (math::kPi * math::kPi);
  const double share = histogram(Draw{Model::isotropic}.samples(kCount), 2)[0] / kCount;
  CHECK(std::fabs(share - kChance) < kSigmas * std::sqrt(kChance * (1 - kChance) / kCount));
}

TEST_CASE("two lines that cross at the same distance are both tried") {
  std::uint32_t words[sampling::kRingWords];
  plain::Random random(5);
  sampling::DiscRing ring{};
  const sampling::DiscRay ray{0, 0, 1, 0};
  const sampling::Crossing limit{0.5F, 0};
  sampling::Crossing first = limit;
  while (first.distance == limit.distance) {
    for (std::size_t i = 0; i < sampling::kRingWords; ++i) {
      words[i] = i % 2 == 0 ? random.word() : words[i - 1];  // seeds come in identical pairs
    }
    ring.scatter(words, 0, 1);
    first = ring.next_threat(ray, {}, limit, 0);
  }
  const sampling::Crossing second = ring.next_threat(ray, first, limit, 0);
  CHECK(second.distance == first.distance);
  CHECK(second.seed == first.seed + 1);
}

}  // namespace
}  // namespace gilbert::test
