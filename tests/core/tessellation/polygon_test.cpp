// Walls along a polygon.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "oracle.hpp"
#include "patterns.hpp"
#include "validity.hpp"

namespace gilbert::test {
namespace {

TEST_CASE("seeds in a polygon, convex or not, agree with the oracle") {
  for (std::uint64_t round = 0; round < rounds(20); ++round) {
    for (const Model model : kModels) {
      SeedMaker dice(model, round);
      Sample sample = uniform_in_star(model, dice);
      if (round % 2 == 0) std::reverse(sample.polygon.begin(), sample.polygon.end());
      if (round % 3 == 0) add_random_timing(sample, dice);
      INFO(as_text(sample));
      const Grown grown(sample.params(), true);
      CHECK(fault_in(sample.params(), grown) == "");
      CHECK(worst_length_error(grown, all_pairs_lengths(sample.params())) < 1e-9);
      if (model != Model::half) CHECK(grown.cells.size() == sample.seeds.size() + 1);
    }
  }
}

// Each count is binomial or Poisson. Four standard deviations give a false alarm once in 4,000.
TEST_CASE("random seeds fill a polygon evenly") {
  Sample sample;
  sample.polygon = {{0, 0}, {8, 0}, {8, 4}, {4, 4}, {4, 8}, {0, 8}};
  for (const SeedSource source : {SeedSource::uniform, SeedSource::poisson}) {
    TessellationParams params = sample.params();
    params.source = source;
    params.count = 4800;
    params.intensity = 100;
    const Grown grown(params);
    REQUIRE(grown.status.code() == GILBERT_OK);
    if (source == SeedSource::uniform) CHECK(grown.lines.size() == 4800);
    int quarters[2][2] = {};
    for (const Line& line : grown.lines) ++quarters[line.seed.x > 4][line.seed.y > 4];
    CHECK(quarters[1][1] == 0);
    CHECK(std::abs(quarters[0][1] - 1600) < 4 * 40);
    CHECK(std::abs(quarters[1][0] - 1600) < 4 * 40);
    CHECK(fault_in_cells(params, grown) == "");
  }
}

TEST_CASE("a polygon that is no simple ring is refused by name, as is a seed outside") {
  const std::pair<std::vector<Point>, gilbert_status> faults[] = {
      {{{0, 0}, {4, 4}, {4, 0}, {0, 4}}, GILBERT_POLYGON_CROSSES},
      {{{0, 0}, {4, 0}, {4, 4}, {2, 0}, {0, 4}}, GILBERT_POLYGON_CROSSES},
      {{{0, 0}, {4, 0}, {4, 4}, {0, 0}, {2, 1}, {3, 1}, {3, 2}, {2, 1}}, GILBERT_POLYGON_HAS_HOLES},
      {{{0, 0}, {1, 0}, {2, 0}}, GILBERT_BAD_POLYGON},
      {{{0, 0}, {1, NAN}, {2, 2}}, GILBERT_BAD_POLYGON},
      {{{0, 0}, {4, 0}, {1, 1}, {0, 4}}, GILBERT_SEED_OUTSIDE}};
  for (const auto& [polygon, status] : faults) {
    Sample sample;
    sample.seeds = {{1.5, 1.5, 10}};
    sample.polygon = polygon;
    CHECK(Grown(sample.params()).status.code() == status);
  }
}

}  // namespace
}  // namespace gilbert::test
