// The lemma of docs/open-seeds.md and its consequences, and the open law, against brute force.
#include <algorithm>
#include <cmath>
#include <vector>

#include "gilbert/open_seeds.hpp"
#include "heavy.hpp"
#include "open_oracle.hpp"
#include "support.hpp"

namespace {

using open_oracle::in_triangle;
using open_oracle::Pattern;
using open_oracle::Seed;

double distance_from_foot(const Seed& seed, const Seed& crossing) {
  return std::fabs(seed.x - crossing.x) + std::fabs(seed.y);
}

// Whether a vertical seed reaches the axis from the side of `crossing` that `parallel` is on, and
// from nearer to its foot.
bool has_witness(const Pattern& pattern, const Seed& parallel, const Seed& crossing) {
  const auto is_witness = [&](const Seed& t) {
    return !t.horizontal && t.x != crossing.x && (t.x < crossing.x) == (parallel.x < crossing.x) &&
           distance_from_foot(t, crossing) < distance_from_foot(parallel, crossing) &&
           pattern.reaches_axis(t);
  };
  return std::any_of(pattern.seeds().begin(), pattern.seeds().end(), is_witness);
}

bool is_open_to_the_west(const Pattern& pattern, const Seed& crossing) {
  return std::none_of(pattern.seeds().begin(), pattern.seeds().end(), [&](const Seed& other) {
    return other.horizontal && in_triangle(other, crossing) && other.x <= crossing.x;
  });
}

// The count may be 5 deviations from its mean, and 5 more for the skew of small counts. A sound law
// fails about one check in a million.
void check_count(int count, int trials, double chance) {
  CHECK(std::fabs(count - trials * chance) < 5 * std::sqrt(trials * chance * (1 - chance)) + 5);
}

}  // namespace

HEAVY_TEST_CASE("a seed that reaches the axis past a parallel seed has another nearer its foot") {
  std::mt19937_64 random(1);  // NOLINT(cert-msc*): the patterns are to be the same each time
  int cases = 0;
  for (const double q : {0.15, 0.5, 0.8}) {
    for (int trial = 0; trial < 4000; ++trial) {
      const Pattern pattern(q, 4, random);
      for (const Seed& crossing : pattern.seeds()) {
        if (!pattern.is_crossing(crossing) || !pattern.reaches_axis(crossing)) continue;
        for (const Seed& parallel : pattern.seeds()) {
          if (!parallel.horizontal || !in_triangle(parallel, crossing)) continue;
          CHECK(has_witness(pattern, parallel, crossing));
          ++cases;
        }
      }
    }
  }
  CHECK(cases > 1000);
}

HEAVY_TEST_CASE(
    "the innermost seed to reach the axis is open, and the stopper is open to the west") {
  std::mt19937_64 random(2);  // NOLINT(cert-msc*): the patterns are to be the same each time
  int early_stops = 0;
  for (const double q : {0.15, 0.5, 0.8}) {
    for (int trial = 0; trial < 8000; ++trial) {
      const Pattern pattern(q, 3, random);
      const double length = pattern.ray_length();
      CHECK(length <= pattern.first_open());
      early_stops += length < pattern.first_open() ? 1 : 0;

      const Seed* innermost = nullptr;
      const auto east_corner = [](const Seed& seed) { return seed.x + std::fabs(seed.y); };
      for (const Seed& seed : pattern.seeds()) {
        if (!pattern.is_crossing(seed) || !pattern.reaches_axis(seed)) continue;
        if (innermost == nullptr || east_corner(seed) < east_corner(*innermost)) innermost = &seed;
        CHECK((seed.x != length || is_open_to_the_west(pattern, seed)));
      }
      // Further out, the innermost seed could be one that the pattern does not count as crossing.
      if (innermost != nullptr && east_corner(*innermost) < 3) CHECK(pattern.is_open(*innermost));
    }
  }
  CHECK(early_stops > 100);
}

HEAVY_TEST_CASE("counting open seeds gives the open law's survival and coefficients") {
  using namespace gilbert;
  constexpr int kTrials = 60'000;
  constexpr double kReach = 3;  // its square holds 5 seeds or fewer only 3 times in 10,000
  std::mt19937_64 random(3);    // NOLINT(cert-msc*): the patterns are to be the same each time
  for (const double q : {0.1, 0.5, 0.9}) {
    const double lengths[] = {0.4, 1, 1.7, 2.9};
    int longer[std::size(lengths)] = {};
    int more_seeds[6] = {};
    for (int trial = 0; trial < kTrials; ++trial) {
      const Pattern pattern(q, kReach, random);
      const double first = pattern.first_open();
      const std::size_t seeds = pattern.seeds_in_square(first);
      for (std::size_t i = 0; i < std::size(lengths); ++i) longer[i] += first > lengths[i] ? 1 : 0;
      for (std::size_t n = 0; n < std::size(more_seeds); ++n) more_seeds[n] += seeds > n ? 1 : 0;
    }

    CAPTURE(q);
    const Law law({{q}, Model::full, DistributionMethod::open});
    for (std::size_t i = 0; i < std::size(lengths); ++i) {
      check_count(longer[i], kTrials, law.at(lengths[i]).survival);
    }
    double h[std::size(more_seeds)];
    CHECK(open_table({q}, h).ok());
    for (std::size_t n = 0; n < std::size(h); ++n) check_count(more_seeds[n], kTrials, h[n]);
  }
}
