// Patterns whose rays cross much of the window, and so take the sorted bundles.
#include <cmath>

#include <doctest/doctest.h>
#include "heavy.hpp"
#include "oracle.hpp"
#include "patterns.hpp"
#include "validity.hpp"

namespace gilbert::test {
namespace {

template <class Angle>
Sample with_directions(std::size_t count, std::uint64_t seed, Angle angle) {
  Sample sample;
  sample.window = kTenByTen;
  sample.seeds = SeedMaker(Model::isotropic, seed).uniform(count);
  for (Seed& each : sample.seeds) each.angle = std::fmod(angle(each.x, each.y) + 180, 180);
  return sample;
}

Sample aimed_at(const Point& focus, std::size_t count, std::uint64_t seed) {
  return with_directions(count, seed, [&](double x, double y) {
    return std::atan2(y - focus.y, x - focus.x) * (180 / M_PI);
  });
}

void check_against_oracle(const Sample& sample, double error) {
  const Grown grown(sample.params(), true);
  CHECK(fault_in(sample.params(), grown) == "");
  CHECK(worst_length_error(grown, all_pairs_lengths(sample.params())) < error);
}

// Lines 1e-6 radian apart, as the closest are, magnify the rounding of a position a million times.
HEAVY_TEST_CASE("lines that aim at one point agree with the oracle, however they were rounded") {
  for (std::uint64_t round = 0; round < rounds(1); ++round) {
    for (const int digits : {7, 9, 13, 15, 17}) {
      CAPTURE(round);
      CAPTURE(digits);
      const Point focus = digits % 3 == 0 ? Point{0, 3.3} : Point{5, 5};
      check_against_oracle(as_written(aimed_at(focus, 1200, round), 1, {0, 0}, digits), 1e-7);
    }
  }
}

HEAVY_TEST_CASE("grains of parallel lines agree with the oracle") {
  const auto angle = [](double x, double y) { return x < 5 ? 30.0 : y < 7 ? 100.0 : 171.0; };
  check_against_oracle(with_directions(1500, 1, angle), 1e-11);
}

}  // namespace
}  // namespace gilbert::test
