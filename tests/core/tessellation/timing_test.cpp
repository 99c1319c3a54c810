// Births, speeds and the time `until`.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "oracle.hpp"
#include "patterns.hpp"
#include "tessellation/geometry.hpp"
#include "validity.hpp"

namespace gilbert::test {
namespace {

Sample timed_sample(Model model, Boundary boundary, std::uint64_t round) {
  SeedMaker dice(model, round);
  Sample sample;
  sample.model = model;
  sample.boundary = boundary;
  sample.window = kTenByTen;
  sample.seeds = dice.uniform(boundary == Boundary::walls ? 200 : 40);
  add_random_timing(sample, dice);
  return sample;
}

int copies_needed(const Grown& grown) {
  double longest = 0;
  for (const Line& line : grown.lines) {
    longest = std::max({longest, line.ends[0].length, line.ends[1].length});
  }
  return 1 + static_cast<int>(longest / 5);
}

TEST_CASE("births and speeds agree with the oracle") {
  for (std::uint64_t round = 0; round < rounds(8); ++round) {
    for (const Model model : kModels) {
      for (const Boundary boundary : kFrames) {
        Sample sample = timed_sample(model, boundary, round);
        // An early ray would wind round a torus too often for the oracle, or meet its own seed.
        if (boundary == Boundary::torus) {
          if (model != Model::isotropic) continue;
          for (double& birth : sample.births) birth = std::fmod(birth, 2);
          for (double& speed : sample.speeds) speed = std::pow(speed, 0.25);
        }
        INFO(as_text(sample));
        const Grown grown(sample.params(), true);
        CHECK(fault_in(sample.params(), grown) == "");
        CHECK(worst_length_error(grown, all_pairs_lengths(sample.params(), copies_needed(grown))) <
              1e-9);
      }
    }
  }
}

TEST_CASE("rectangular patterns with births and speeds are valid on a torus") {
  for (std::uint64_t round = 0; round < rounds(20); ++round) {
    const Sample sample = timed_sample(kModels[round % 2], Boundary::torus, round);
    INFO(as_text(sample));
    CHECK(fault_in(sample.params(), Grown(sample.params(), true)) == "");
  }
}

TEST_CASE("equal births and speeds change no ray, also among ties") {
  for (std::uint64_t round = 0; round < rounds(100); ++round) {
    SeedMaker dice(Model::isotropic, round);
    Sample sample = member_of(Family::square_lattice, dice);
    std::vector<double> plain;
    for (const Line& line : Grown(sample.params()).lines) {
      plain.insert(plain.end(), {line.ends[0].length, line.ends[1].length});
    }
    sample.births.assign(sample.seeds.size(), 1989.5);
    sample.speeds.assign(sample.seeds.size(), 0.3);
    INFO(as_text(sample));
    CHECK(worst_length_error(Grown(sample.params()), plain) < 1e-10);
  }
}

// A cell of the whole tessellation is finished when the last edge round it has grown.
std::vector<double> finished_areas(const Sample& sample, double until) {
  const Grown whole(sample.params(), true);
  std::vector<bool> open(whole.cells.size());
  for (const NetworkEdge& edge : whole.edges) {
    if (edge.line == GILBERT_NO_ID) continue;
    const auto line = static_cast<std::size_t>(edge.line);
    const Point seed{sample.seeds[line].x, sample.seeds[line].y};
    const double reach =
        std::max(tessellation::norm(edge.ends[0] - seed), tessellation::norm(edge.ends[1] - seed));
    if (sample.births[line] + reach / sample.speeds[line] <= until) continue;
    for (const std::uint64_t cell : edge.cells) open[static_cast<std::size_t>(cell)] = true;
  }
  std::vector<double> areas;
  for (const Polygon& cell : whole.cells) {
    if (!open[static_cast<std::size_t>(cell.id)]) areas.push_back(cell.area);
  }
  std::sort(areas.begin(), areas.end());
  return areas;
}

Sample born_by(const Sample& sample, double time) {
  Sample born = sample;
  born.seeds.clear(), born.births.clear(), born.speeds.clear();
  for (std::size_t i = 0; i < sample.seeds.size(); ++i) {
    if (sample.births[i] > time) continue;
    born.seeds.push_back(sample.seeds[i]);
    born.births.push_back(sample.births[i]);
    born.speeds.push_back(sample.speeds[i]);
  }
  return born;
}

TEST_CASE("until shows the oracle's rays as far as they have got, and the finished cells") {
  for (std::uint64_t round = 0; round < rounds(6); ++round) {
    for (const Model model : kModels) {
      const Sample sample = timed_sample(model, Boundary::walls, round);
      TessellationParams params = sample.params();
      params.until = sample.births[0] + 0.8;
      INFO(as_text(sample));
      const Grown grown(params, true);
      REQUIRE(grown.status.code() == GILBERT_OK);

      const std::vector<double> whole = all_pairs_lengths(params);
      double length = 0;
      for (std::size_t ray = 0; ray < whole.size(); ++ray) {
        const RayEnd& end = grown.lines[ray / 2].ends[ray % 2];
        const double reach = (params.until - sample.births[ray / 2]) * sample.speeds[ray / 2];
        CHECK(std::fabs(end.length - std::clamp(reach, 0.0, whole[ray])) < 1e-9);
        CHECK((end.stop == GILBERT_STOP_UNBORN) == (reach < 0));
        CHECK((end.stop == GILBERT_STOP_GROWING) == (reach >= 0 && reach < whole[ray]));
        length += end.length;
      }
      for (const NetworkEdge& edge : grown.edges) {
        length -= edge.line != GILBERT_NO_ID ? edge.length : 0;
      }
      CHECK(std::fabs(length) < 1e-9);

      // Seeds that are not yet born have no say in which cells are finished.
      const Sample born = born_by(sample, params.until);
      const std::vector<double> expected = finished_areas(born, params.until);
      std::vector<double> areas;
      for (const Polygon& cell : grown.cells) areas.push_back(cell.area);
      std::sort(areas.begin(), areas.end());
      REQUIRE(areas.size() == expected.size());
      for (std::size_t i = 0; i < areas.size(); ++i)
        CHECK(std::fabs(areas[i] - expected[i]) < 1e-10);
    }
  }
}

TEST_CASE("a seed that is born on a line does not grow") {
  Sample sample;
  sample.seeds = {{-1, 0, 0}, {1, 0, 90}};
  sample.births = {0, 3};
  const Grown late(sample.params());
  CHECK(late.lines[1].ends[0].length + late.lines[1].ends[1].length == 0);
  CHECK(late.cells.size() == 2);
  sample.births = {0, 1};
  const Grown early(sample.params());
  CHECK(early.lines[0].ends[1].x == 1);
  CHECK(early.cells.size() == 3);
}

TEST_CASE("collinear rays meet where their births and speeds put them") {
  Sample sample;
  sample.seeds = {{-1, 0, 0}, {1, 0, 0}};
  sample.births = {0, 0.5};
  sample.speeds = {1, 2};
  const Grown grown(sample.params());
  CHECK(grown.lines[0].ends[1].x == 0);
  CHECK(grown.lines[1].ends[0].x == 0);
}

TEST_CASE("a birth or a speed that cannot be used is named") {
  for (const Point timing : {Point{NAN, 1}, Point{INFINITY, 1}, Point{0, 0}, Point{0, -1}}) {
    Sample sample = ring(3, 0, 120);
    sample.births = {0, timing.x, 0};
    sample.speeds = {1, timing.y, 1};
    const Grown grown(sample.params());
    CHECK(grown.status.code() == GILBERT_SEED_BAD_TIMING);
    CHECK(grown.fault.index == 1);
  }
}

}  // namespace
}  // namespace gilbert::test
