#include <doctest/doctest.h>

#include <cmath>

#include "heavy.hpp"
#include "sampling/isotropic/disc_ring.hpp"
#include "sampling/plain.hpp"
#include "sampling/replay.hpp"
#include "sampling/samples.hpp"
#include "special/elementary.hpp"

namespace gilbert::test {
namespace {

TEST_CASE("the float sine is within 1.5e-7 of libm's") {
  double worst = 0;
  for (int step = -100000; step <= 100000; ++step) {
    const float v = static_cast<float>(step) / 100000;
    worst = std::max(worst, std::fabs(sampling::quarter_sine(v) - std::sin(math::kPi / 2 * v)));
  }
  CHECK(worst < 1.5e-7);
}

HEAVY_TEST_CASE("the isotropic sampler agrees with the oracle sample by sample") {
  constexpr std::size_t kCount = 20000;
  for (Draw draw{Model::isotropic}; draw.block < 5; ++draw.block) {
    const Samples samples = draw.samples(kCount);
    CHECK(samples == plain::replay_discs(draw.seed, draw.block, kCount));
    CHECK(*std::max_element(samples.begin(), samples.end()) > 3 * sampling::kRingSeeds);
  }
}

HEAVY_TEST_CASE("rings of seeds give the same distribution as seeds drawn one by one") {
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
  CHECK(std::fabs(two_sample_score(ours, theirs)) < kSigmas);
}

// Lines that could stop the ray before x number 2 x^2 / pi, among the disc's pi x^2 seeds.
HEAVY_TEST_CASE("one seed stops an isotropic ray with chance 2 / pi^2") {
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
