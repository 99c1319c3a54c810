// Patterns in which many rays meet at nearly one point, as files give them.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "lattice_oracle.hpp"
#include "oracle.hpp"
#include "patterns.hpp"
#include "validity.hpp"

namespace gilbert::test {
namespace {

// Rounded to 8 to 17 digits. On a map, the first digits go to the offset.
Sample from_a_file(const Sample& ideal, SeedMaker& dice) {
  switch (dice.choice(4)) {
    case 0: return as_written(ideal, 1, {0, 0}, 8 + dice.choice(10));
    case 1: return as_written(ideal, 0.1, {0.3, -0.7}, 8 + dice.choice(10));
    case 2: return as_written(ideal, 1000 / 3.0, {5e5, 4e6}, 8 + dice.choice(10));
    default: return as_written(ideal, 0.7, {-5e5, 4e6}, 11 + dice.choice(7));
  }
}

// Rounding may move a seed off a slanted wall, and nearly parallel lines may wind round a torus.
void check_valid(const Sample& sample) {
  const Grown grown(sample.params(), true);
  if (grown.status == GILBERT_SEED_OUTSIDE && !sample.polygon.empty()) return;
  if (grown.status == GILBERT_WINDING_RAY && may_wind(sample)) return;
  INFO(as_text(sample));
  CHECK(fault_in(sample.params(), grown) == "");
  if (!grown.status.ok()) return;
  TessellationParams counting = sample.params();
  counting.cells = false;
  CHECK(Grown(counting).summary.cells >= grown.cells.size());
}

TEST_CASE("rings, fans and lattices are valid however they were rounded") {
  for (std::uint64_t round = 0; round < rounds(120); ++round) {
    for (const Family family : kFamilies) {
      CAPTURE(round);
      CAPTURE(static_cast<int>(family));
      SeedMaker dice(Model::isotropic, 8 * round + static_cast<std::uint64_t>(family));
      check_valid(from_a_file(member_of(family, dice), dice));
    }
  }
}

TEST_CASE("they are valid with whole births and speeds too") {
  for (std::uint64_t round = 0; round < rounds(60); ++round) {
    for (const Family family : kFamilies) {
      CAPTURE(round);
      CAPTURE(static_cast<int>(family));
      SeedMaker dice(Model::isotropic, ~(8 * round + static_cast<std::uint64_t>(family)));
      Sample sample = member_of(family, dice);
      add_whole_timing(sample, dice);
      check_valid(from_a_file(sample, dice));
    }
  }
}

TEST_CASE("lattices are valid in polygons, whose corners their rays aim at") {
  for (std::uint64_t round = 0; round < rounds(300); ++round) {
    CAPTURE(round);
    SeedMaker dice(Model::isotropic, round);
    Sample sample = lattice_in_polygon(dice);
    if (round % 3 == 0) add_whole_timing(sample, dice);
    check_valid(round % 2 == 0 ? sample : from_a_file(sample, dice));
  }
}

TEST_CASE("a lattice in decimals, or on a map, has the rays that whole numbers give") {
  for (std::uint64_t round = 0; round < rounds(400); ++round) {
    SeedMaker dice(Model::isotropic, round);
    const Sample ideal = member_of(Family::square_lattice, dice);
    if (ideal.model == Model::half) continue;
    const double scale = round % 3 == 0 ? 1 : round % 3 == 1 ? 0.1 : 0.7;
    const Point offset = round % 2 == 0 ? Point{0, 0} : Point{500000.3, -4e6};
    const Sample sample = as_written(ideal, scale, offset, 8 + dice.choice(10));
    INFO(as_text(sample));
    const Grown grown(sample.params());
    CHECK(grown.status.code() == GILBERT_OK);
    CHECK(worst_length_error(grown, lattice_lengths(ideal.params()), scale) < 1e-7);
  }
}

TEST_CASE("of a ring that is written in full, only the ray with the smallest angle goes on") {
  for (int count = 3; count <= 40; ++count) {
    for (const int digits : {15, 16, 17}) {
      const Sample sample = as_written(ring(count, 0, 360.0 / count), 1, {0, 0}, digits);
      INFO(as_text(sample));
      const Grown grown(sample.params(), true);
      REQUIRE(fault_in(sample.params(), grown) == "");
      // In an even ring that ray meets its opposite, and the two make one line.
      const bool odd = count % 2 != 0;
      CHECK(grown.cells.size() == count + (odd ? 1 : 0));
      for (const Line& line : grown.lines) {
        const RayEnd& inward =
            line.ends[sample.seeds[static_cast<std::size_t>(line.id)].angle < 180 ? 0 : 1];
        CHECK(std::fabs(inward.length - (odd && line.id == 0 ? 3 : 1)) < 1e-12);
      }
      const auto is_central = [](const NetworkNode& node) {
        return std::hypot(node.x, node.y) < 0.5;
      };
      CHECK(std::count_if(grown.nodes.begin(), grown.nodes.end(), is_central) == 1);
    }
  }
}

TEST_CASE("with few digits a ring's ties are real races, which the oracle decides alike") {
  for (std::uint64_t round = 0; round < rounds(60); ++round) {
    SeedMaker dice(Model::isotropic, round);
    const int count = 3 + 2 * dice.choice(10);
    Sample sample = as_written(ring(count, 360 * dice.fraction(), 360.0 / count), 1, {0, 0}, 8);
    for (Seed& seed : sample.seeds) seed.angle = std::fmod(seed.angle, 180);
    INFO(as_text(sample));
    CHECK(worst_length_error(Grown(sample.params()), all_pairs_lengths(sample.params())) < 1e-10);
  }
}

TEST_CASE("three lines through one point of a small torus cut it in two") {
  for (const std::vector<Seed>& seeds : {std::vector<Seed>{{1, 1, 90}, {0, 1, 0}, {2, 0, 135}},
                                         std::vector<Seed>{{0, 0, 0}, {2, 0, 90}, {1, 2, 45}}}) {
    const Grown grown(given(Model::isotropic, Boundary::torus, seeds, {0, 0, 3, 3}));
    CHECK(grown.cells.size() == 2);
    for (const Polygon& cell : grown.cells) CHECK(std::fabs(cell.area - 4.5) < 1e-14);
  }
}

TEST_CASE("in the half model a ray stops at the tip of a collinear ray that has stopped") {
  const std::vector<Seed> seeds{{1, 0, 90}, {2, 1, 0}, {1, 4, 90}};
  const Grown grown(given(Model::half, Boundary::walls, seeds, {0, 0, 5, 5}));
  const RayEnd& southward = grown.lines[2].ends[0];
  CHECK(southward.y == 1);
  CHECK(southward.stop == GILBERT_STOP_HEAD_ON);
  CHECK(southward.blocker == 0);
}

}  // namespace
}  // namespace gilbert::test
