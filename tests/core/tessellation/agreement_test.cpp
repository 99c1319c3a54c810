// Lines against the all-pairs oracle, and cells against the laws that any tessellation obeys.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "heavy.hpp"
#include "oracle.hpp"
#include "support.hpp"
#include "tessellation/geometry.hpp"

namespace gilbert::test {
namespace {

using tessellation::cross;
using tessellation::dot;
using tessellation::norm;
using tessellation::point_of;

double distance_to(const Line& line, Point p, int copies) {
  const Point start = point_of(line.ends[0]);
  const Point step = point_of(line.ends[1]) - start;
  double least = INFINITY;
  for (int y = -copies; y <= copies; ++y) {
    for (int x = -copies; x <= copies; ++x) {
      const Point offset = p + Point{10.0 * x, 10.0 * y} - start;
      const double part = std::clamp(dot(offset, step) / (dot(step, step) + 1e-300), 0.0, 1.0);
      least = std::min(least, norm(offset - part * step));
    }
  }
  return least;
}

double worst_line_error(const TessellationParams& params, const Grown& grown) {
  double longest = 0;
  for (const Line& line : grown.lines) {
    longest = std::max({longest, line.ends[0].length, line.ends[1].length});
  }
  const int copies = params.boundary == Boundary::torus ? 1 + static_cast<int>(longest / 5) : 0;
  const std::vector<double> expected = all_pairs_lengths(params, copies);
  double worst = 0;
  for (std::size_t ray = 0; ray < expected.size(); ++ray) {
    const Seed& seed = params.seeds[ray / 2];
    const RayEnd& end = grown.lines[ray / 2].ends[ray % 2];
    const double reach = ray % 2 == 0 ? -expected[ray] : expected[ray];
    const Point tip{seed.x + reach * std::cos(seed.angle * M_PI / 180),
                    seed.y + reach * std::sin(seed.angle * M_PI / 180)};
    const double gap =
        end.stop == GILBERT_STOP_WALL
            ? std::fabs(std::min({end.x, end.y, 10 - end.x, 10 - end.y}))
            : distance_to(grown.lines[static_cast<std::size_t>(end.blocker)], tip, copies);
    worst =
        std::max({worst, std::fabs(end.length - expected[ray]), norm(point_of(end) - tip), gap});
  }
  return worst;
}

bool is_strictly_convex(const std::vector<Point>& p) {
  for (std::size_t i = 0; i < p.size(); ++i) {
    const Point middle = p[(i + 1) % p.size()];
    if (!(cross(middle - p[i], p[(i + 2) % p.size()] - middle) > 0)) return false;
  }
  return p.size() >= 3;
}

void check_cells(const TessellationParams& params, const Grown& grown) {
  double area = 0;
  double perimeter = 0;
  std::size_t misshapen = 0;
  std::size_t unrequited = 0;
  for (const Polygon& cell : grown.cells) {
    area += cell.area;
    perimeter += cell.perimeter;
    misshapen += is_strictly_convex(cell.points) ? 0U : 1U;
    for (const std::uint64_t id : cell.beside) {
      const std::vector<std::uint64_t>& back = grown.cells[static_cast<std::size_t>(id)].beside;
      unrequited += std::count(back.begin(), back.end(), cell.id) == 1 ? 0U : 1U;
    }
  }
  const bool walled = params.boundary == Boundary::walls || grown.lines.empty();
  double sides = walled ? 40 : 0;
  for (const Line& line : grown.lines) {
    const double level = line.seed.angle == 0    ? line.seed.y
                         : line.seed.angle == 90 ? line.seed.x
                                                 : 5;
    const bool in_wall = walled && (level == 0 || level == 10);
    if (!in_wall) sides += 2 * (line.ends[0].length + line.ends[1].length);
  }
  CHECK(grown.cells.size() == grown.summary.cells);
  CHECK(area == doctest::Approx(100).epsilon(1e-12));
  CHECK(perimeter == doctest::Approx(sides).epsilon(1e-11));
  CHECK(misshapen == 0);
  CHECK(unrequited == 0);
}

void check_everything(Model model, Boundary boundary, const std::vector<Seed>& seeds) {
  CAPTURE(static_cast<int>(model));
  CAPTURE(static_cast<int>(boundary));
  const TessellationParams params = given(model, boundary, seeds);
  const Grown grown(params);
  CHECK(grown.status.code() == GILBERT_OK);
  if (!grown.status.ok()) return;
  CHECK(worst_line_error(params, grown) < 1e-10);
  check_cells(params, grown);
}

template <class Make>
void check_all_models(std::uint64_t usual_rounds, Make make) {
  for (std::uint64_t round = 0; round < rounds(usual_rounds); ++round) {
    CAPTURE(round);
    for (const Model model : kModels) {
      for (const Boundary boundary : kFrames) {
        SeedMaker maker(model, round, round % 3 == 2 ? 0.9 : 0.5);
        check_everything(model, boundary, make(maker, round, boundary == Boundary::walls));
      }
    }
  }
}

TEST_CASE("random seeds agree with the oracle") {
  check_all_models(3, [](SeedMaker& maker, std::uint64_t, bool walled) {
    return maker.uniform(walled ? 300 : 80);
  });
}

TEST_CASE("clustered seeds agree with the oracle") {
  check_all_models(3, [](SeedMaker& maker, std::uint64_t, bool walled) {
    return maker.clustered(walled ? 300 : 50, 6, 0.005);
  });
}

TEST_CASE("lattice seeds, on the walls too, agree with the oracle") {
  check_all_models(24, [](SeedMaker& maker, std::uint64_t round, bool walled) {
    const int intervals = 2 + static_cast<int>(round % (walled ? 11 : 7));
    return maker.lattice(intervals, round % 4 == 0 ? 1 : round % 4 == 1 ? 0.25 : 0.6, walled);
  });
}

TEST_CASE("a few seeds, or none, agree with the oracle") {
  check_all_models(12, [](SeedMaker& maker, std::uint64_t round, bool walled) {
    const auto count = static_cast<std::size_t>(round % 6);
    return maker.uniform(count == 1 && !walled ? 0 : count);  // a lone slant never stops
  });
}

TEST_CASE("seeds in a row agree with the oracle") {
  for (const Point step : {Point{1, 0}, Point{0, 1}, Point{1, 1}, Point{1, -1}}) {
    check_all_models(3, [&](SeedMaker& maker, std::uint64_t round, bool) {
      std::vector<Seed> seeds = maker.lattice(6, 1, false);
      for (std::size_t i = 0; i < seeds.size(); ++i) {
        const double evenly = (static_cast<double>(i) - 18) / 4;
        const double place = round % 2 == 0 ? evenly : evenly * std::fabs(evenly) / 5;
        seeds[i] = {5 + place * step.x, 5 + place * step.y, seeds[i].angle};
      }
      return seeds;
    });
  }
}

HEAVY_TEST_CASE("parallel seeds agree with the oracle, and cut a torus into bands") {
  for (const double angle : {0.0, 90.0, 45.0, 135.0}) {
    const Model model = std::fmod(angle, 90) == 0 ? Model::half : Model::isotropic;
    SeedMaker maker(model, 1);
    for (std::vector<Seed> seeds :
         {maker.uniform(1), maker.uniform(40), maker.lattice(5, 1, false)}) {
      for (Seed& seed : seeds) seed.angle = angle;
      for (const Boundary boundary : kFrames) check_everything(model, boundary, seeds);
    }
  }
}

TEST_CASE("seeds on a triangular lattice agree with the oracle") {
  for (std::uint64_t round = 0; round < rounds(4); ++round) {
    CAPTURE(round);
    std::vector<Seed> seeds = SeedMaker(Model::isotropic, round).uniform(100);
    for (int i = 0; i < 100; ++i) {
      Seed& seed = seeds[static_cast<std::size_t>(i)];
      const int row = i / 10;
      seed = {0.25 + i % 10 + row % 2 / 2.0, 1 + row * std::sqrt(0.75),
              30 * std::floor(seed.angle / 30)};
    }
    check_everything(Model::isotropic, Boundary::walls, seeds);
  }
}

}  // namespace
}  // namespace gilbert::test
