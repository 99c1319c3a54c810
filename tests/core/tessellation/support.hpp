// Seeds of many kinds, and a tessellation's results in vectors.
#pragma once

#include <vector>

#include "gilbert/tessellation.hpp"

namespace gilbert::test {

inline constexpr Model kModels[] = {Model::full, Model::half, Model::isotropic};
inline constexpr Boundary kFrames[] = {Boundary::walls, Boundary::torus};
inline constexpr Window kTenByTen{0, 0, 10, 10};

// All lie in kTenByTen, and none on its upper edges unless that is asked for.
class SeedMaker {
 public:
  SeedMaker(Model model, std::uint64_t seed, double q = 0.5) : model_(model), state_(seed), q_(q) {}

  std::vector<Seed> uniform(std::size_t count);
  // In groups of the given radius, and in groups ten and a hundred times as wide.
  std::vector<Seed> clustered(std::size_t count, std::size_t clusters, double radius);
  // A share of the points of a square lattice. Isotropic angles are multiples of 45.
  std::vector<Seed> lattice(int intervals, double share, bool upper_edges);
  void shuffle(std::vector<Seed>& seeds);
  // Uniform in [0, 1), and among 0 to count - 1.
  double fraction();
  int choice(int count) { return static_cast<int>(fraction() * count); }

 private:
  double angle();

  Model model_;
  std::uint64_t state_;
  double q_;
};

// GILBERT_TEST_ROUNDS=1000 turns the property tests into a longer hunt.
std::uint64_t rounds(std::uint64_t usual);

// The seeds must outlive the result.
TessellationParams given(Model model, Boundary boundary, Span<const Seed> seeds,
                         Window window = kTenByTen);

struct Polygon : Cell {
  std::vector<Point> points;
  std::vector<std::uint64_t> beside;
};

struct Grown {
  explicit Grown(const TessellationParams& params, bool with_network = false);

  Status status;
  SeedFault fault{};
  TessellationSummary summary{};
  std::vector<Line> lines;
  std::vector<Polygon> cells;
  std::vector<NetworkNode> nodes;
  std::vector<NetworkEdge> edges;
};

}  // namespace gilbert::test
