// The law of the full model's samples, against the paper's algorithms and what is known exactly.
// Each check has a false-alarm rate of 6e-5.
#include <doctest/doctest.h>

#include "heavy.hpp"
#include "sampling/exact.hpp"
#include "sampling/full/drawing.hpp"
#include "sampling/full/paper.hpp"

namespace gilbert::test {
namespace {

// Of the samples, the share with N > n.
double share_above(const sampling::Tally& tally, std::uint32_t n) {
  std::uint64_t above = tally.samples();
  for (std::uint32_t m = 1; m <= n; ++m) above -= tally.count(m);
  return static_cast<double>(above) / static_cast<double>(tally.samples());
}

Estimate proportion(double share, std::uint64_t trials) {
  return {share, std::sqrt(share * (1 - share) / static_cast<double>(trials))};
}

void check_first_coefficients(const sampling::Tally& tally, double q) {
  CAPTURE(q);
  for (std::uint32_t n = 1; n <= sampling::kExactCoefficients; ++n) {
    const Estimate exact = proportion(sampling::exact_coefficient(n, 1 - q), tally.samples());
    CHECK(sigmas_apart({share_above(tally, n), 0}, exact) < kSigmas);
  }
}

HEAVY_TEST_CASE("the sweep gives the distribution of the paper's efficient method") {
  constexpr std::uint32_t kCount = 200000;
  constexpr std::uint32_t kBins = 30;
  for (const double q : {0.3, 0.5, 0.65}) {
    CAPTURE(q);
    paper::Uniform uniform(7);
    std::vector<paper::Seed> room(4000);
    Samples theirs(kCount);
    for (auto& n : theirs) n = paper::seeds_to_block(q, uniform, room);

    FullDrawing drawing({Model::full, q});
    const sampling::Tally& tally = drawing.add(0, kCount).tally;
    std::vector<double> ours(kBins);
    for (std::uint32_t n = 1; n <= tally.largest(); ++n) {
      ours[std::min(n, kBins) - 1] += static_cast<double>(tally.count(n));
    }
    CHECK(std::fabs(two_sample_score(ours, histogram(theirs, kBins))) < kSigmas);
  }
}

HEAVY_TEST_CASE("the paper's obvious method gives the same coefficients") {
  constexpr std::uint32_t kCount = 100000;
  FullDrawing ours({Model::full});
  ours.add(0, kCount);
  paper::Uniform uniform(11);
  for (const std::uint32_t n : {1U, 2U, 3U, 5U, 10U, 25U}) {
    CAPTURE(n);
    std::vector<paper::Seed> seeds(n);
    double reached = 0;
    for (std::size_t trial = 0; trial < kCount; ++trial) {
      reached += paper::reaches_centre(0.5, uniform, seeds) ? 1 : 0;
    }
    CHECK(sigmas_apart(proportion(reached / kCount, kCount),
                       proportion(share_above(ours.tally, n), kCount)) < kSigmas);
  }
}

HEAVY_TEST_CASE("the exact coefficients are the paper's at q = 1/2, and are observed at any q") {
  CHECK(sampling::exact_coefficient(1, 0.5) == 3.0 / 4);
  CHECK(sampling::exact_coefficient(2, 0.5) == 7.0 / 12);
  CHECK(sampling::exact_coefficient(3, 0.5) == 7.0 / 15);
  for (const double q : {0.0, 0.2, 0.5, 0.7}) {
    check_first_coefficients(FullDrawing({Model::full, q}).add(0, 2000000).tally, q);
  }
}

HEAVY_TEST_CASE("samples drawn in full have the same coefficients") {
  for (const double q : {0.2, 0.5}) {
    const Draw draw{Model::full, q};
    FullDrawing drawing(draw);
    sampling::full::Workspace workspace;
    const sampling::full::Block block = block_of(draw);
    for (std::int32_t sample = 0; sample < 500000; ++sample) {
      drawing.add(draw_in_full(block, sample, workspace));
    }
    check_first_coefficients(drawing.tally, q);
  }
}

// Three seeds make a gap in just one way, whose chance is q p^2 / 480, and fewer make none.
HEAVY_TEST_CASE("the first gaps come with their exact chances") {
  constexpr std::uint32_t kCount = 8000000;
  constexpr double kQ = 1.0 / 3;
  FullDrawing drawing({Model::full, kQ});
  const sampling::Tally& tally = drawing.add(0, kCount).tally;
  CHECK(tally.gaps_over(1) + tally.gaps_over(2) == 0);
  CHECK(sigmas_apart({static_cast<double>(tally.gaps_over(3)) / kCount, 0},
                     proportion(kQ * (1 - kQ) * (1 - kQ) / 480, kCount)) < kSigmas);
}

}  // namespace
}  // namespace gilbert::test
