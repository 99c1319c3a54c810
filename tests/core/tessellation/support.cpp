#include "support.hpp"

#include <cmath>
#include <cstdlib>
#include <utility>

#include "base/hash.hpp"

namespace gilbert::test {

double SeedMaker::fraction() {
  state_ = hash_next(state_, 0);
  return static_cast<double>(state_ >> 11U) * 0x1p-53;
}

double SeedMaker::angle() {
  if (model_ == Model::isotropic) return 180 * fraction();
  return fraction() < q_ ? 0 : 90;
}

std::vector<Seed> SeedMaker::uniform(std::size_t count) {
  std::vector<Seed> seeds(count);
  for (Seed& seed : seeds) seed = {10 * fraction(), 10 * fraction(), angle()};
  return seeds;
}

std::vector<Seed> SeedMaker::clustered(std::size_t count, std::size_t clusters, double radius) {
  const std::vector<Seed> centres = uniform(clusters);
  std::vector<Seed> seeds(count);
  for (std::size_t i = 0; i < count; ++i) {
    const Seed& centre = centres[i % clusters];
    const double scale = radius * std::pow(10, i % clusters % 3);
    const auto near = [&](double at) { return 1 + 0.8 * at + scale * (fraction() - fraction()); };
    seeds[i] = {near(centre.x), near(centre.y), angle()};
  }
  return seeds;
}

std::vector<Seed> SeedMaker::lattice(int intervals, double share, bool upper_edges) {
  std::vector<Seed> seeds;
  const int points = intervals + (upper_edges ? 1 : 0);
  for (int y = 0; y < points; ++y) {
    for (int x = 0; x < points; ++x) {
      if (fraction() >= share) continue;
      seeds.push_back({10.0 * x / intervals, 10.0 * y / intervals, 45 * std::floor(angle() / 45)});
    }
  }
  return seeds;
}

void SeedMaker::shuffle(std::vector<Seed>& seeds) {
  for (std::size_t size = seeds.size(); size > 1; --size) {
    std::swap(seeds[size - 1],
              seeds[static_cast<std::size_t>(fraction() * static_cast<double>(size))]);
  }
}

std::uint64_t rounds(std::uint64_t usual) {
  const char* factor = std::getenv("GILBERT_TEST_ROUNDS");
  return usual * (factor != nullptr ? std::strtoull(factor, nullptr, 10) : 1);
}

TessellationParams given(Model model, Boundary boundary, Span<const Seed> seeds, Window window) {
  TessellationParams params;
  params.model = model;
  params.boundary = boundary;
  params.source = SeedSource::given;
  params.window = window;
  params.seeds = seeds;
  params.cells = true;
  params.max_crossings = 20000;
  return params;
}

Grown::Grown(const TessellationParams& params, bool with_network) {
  const Result<std::size_t> bytes = Tessellation::bytes(params);
  status = bytes.status();
  if (!status.ok()) return;
  std::vector<unsigned char> memory(*bytes, 0xa5);
  Arena arena(memory.data(), memory.size());
  Tessellation tessellation = *Tessellation::create(params, arena);

  const gilbert_visitor keep{this,
                             [](void* self, const Line* line) -> gilbert_status {
                               static_cast<Grown*>(self)->lines.push_back(*line);
                               return GILBERT_OK;
                             },
                             [](void* self, const Cell* cell) -> gilbert_status {
                               static_cast<Grown*>(self)->cells.push_back(
                                   {*cell,
                                    {cell->corners, cell->corners + cell->corner_count},
                                    {cell->neighbours, cell->neighbours + cell->neighbour_count}});
                               return GILBERT_OK;
                             }};
  status = tessellation.visit(keep);
  fault = tessellation.fault();
  if (status.ok()) summary = *tessellation.summarize();
  if (!status.ok() || !with_network) return;
  status = tessellation.for_each_node([&](const NetworkNode& node) { nodes.push_back(node); });
  if (!status.ok()) return;
  status = tessellation.for_each_edge([&](const NetworkEdge& edge) { edges.push_back(edge); });
}

}  // namespace gilbert::test
