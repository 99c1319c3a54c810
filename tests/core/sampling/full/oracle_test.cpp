// The full model's samples, one by one.
#include "sampling/full/oracle.hpp"

#include <doctest/doctest.h>

#include "heavy.hpp"
#include "sampling/full/drawing.hpp"

namespace gilbert::test {
namespace {

using sampling::full::SeedCounts;

bool same(SeedCounts a, SeedCounts b) { return a.seeds == b.seeds && a.open_seeds == b.open_seeds; }

void check_sample_by_sample(double q, std::int32_t count) {
  CAPTURE(q);
  Draw draw{Model::full, q, 40000, Kernel::scalar, 5, 9};
  FullDrawing sampler(draw);
  FullDrawing expected(draw);
  paper::Uniform uniform(3);
  int wrong = 0;
  for (std::int32_t sample = 0; sample < count; ++sample) {
    const SeedCounts counts = sampler.one(static_cast<std::uint32_t>(sample));
    // A kernel rounds each step of x to 2^-18, which moves an area of 2 x^2 by about this.
    const double rounding = 2e-5 * std::sqrt(counts.seeds + 4.0);
    const auto agrees = [&](double nudge) {
      return same(paper::judge_as_screened(block_of(draw), sample, uniform, nudge).counts, counts);
    };
    wrong += agrees(0) || agrees(rounding) || agrees(-rounding) ? 0 : 1;
    expected.add(counts);
  }
  CHECK(wrong == 0);
  CHECK((expected.tally.differing() > 0) == (q > 0));

  for (const Kernel kernel : sampling::kKernels) {
    if (!sampling::can_run(kernel)) continue;
    CAPTURE(static_cast<int>(kernel));
    draw.kernel = kernel;
    const auto end = static_cast<std::uint32_t>(count);
    CHECK(FullDrawing(draw).add(0, end).tally.digest() == expected.tally.digest());
    CHECK(FullDrawing(draw).add(38, end).add(1, 38).add(0, 1).tally.digest() ==
          expected.tally.digest());
  }
}

TEST_CASE("every kernel gives the N and N_open of the paper's algorithm, sample by sample") {
  check_sample_by_sample(0, 100);
  check_sample_by_sample(0.5, 2000);
}

// The paper's `block` takes exponential time as q grows, so there are fewer samples there.
HEAVY_TEST_CASE("and so it does over many samples, at any q") {
  check_sample_by_sample(0.05, 50000);
  check_sample_by_sample(1.0 / 3, 100000);
  check_sample_by_sample(0.5, 200000);
  check_sample_by_sample(0.75, 30000);
  check_sample_by_sample(0.85, 2000);
}

// Each check of the areas has a false-alarm rate of 6e-5.
HEAVY_TEST_CASE("a sample drawn in full leaves blank just the area whose seeds it counts") {
  for (const auto& [share, count] : {std::pair{0.2, 30000}, {0.5, 30000}, {0.85, 1500}}) {
    const double q = share;
    CAPTURE(q);
    const auto block = block_of({Model::full, q, 40000});
    paper::Uniform uniform(4);
    sampling::full::Workspace workspace;
    int wrong = 0;
    double excess = 0;
    double squares = 0;
    for (std::int32_t sample = 0; sample < count; ++sample) {
      const paper::Judgement judged = paper::judge_in_full(block, sample, uniform);
      wrong += same(judged.counts, draw_in_full(block, sample, workspace)) ? 0 : 1;
      const double difference =
          (judged.stated_area - judged.estimated_area) / judged.counts.open_seeds;
      excess += difference;
      squares += difference * difference;
    }
    CHECK(wrong == 0);
    CHECK(std::fabs(excess) < kSigmas * std::sqrt(squares));
  }
}

HEAVY_TEST_CASE("the kernels agree on long rays, where the oracle is too slow") {
  for (const double q : {0.97, 0.997}) {
    Draw draw{Model::full, q, 1000000, Kernel::scalar};
    const std::uint64_t scalar = FullDrawing(draw).add(0, 4096).tally.digest();
    for (const Kernel kernel : sampling::kKernels) {
      draw.kernel = kernel;
      if (sampling::can_run(kernel)) CHECK(FullDrawing(draw).add(0, 4096).tally.digest() == scalar);
    }
  }
}

TEST_CASE("max_seeds censors the long samples and changes no other") {
  FullDrawing whole({Model::full, 0.8, 40000});
  for (const std::uint32_t max_seeds : {4U, 33U, 70U}) {
    CAPTURE(max_seeds);
    FullDrawing expected({Model::full, 0.8, max_seeds});
    for (std::uint32_t sample = 0; sample < 1000; ++sample) {
      const SeedCounts counts = whole.one(sample);
      expected.add(
          {std::min(counts.seeds, max_seeds + 1), std::min(counts.open_seeds, max_seeds + 1)});
    }
    CHECK(expected.tally.censored() > 0);
    CHECK(FullDrawing({Model::full, 0.8, max_seeds}).add(0, 1000).tally.digest() ==
          expected.tally.digest());
  }
}

TEST_CASE("a ray that nothing crosses is censored, and not followed for ever") {
  CHECK(FullDrawing({Model::full, 1 - 1e-15, 100}).add(0, 50).tally.censored() == 50);
}

}  // namespace
}  // namespace gilbert::test
