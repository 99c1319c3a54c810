#include "patterns.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <sstream>

#include "tessellation/geometry.hpp"

namespace gilbert::test {
namespace {

Point at_angle(double degrees) {
  return {std::cos(degrees * M_PI / 180), std::sin(degrees * M_PI / 180)};
}

Sample square_lattice(SeedMaker& dice, Boundary boundary) {
  Sample sample;
  sample.model = kModels[std::min(dice.choice(4), 2)];
  const int side = 2 + dice.choice(7);
  const int points = side + (boundary == Boundary::walls ? 1 : 0);
  const double share = 0.2 + dice.fraction();
  sample.window = {0, 0, 1.0 * side, 1.0 * side};
  for (int y = 0; y < points; ++y) {
    for (int x = 0; x < points; ++x) {
      const double angle =
          sample.model == Model::isotropic ? 45 * dice.choice(4) : 90 * dice.choice(2);
      if (dice.fraction() < share) sample.seeds.push_back({1.0 * x, 1.0 * y, angle});
    }
  }
  return sample;
}

// The first two seeds cross, so that no ray winds round a torus for ever.
Sample triangular_lattice(SeedMaker& dice) {
  Sample sample;
  const int side = 2 + 2 * dice.choice(4);
  const int step = dice.choice(2) == 0 ? 30 : 60;
  sample.window = {0, 0, 1.0 * side, side * std::sqrt(0.75)};
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x) {
      const double angle = y == 0 && x < 2 ? 60 * x : step * dice.choice(180 / step);
      sample.seeds.push_back({x + y % 2 / 2.0, y * std::sqrt(0.75), angle});
    }
  }
  return sample;
}

// On a wall counts as in.
bool is_in(const std::vector<Point>& polygon, const Point& p) {
  double winding = 0;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Point a = polygon[i] - p;
    const Point b = polygon[(i + 1) % polygon.size()] - p;
    if (tessellation::cross(a, b) == 0 && tessellation::dot(a, b) <= 0) return true;
    winding += std::atan2(tessellation::cross(a, b), tessellation::dot(a, b));
  }
  return std::fabs(winding) > 1;
}

}  // namespace

TessellationParams Sample::params() const {
  TessellationParams params = given(model, boundary, seeds, window);
  params.max_crossings = 0;
  params.births = births;
  params.speeds = speeds;
  params.polygon = polygon;
  return params;
}

std::string as_text(const Sample& sample) {
  constexpr const char* kModelNames[] = {"full", "half", "isotropic"};
  const Window& box = sample.window;
  std::ostringstream text;
  text.precision(17);
  text << "--model " << kModelNames[static_cast<int>(sample.model)] << " --boundary "
       << (sample.boundary == Boundary::torus ? "torus" : "walls") << " --window=" << box.x0 << ','
       << box.y0 << ',' << box.x1 << ',' << box.y1 << '\n';
  for (const Point& corner : sample.polygon)
    text << "# corner " << corner.x << ',' << corner.y << '\n';
  for (std::size_t i = 0; i < sample.seeds.size(); ++i) {
    text << sample.seeds[i].x << ',' << sample.seeds[i].y << ',' << sample.seeds[i].angle;
    if (!sample.births.empty()) text << ',' << sample.births[i];
    if (!sample.speeds.empty()) text << ',' << sample.speeds[i];
    text << '\n';
  }
  return text.str();
}

bool may_wind(const Sample& sample) {
  return sample.boundary == Boundary::torus &&
         std::all_of(sample.seeds.begin(), sample.seeds.end(), [&](const Seed& seed) {
           return std::fabs(std::remainder(seed.angle - sample.seeds[0].angle, 180)) < 0.01;
         });
}

Sample ring(int count, double first, double step) {
  Sample sample;
  for (int i = 0; i < count; ++i) {
    const double angle = first + i * step;
    sample.seeds.push_back({at_angle(angle).x, at_angle(angle).y, angle});
  }
  return sample;
}

Sample member_of(Family family, SeedMaker& dice) {
  const Boundary boundary = kFrames[dice.choice(2)];
  const int count = 3 + dice.choice(38);
  const double first = dice.choice(2) * 360 * dice.fraction();
  Sample sample = ring(count, first, 360.0 / count);
  if (family == Family::fan) {
    sample = ring(count, first, (5 + 345 * dice.fraction()) / count);
  } else if (family == Family::two_rings) {  // the outer rays aim at a finished junction
    for (const Seed& seed :
         ring(count, first + 180.0 / count * dice.choice(2), 360.0 / count).seeds) {
      sample.seeds.push_back({1.5 * seed.x, 1.5 * seed.y, seed.angle});
    }
  } else if (family == Family::square_lattice) {
    sample = square_lattice(dice, boundary);
  } else if (family == Family::triangular_lattice) {
    sample = triangular_lattice(dice);
  }
  sample.boundary = boundary;
  return sample;
}

Sample uniform_in_star(Model model, SeedMaker& dice) {
  Sample sample;
  sample.model = model;
  const int corners = 4 + dice.choice(40);
  const double roughness = 4.5 * dice.choice(2);
  for (int i = 0; i < corners; ++i) {
    const Point outward = at_angle(360 * (i + 0.9 * dice.fraction()) / corners);
    sample.polygon.push_back(Point{5, 5} + (5 - roughness * dice.fraction()) * outward);
  }
  for (const Seed& seed : dice.uniform(150)) {
    if (is_in(sample.polygon, {seed.x, seed.y})) sample.seeds.push_back(seed);
  }
  return sample;
}

Sample lattice_in_polygon(SeedMaker& dice) {
  const std::vector<Point> shapes[] = {
      {{0, 0}, {8, 0}, {8, 4}, {4, 4}, {4, 8}, {0, 8}},
      {{4, 0}, {8, 4}, {4, 8}, {0, 4}},
      {{0, 0},
       {8, 0},
       {8, 8},
       {6, 8},
       {6, 2},
       {5, 2},
       {5, 8},
       {3, 8},
       {3, 2},
       {2, 2},
       {2, 8},
       {0, 8}},
      {{0, 0}, {4, 2}, {8, 0}, {6, 4}, {8, 8}, {4, 6}, {0, 8}, {2, 4}},
      {{0, 0}, {2, 0}, {4, 0}, {4, 0}, {8, 0}, {8, 8}, {6, 6}, {4, 4}, {0, 8}, {0, 0}}};
  Sample sample;
  sample.model = kModels[std::min(dice.choice(4), 2)];
  sample.polygon = shapes[dice.choice(5)];
  if (dice.choice(2) == 0) std::reverse(sample.polygon.begin(), sample.polygon.end());
  const double share = dice.fraction();
  for (int y = 0; y <= 8; ++y) {
    for (int x = 0; x <= 8; ++x) {
      const double angle =
          sample.model == Model::isotropic ? 45 * dice.choice(4) : 90 * dice.choice(2);
      if (dice.fraction() < share && is_in(sample.polygon, {1.0 * x, 1.0 * y})) {
        sample.seeds.push_back({1.0 * x, 1.0 * y, angle});
      }
    }
  }
  return sample;
}

void add_whole_timing(Sample& sample, SeedMaker& dice) {
  const int births = 1 + dice.choice(6);
  const int speeds = 1 + dice.choice(3);
  for (std::size_t i = 0; i < sample.seeds.size(); ++i) {
    sample.births.push_back(dice.choice(births));
    sample.speeds.push_back(1 + dice.choice(speeds));
  }
}

void add_random_timing(Sample& sample, SeedMaker& dice) {
  const double latest = dice.choice(4) == 0 ? 0 : std::pow(10, dice.choice(5) - 1);
  const double speed_range = std::pow(10, dice.choice(4));
  for (std::size_t i = 0; i < sample.seeds.size(); ++i) {
    sample.births.push_back(latest * (dice.fraction() - 0.25));
    sample.speeds.push_back(std::pow(speed_range, dice.fraction() - 0.5));
  }
}

Sample as_written(Sample sample, double scale, const Point& offset, int digits) {
  const auto written = [&](double value) {
    char text[32];
    static_cast<void>(std::snprintf(text, sizeof text, "%.*g", digits, value));
    return std::strtod(text, nullptr);
  };
  const auto move = [&](double& x, double& y) {
    x = written(offset.x + scale * x);
    y = written(offset.y + scale * y);
  };
  move(sample.window.x0, sample.window.y0);
  move(sample.window.x1, sample.window.y1);
  for (Point& corner : sample.polygon) move(corner.x, corner.y);
  for (double& birth : sample.births) birth = written(scale * birth);
  for (Seed& seed : sample.seeds) {
    move(seed.x, seed.y);
    seed.angle = written(seed.angle);
  }
  return sample;
}

}  // namespace gilbert::test
