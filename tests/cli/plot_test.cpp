#include "cli/output/plot/plot.hpp"

#include <cfloat>
#include <cmath>
#include <cstdlib>
#include <random>
#include <vector>

#include "cli/output/plot/ruler.hpp"
#include "formats/written.hpp"

namespace {

using namespace gilbert::cli;

std::string svg_of(const Curve& curve, Scale scale = Scale::linear) {
  const Panel panel{{"y", scale}, {&curve, 1}};
  return written([&](TextWriter& out) { write_svg(out, {"title", {"x"}, {&panel, 1}}); });
}

// The data of the last path that has the marker.
std::string path_with(const std::string& svg, const char* marker) {
  const std::size_t start = svg.find(" d=\"", svg.rfind(marker)) + 4;
  return svg.substr(start, svg.find('"', start) - start);
}

struct Step {
  char command;
  double x, y;
};

std::vector<Step> steps_of(const std::string& path) {
  std::vector<Step> steps;
  for (std::size_t i = path.find_first_of("ML"); i < path.size();
       i = path.find_first_of("ML", i + 1)) {
    char* rest = nullptr;
    const double x = std::strtod(&path[i + 1], &rest);
    steps.push_back({path[i], x, std::strtod(rest, nullptr)});
  }
  return steps;
}

double value_of(const TickLabel& label) {
  const std::string text = std::string(label.mantissa) + "e" + std::to_string(label.power);
  return (label.minus ? -1 : 1) * std::strtod(text.c_str(), nullptr);
}

}  // namespace

TEST_CASE("at any scale and offset, each tick stands where its label says") {
  std::mt19937_64 random(4);
  const auto power = [&](std::uint32_t least, std::uint64_t most) {
    return std::pow(10, static_cast<double>(random() % (100 * (least + most))) / 100 - least);
  };
  for (int trial = 0; trial < 2000; ++trial) {
    const bool log = trial % 2 == 1;
    const double size = power(100, 100);
    const double low = log || trial % 4 == 0 ? size : -size;
    const double high = log ? low * power(0, 60) : low + size * power(8, 3);
    Ruler ruler(log ? Scale::log : Scale::linear);
    ruler.include(low);
    ruler.include(high);
    ruler.fit(6, trial % 3 == 0);

    INFO(low, " to ", high);
    CHECK((ruler.ticks() >= 2 && ruler.ticks() <= 7));
    CHECK(ruler.position(low) <= ruler.position(high));
    for (int tick = 0; tick < ruler.ticks(); ++tick) {
      CHECK(std::fabs(ruler.position(value_of(ruler.tick_label(tick))) -
                      ruler.tick_position(tick)) < 1e-5);
    }
  }
}

TEST_CASE("a curve is drawn to scale, upward, with its band around it") {
  const double x[] = {0, 1, 4}, y[] = {2, 3, 6}, error[] = {1, 1, 1};
  const std::string svg = svg_of({"", x, y, error});
  const std::vector<Step> line = steps_of(path_with(svg, "stroke-width"));
  const std::vector<Step> band = steps_of(path_with(svg, "opacity"));
  REQUIRE(line.size() == 3);
  REQUIRE(band.size() == 6);
  const double unit = line[0].y - line[1].y;
  CHECK(unit > 30);
  CHECK(std::fabs(line[0].y - line[2].y - 4 * unit) < 0.05);
  CHECK(std::fabs(line[2].x - line[0].x - 4 * (line[1].x - line[0].x)) < 0.05);
  CHECK(std::fabs(line[0].y - unit - band[0].y) < 0.05);
  CHECK(std::fabs(line[0].y + unit - band[5].y) < 0.05);
}

TEST_CASE("a point that an axis cannot show leaves a gap") {
  const double x[] = {0, 1, 2, 3, 4, 5, 6}, y[] = {1, 2, NAN, 3, 0, 4, 5};
  const auto commands = [&](Scale scale) {
    std::string letters;
    for (const Step& step : steps_of(path_with(svg_of({"", x, y}, scale), "stroke-width"))) {
      letters += step.command;
    }
    return letters;
  };
  CHECK(commands(Scale::linear) == "MLMLLL");
  CHECK(commands(Scale::log) == "MLMML");
}

TEST_CASE("degenerate data still give a finite drawing") {
  const std::vector<std::vector<double>> cases = {{},
                                                  {0},
                                                  {7, 7},
                                                  {NAN, HUGE_VAL},
                                                  {-DBL_MAX, DBL_MAX},
                                                  {5e-324, 1e-323},
                                                  {1, 1 + DBL_EPSILON},
                                                  {-9e306, 9e306}};
  for (const std::vector<double>& values : cases) {
    for (const Scale scale : {Scale::linear, Scale::log}) {
      const std::string svg = svg_of({"a", values, values, values}, scale);
      CHECK(svg.find("nan") == std::string::npos);
      CHECK(svg.find("inf") == std::string::npos);
      CHECK(svg.size() < 20000);
    }
  }
}

TEST_CASE("points too close to see are left out") {
  std::vector<double> x(50000);
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = static_cast<double>(i);
  CHECK(steps_of(path_with(svg_of({"", x, x}), "stroke-width")).size() < 4000);
}
