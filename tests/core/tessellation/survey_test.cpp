#include "gilbert/survey.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#include "heavy.hpp"

namespace gilbert::test {
namespace {

class Surveyed {
 public:
  explicit Surveyed(const TessellationParams& params)
      : memory_(*Tessellation::bytes(params)),
        arena_(memory_.data(), memory_.size()),
        tessellation(*Tessellation::create(params, arena_)) {
    std::vector<unsigned char> scratch(survey_bytes(tessellation));
    Arena arena(scratch.data(), scratch.size());
    REQUIRE(take_survey(tessellation, arena, survey).ok());
    CHECK(arena.used() == 0);
  }

 private:
  std::vector<unsigned char> memory_;
  Arena arena_;

 public:
  Tessellation tessellation;
  Survey survey{};
};

TessellationParams square(Model model, Boundary boundary, double side, std::uint64_t seed = 1) {
  TessellationParams params;
  params.model = model;
  params.boundary = boundary;
  params.window = {0, 0, side, side};
  params.seed = seed;
  params.cells = true;
  return params;
}

void check_against(const Histogram& histogram, const std::vector<double>& values) {
  const auto count = static_cast<double>(values.size());
  double mean = 0;
  double variance = 0;
  for (const double value : values) mean += value / count;
  for (const double value : values) variance += (value - mean) * (value - mean) / (count - 1);
  REQUIRE(histogram.count == values.size());
  CHECK(std::fabs(histogram.mean.value - mean) <= 1e-12 * mean);
  CHECK(std::fabs(histogram.variance.value - variance) <= 1e-10 * variance + 1e-24 * mean * mean);
  CHECK(histogram.least == *std::min_element(values.begin(), values.end()));
  CHECK(histogram.greatest == *std::max_element(values.begin(), values.end()));
  CHECK(histogram.bins * histogram.bin_width > histogram.greatest);
  for (std::uint32_t bin = 0; bin < GILBERT_SURVEY_BINS; ++bin) {
    const auto in_bin = [&](double value) {
      return std::floor(value / histogram.bin_width) == bin;
    };
    CHECK(histogram.shares[bin].value ==
          static_cast<double>(std::count_if(values.begin(), values.end(), in_bin)) / count);
  }
}

// The share of the values below x, where x is a whole number of bins.
Estimate share_in_bin_at(const Histogram& histogram, double x) {
  return histogram.shares[static_cast<std::size_t>(x / histogram.bin_width)];
}

// The spread of estimates from independent windows, over their stated errors.
double spread_over_error(const std::vector<Estimate>& estimates) {
  const auto count = static_cast<double>(estimates.size());
  double mean = 0;
  for (const Estimate& estimate : estimates) mean += estimate.value / count;
  double squares = 0;
  for (const Estimate& estimate : estimates)
    squares += std::pow((estimate.value - mean) / estimate.error, 2);
  return std::sqrt(squares / (count - 1));
}

}  // namespace

TEST_CASE("a survey agrees with the lines, edges and cells that the visitors show") {
  for (const Boundary boundary : {Boundary::walls, Boundary::torus, Boundary::plane}) {
    for (const double scale : {1e-40, 1e40}) {
      TessellationParams params =
          square(boundary == Boundary::plane ? Model::full : Model::isotropic, boundary, 9 * scale);
      params.intensity = 1 / (scale * scale);
      Surveyed made(params);
      std::vector<double> rays, edges, areas, perimeters, sides;
      CHECK(made.tessellation
                .for_each_line([&](const Line& line) {
                  if (line.inside != 0)
                    rays.insert(rays.end(), {line.ends[0].length, line.ends[1].length});
                })
                .ok());
      CHECK(made.tessellation
                .for_each_edge([&](const NetworkEdge& edge) {
                  if (edge.inside != 0 && edge.line != GILBERT_NO_ID) edges.push_back(edge.length);
                })
                .ok());
      CHECK(made.tessellation
                .for_each_cell([&](const Cell& cell) {
                  if (cell.inside == 0) return;
                  areas.push_back(cell.area);
                  perimeters.push_back(cell.perimeter);
                  sides.push_back(cell.sides);
                })
                .ok());
      check_against(made.survey.ray_length, rays);
      check_against(made.survey.edge_length, edges);
      check_against(made.survey.cell_area, areas);
      check_against(made.survey.cell_perimeter, perimeters);
      check_against(made.survey.cell_sides, sides);
      CHECK(made.survey.cell_sides.bin_width == 1);
      CHECK(made.survey.cell_area.bins > GILBERT_SURVEY_BINS / 2);
    }
  }
}

TEST_CASE("a survey of nothing has no values") {
  TessellationParams params = square(Model::full, Boundary::walls, 5);
  params.source = SeedSource::uniform;
  params.cells = false;
  const Surveyed made(params);
  for (const Histogram* histogram : {&made.survey.ray_length, &made.survey.cell_area}) {
    CHECK((histogram->count == 0 && histogram->bins == 0 && std::isnan(histogram->mean.value)));
  }
}

TEST_CASE("a survey's memory does not grow with the window") {
  TessellationParams params = square(Model::full, Boundary::plane, 1e8);
  std::vector<unsigned char> memory(*Tessellation::bytes(params));
  Arena arena(memory.data(), memory.size());
  CHECK(survey_bytes(*Tessellation::create(params, arena)) < 170 * 1024);
  CHECK(survey_bytes(Surveyed(square(Model::full, Boundary::walls, 5)).tessellation) < 3 * 1024);
}

HEAVY_TEST_CASE("errors are given only where the window can support them") {
  const auto has_error = [](TessellationParams params) {
    params.cells = false;
    return std::isfinite(Surveyed(params).survey.ray_length.mean.error);
  };
  TessellationParams params = square(Model::full, Boundary::torus, 48);
  CHECK(has_error(params));
  CHECK(!has_error(square(Model::full, Boundary::torus, 47)));
  CHECK(!has_error(square(Model::full, Boundary::walls, 100)));
  params.until = 0.001;  // a few dozen rays have stopped
  CHECK(!has_error(params));
  params = square(Model::full, Boundary::torus, 100);
  params.q = 0.98;  // rays are as long as the window
  CHECK(!has_error(params));
  params = square(Model::full, Boundary::plane, 1);
  params.window.x1 = 3000;
  CHECK(has_error(params));

  const Histogram& area = Surveyed(square(Model::full, Boundary::torus, 48)).survey.cell_area;
  CHECK(std::isnan(area.shares[area.bins - 1].error));
}

// The windows are the smallest that get errors. Each ratio pools 150 values: over the models, or
// over the shares of 3, 4 and 5 sides. Were the errors exact it would be about 1 +- 0.06, and one
// of the nine would pass 1.25 in about one run in a thousand. Errors that took cells and edges for
// independent give ratios of up to 2.
HEAVY_TEST_CASE("errors cover the spread between independent windows") {
  std::vector<double> squares(9);
  for (const Model model : {Model::full, Model::half, Model::isotropic}) {
    std::vector<std::vector<Estimate>> estimates(11);
    for (std::uint64_t seed = 1; seed <= 50; ++seed) {
      const auto made = std::make_unique<Surveyed>(
          square(model, Boundary::torus, model == Model::half ? 64 : 48, seed));
      const Survey& survey = made->survey;
      std::size_t next = 0;
      for (const Histogram* histogram :
           {&survey.ray_length, &survey.edge_length, &survey.cell_area, &survey.cell_perimeter}) {
        estimates[next++].push_back(histogram->mean);
        estimates[next++].push_back(histogram->variance);
      }
      for (const double sides : {3, 4, 5}) {
        if (model == Model::isotropic)
          estimates[next++].push_back(share_in_bin_at(survey.cell_sides, sides));
      }
    }
    for (std::size_t i = 0; i < estimates.size() && !estimates[i].empty(); ++i) {
      squares[std::min<std::size_t>(i, 8)] += std::pow(spread_over_error(estimates[i]), 2) / 3;
    }
  }
  for (std::size_t i = 0; i < squares.size(); ++i) {
    CAPTURE(i);
    CHECK(std::sqrt(squares[i]) < 1.25);
    CHECK(std::sqrt(squares[i]) > 0.6);
  }
}

}  // namespace gilbert::test
