// Patterns full of ties, as they come out of a file: rounded, and far from the origin.
#pragma once

#include <string>

#include "support.hpp"

namespace gilbert::test {

// Owns what its parameters point to.
struct Sample {
  TessellationParams params() const;

  Model model = Model::isotropic;
  Boundary boundary = Boundary::walls;
  Window window{-2, -2, 2, 2};
  std::vector<Seed> seeds;
  std::vector<double> births, speeds;
  std::vector<Point> polygon;
};

// The program's flags and a seed file, for a failure's message.
std::string as_text(const Sample& sample);

// Whether a ray may go round its torus very often, since all lines are nearly parallel.
bool may_wind(const Sample& sample);

// Seeds on the unit circle that point at its centre, `step` degrees apart from `first`.
Sample ring(int count, double first, double step);

enum class Family { ring, fan, two_rings, square_lattice, triangular_lattice };
inline constexpr Family kFamilies[] = {Family::ring, Family::fan, Family::two_rings,
                                       Family::square_lattice, Family::triangular_lattice};

// A random member of a family, between walls or on a torus. A square lattice may be of any model.
Sample member_of(Family family, SeedMaker& dice);

// Uniform seeds in a random polygon, which has every corner in sight of its centre.
Sample uniform_in_star(Model model, SeedMaker& dice);

// A polygon with its corners on a lattice, with lattice seeds in it and on its walls.
Sample lattice_in_polygon(SeedMaker& dice);

// Gives whole births and simple speeds, which keep many ties and make new ones.
void add_whole_timing(Sample& sample, SeedMaker& dice);

// Gives births and speeds in general position, over a narrow range or a very wide one.
void add_random_timing(Sample& sample, SeedMaker& dice);

// Scales and moves everything, and then writes it with so many significant digits.
Sample as_written(Sample sample, double scale, const Point& offset, int digits);

}  // namespace gilbert::test
