// Windows on the infinite tessellation.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "heavy.hpp"
#include "support.hpp"

namespace gilbert::test {
namespace {

TessellationParams plane(Model model, Window window, bool cells = false, std::uint64_t seed = 1) {
  TessellationParams params;
  params.model = model;
  params.window = window;
  params.cells = cells;
  params.seed = seed;
  return params;
}

template <class Item>
std::map<std::uint64_t, Item> by_id(const std::vector<Item>& items) {
  std::map<std::uint64_t, Item> found;
  for (const Item& item : items) CHECK(found.emplace(item.id, item).second);
  return found;
}

// The large window is grown in several pieces, and the small ones lie across their seams.
HEAVY_TEST_CASE("windows that overlap agree on every line and cell") {
  for (const Model model : kModels) {
    CAPTURE(static_cast<int>(model));
    const Grown large(plane(model, {-5, -10, 700, 12}, true));
    const auto lines = by_id(large.lines);
    const auto cells = by_id(large.cells);
    for (const Window window : {Window{-2, -2, 3, 3}, Window{200, 0, 400, 2}}) {
      const Grown small(plane(model, window, true));
      CHECK(small.summary.seeds > 10);
      std::size_t differing = 0;
      for (const Line& line : small.lines) {
        const Line& same = lines.at(line.id);
        for (const int end : {0, 1}) {
          differing += std::fabs(line.ends[end].length - same.ends[end].length) > 1e-11 ||
                       line.ends[end].blocker != same.ends[end].blocker;
        }
      }
      for (const Polygon& cell : small.cells) {
        const Polygon& same = cells.at(cell.id);
        differing += std::fabs(cell.area - same.area) > 1e-10 ||
                     !std::is_permutation(cell.beside.begin(), cell.beside.end(),
                                          same.beside.begin(), same.beside.end());
      }
      CHECK(differing == 0);
    }
  }
}

HEAVY_TEST_CASE("a window's lines are those that its surroundings grow between distant walls") {
  for (const Model model : kModels) {
    constexpr Window kFar{-60, -60, 70, 70};
    std::vector<Seed> seeds;
    std::map<std::uint64_t, std::size_t> index;
    for (const Line& line : Grown(plane(model, kFar)).lines) {
      if (line.inside == 0) continue;
      index[line.id] = seeds.size();
      seeds.push_back(line.seed);
    }
    TessellationParams params = given(model, Boundary::walls, seeds, kFar);
    params.cells = false;
    const Grown walled(params);
    double worst = 0;
    for (const Line& line : Grown(plane(model, kTenByTen)).lines) {
      const Line& same = walled.lines[index.at(line.id)];
      for (const int end : {0, 1}) {
        worst = std::max(worst, std::fabs(line.ends[end].length - same.ends[end].length));
      }
    }
    CHECK(worst < 1e-10);
  }
}

// Rays of one window are correlated, so the error comes from the scatter of 30 small windows, where
// an edge effect would show most. A right mean fails with a chance of 1e-4.
HEAVY_TEST_CASE("the mean ray length is that of the sampler, and the exact one of the half model") {
  constexpr int kWindows = 30;
  const std::pair<Model, double> truths[] = {
      {Model::full, 1.46753}, {Model::half, 2.0920992}, {Model::isotropic, 1.17715}};
  for (const auto& [model, truth] : truths) {
    double sum = 0;
    double squares = 0;
    for (std::uint64_t seed = 1; seed <= kWindows; ++seed) {
      const Grown grown(plane(model, {0, 0, 50, 50}, false, seed));
      const double excess =
          (grown.summary.mean_ray_length - truth) * static_cast<double>(grown.summary.seeds);
      sum += excess;
      squares += excess * excess;
    }
    CHECK(std::fabs(sum) <
          4.5 * std::sqrt((squares - sum * sum / kWindows) / (1 - 1.0 / kWindows)));
  }
}

TEST_CASE("no window needs more than 14 MiB") {
  for (const double side : {1e2, 1e3, 1e4, 1e6, 9e8}) {
    CHECK(*Tessellation::bytes(plane(Model::full, {0, 0, side, side})) < std::size_t{14} << 20U);
  }
  CHECK(Tessellation::bytes(plane(Model::full, {0, 0, 1e9, 1e9})).status() == GILBERT_TOO_LARGE);
}

}  // namespace
}  // namespace gilbert::test
