// What must hold of any tessellation, and the rules for ties.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "support.hpp"

namespace gilbert::test {
namespace {

// By position, so that the order of the seeds does not show.
std::vector<double> ray_lengths(Grown grown) {
  CHECK(grown.status.code() == GILBERT_OK);
  std::sort(grown.lines.begin(), grown.lines.end(), [](const Line& a, const Line& b) {
    return std::pair(a.seed.x, a.seed.y) < std::pair(b.seed.x, b.seed.y);
  });
  std::vector<double> lengths;
  for (const Line& line : grown.lines) {
    for (const RayEnd& end : line.ends) lengths.push_back(end.length);
  }
  return lengths;
}

TEST_CASE("n seeds cut a walled window into n + 1 cells, and a torus into n") {
  for (const Model model : {Model::full, Model::isotropic}) {
    for (const std::size_t count : {200U, 5000U}) {
      const std::vector<Seed> seeds = SeedMaker(model, count).uniform(count);
      CHECK(Grown(given(model, Boundary::walls, seeds)).cells.size() == count + 1);
      const Grown torus(given(model, Boundary::torus, seeds));
      CHECK(torus.cells.size() == count);
      // Each ray ends in a T, which is a corner of two cells and joins three.
      CHECK(torus.summary.mean_cell_sides == doctest::Approx(4).epsilon(1e-12));
    }
  }
}

TEST_CASE("the order of the seeds changes no bit, also where there are ties") {
  for (const Model model : kModels) {
    SeedMaker maker(model, 3);
    for (std::vector<Seed> seeds : {maker.uniform(500), maker.lattice(16, 0.7, false)}) {
      for (const Boundary boundary : kFrames) {
        const Grown before(given(model, boundary, seeds));
        maker.shuffle(seeds);
        const Grown after(given(model, boundary, seeds));
        CHECK(ray_lengths(after) == ray_lengths(before));
        CHECK(after.cells.size() == before.cells.size());
      }
    }
  }
}

// The seeds are rounded so that they survive the shifts, and a lattice keeps its ties.
void check_moved(Model model, Boundary boundary, std::vector<Seed> seeds) {
  for (Seed& seed : seeds) {
    seed = {std::floor(seed.x * 0x1p20) / 0x1p20, std::floor(seed.y * 0x1p20) / 0x1p20, seed.angle};
  }
  const Grown original(given(model, boundary, seeds));
  const std::vector<double> expected = ray_lengths(original);
  const std::pair<double, double> moves[] = {{1, 5e6}, {1, -3e8},  {1e-7, 0}, {0x1p-24, 1},
                                             {1e9, 0}, {0.3, 0.1}, {1e-50, 0}};
  for (const auto& move : moves) {
    const double scale = move.first;
    const double shift = move.second;
    CAPTURE(scale);
    CAPTURE(shift);
    std::vector<Seed> moved = seeds;
    for (Seed& seed : moved) seed = {shift + scale * seed.x, scale * seed.y - shift, seed.angle};
    const Grown grown(
        given(model, boundary, moved, {shift, -shift, shift + 10 * scale, 10 * scale - shift}));
    const std::vector<double> lengths = ray_lengths(grown);
    double worst = 0;
    for (std::size_t i = 0; i < lengths.size(); ++i) {
      worst = std::max(worst, std::fabs(lengths[i] / scale - expected[i]));
    }
    CHECK(worst < 1e-10);
    CHECK(grown.cells.size() == original.cells.size());
  }
}

TEST_CASE("shifting and scaling the seeds shifts and scales the result") {
  for (const Model model : kModels) {
    for (const Boundary boundary : kFrames) {
      CAPTURE(static_cast<int>(model));
      CAPTURE(static_cast<int>(boundary));
      check_moved(model, boundary, SeedMaker(model, 4).uniform(400));
      check_moved(model, boundary, SeedMaker(model, 4).lattice(16, 0.6, false));
    }
  }
}

TEST_CASE("of two rays that arrive together, the one with the smaller angle goes on") {
  const std::vector<Seed> upright{{5, 7, 90}, {3, 5, 0}};
  for (const Model model : kModels) {
    const Grown grown(given(model, Boundary::walls, upright));
    CHECK(grown.lines[0].ends[0].length == 2);
    CHECK(grown.lines[0].ends[0].blocker == 1);
    CHECK(grown.lines[1].ends[1].stop == GILBERT_STOP_WALL);
  }
  const std::vector<Seed> slanted{{6, 4, 135}, {4, 4, 225}};
  const Grown grown(given(Model::isotropic, Boundary::walls, slanted));
  CHECK(grown.lines[0].ends[1].length == doctest::Approx(std::sqrt(2.0)).epsilon(1e-15));
  CHECK(grown.lines[1].seed.angle == 45);
  CHECK(grown.lines[1].ends[1].stop == GILBERT_STOP_WALL);
}

TEST_CASE("collinear rays stop at the midpoint") {
  const std::vector<Seed> seeds{{2, 5, 0}, {7, 5, 180}};
  for (const Model model : kModels) {
    const Grown grown(given(model, Boundary::walls, seeds));
    for (const RayEnd& end : {grown.lines[0].ends[1], grown.lines[1].ends[0]}) {
      CHECK(end.x == 4.5);
      CHECK(end.stop == GILBERT_STOP_HEAD_ON);
    }
    CHECK(grown.cells.size() == 2);
  }
}

TEST_CASE("in the half model an east ray crosses a north ray, and is stopped by a south ray") {
  const std::vector<Seed> seeds{{1, 5, 0}, {4, 4, 90}, {7, 6, 90}};
  CHECK(Grown(given(Model::half, Boundary::walls, seeds)).lines[0].ends[1].x == 7);
  CHECK(Grown(given(Model::full, Boundary::walls, seeds)).lines[0].ends[1].x == 4);
}

TEST_CASE("a seed at fault is named before anything is shown") {
  const std::pair<Seed, gilbert_status> faults[] = {{{1, 2, 90}, GILBERT_SEED_DUPLICATE},
                                                    {{1, 10.5, 0}, GILBERT_SEED_OUTSIDE},
                                                    {{5, 5, 30}, GILBERT_SEED_SLANTED},
                                                    {{NAN, 5, 0}, GILBERT_SEED_NOT_FINITE}};
  for (const auto& [seed, status] : faults) {
    const std::vector<Seed> seeds{{3, 3, 0}, {1, 2, 0}, seed, {8, 8, 90}};
    const Grown grown(given(Model::full, Boundary::walls, seeds));
    CHECK(grown.status.code() == status);
    CHECK(grown.fault.index == 2);
    CHECK(grown.fault.earlier == (status == GILBERT_SEED_DUPLICATE ? 1 : 2));
    CHECK(grown.lines.empty());
  }
}

TEST_CASE("a ray that winds round a torus for ever, and too many crossings, are refused") {
  const std::vector<Seed> lone{{5, 5, 31.4159}};
  CHECK(Grown(given(Model::isotropic, Boundary::torus, lone)).status == GILBERT_WINDING_RAY);

  const std::vector<Seed> seeds = SeedMaker(Model::half, 1).uniform(1000);
  TessellationParams params = given(Model::half, Boundary::walls, seeds);
  params.max_crossings = 100;
  CHECK(Grown(params).status == GILBERT_TOO_MANY_CROSSINGS);
}

}  // namespace
}  // namespace gilbert::test
