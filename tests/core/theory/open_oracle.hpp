// The full model by brute force, written from its definition alone. The test ray grows east from
// the origin, and the axis is its path.
#pragma once

#include <cstdint>
#include <random>
#include <vector>

namespace open_oracle {

struct Seed {
  double x, y;
  bool horizontal;
};

// Poisson seeds of unit intensity in the square whose diagonal is [0, 2 reach] on the axis. No
// other seed can affect the test ray before it is `reach` long.
class Pattern {
 public:
  Pattern(double q, double reach, std::mt19937_64& random);

  const std::vector<Seed>& seeds() const { return seeds_; }

  // Whether the seed is vertical, west of `reach`, and near enough to the axis to get there before
  // the test ray does.
  bool is_crossing(const Seed& seed) const;
  bool is_open(const Seed& crossing) const;
  // By growing every ray of the pattern, with no test ray.
  bool reaches_axis(const Seed& crossing) const;

  // The least x of an open seed, and of a crossing seed that reaches the axis; or else `reach`.
  double first_open() const;
  double ray_length() const;

  // How many seeds lie in the square whose diagonal is [0, 2 length].
  std::size_t seeds_in_square(double length) const;

 private:
  void grow();

  double reach_;
  std::vector<Seed> seeds_;
  // For seed i, the lengths of its ray to the west or south at 2i, and of the other at 2i + 1.
  std::vector<double> lengths_;
};

// Whether a horizontal ray from `place` could cross the seed's way to the axis before it passes.
bool in_triangle(const Seed& place, const Seed& crossing);

}  // namespace open_oracle
