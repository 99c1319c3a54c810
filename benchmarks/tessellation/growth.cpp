// The cost of a tessellation as the seeds grow in number, for patterns that are easy and hard.
#include <benchmark/benchmark.h>

#include <cmath>
#include <string>
#include <vector>

#include "ratios.hpp"
#include "tessellation/support.hpp"

namespace gilbert::bench {
namespace {

using test::SeedMaker;

// The arena is touched beforehand, since the allocator would spare only small ones their page
// faults.
void grow(benchmark::State& state, const TessellationParams& params) {
  const std::size_t bytes = *Tessellation::bytes(params);
  Result<TessellationSummary> summary = GILBERT_NO_SAMPLES;
  std::vector<char> memory(bytes);
  while (state.KeepRunning()) {
    Arena arena(memory.data(), bytes);
    summary = Tessellation::create(params, arena)->summarize();
  }
  if (!summary.ok()) return state.SkipWithError(summary.status().message());
  state.counters["bytes_a_seed"] = static_cast<double>(bytes) / static_cast<double>(summary->seeds);
}

using Arrange = std::vector<Seed> (*)(Model model, std::size_t count);

std::vector<Seed> uniform(Model model, std::size_t count) {
  return SeedMaker(model, 1).uniform(count);
}

// Twelve clusters, from a millionth to a ten-thousandth of the window wide.
std::vector<Seed> clustered(Model model, std::size_t count) {
  return SeedMaker(model, 1).clustered(count, 12, 5e-6);
}

// q = 0.95, or isotropic directions within a tenth of a degree.
std::vector<Seed> lopsided(Model model, std::size_t count) {
  std::vector<Seed> seeds = SeedMaker(model, 1, 0.95).uniform(count);
  if (model != Model::isotropic) return seeds;
  for (Seed& seed : seeds) seed.angle = 30 + seed.angle / 1800;
  return seeds;
}

std::vector<Seed> parallel(Model model, std::size_t count) {
  std::vector<Seed> seeds = uniform(model, count);
  for (Seed& seed : seeds) seed.angle = model == Model::isotropic ? 30 : 0;
  return seeds;
}

std::vector<Seed> lattice(Model model, std::size_t count) {
  return SeedMaker(model, 1).lattice(static_cast<int>(std::lround(std::sqrt(count))), 1, false);
}

std::vector<Seed> diagonal(Model model, std::size_t count) {
  std::vector<Seed> seeds = uniform(model, count);
  for (Seed& seed : seeds) seed.y = seed.x;
  return seeds;
}

struct Variant {
  const char* name;
  Arrange arrange;  // null for the plane
  Boundary boundary = Boundary::walls;
  bool cells = false;
};

constexpr Variant kVariants[] = {{"uniform", uniform},
                                 {"clustered", clustered},
                                 {"lopsided", lopsided},
                                 {"parallel", parallel},
                                 {"lattice", lattice},
                                 {"diagonal", diagonal},
                                 {"torus", uniform, Boundary::torus},
                                 {"plane", nullptr, Boundary::plane},
                                 {"cells", uniform, Boundary::walls, true}};

void run_variant(benchmark::State& state, Model model, const Variant& variant) {
  const auto count = static_cast<std::size_t>(state.range(0));
  std::vector<Seed> seeds;
  TessellationParams params;
  params.model = model;
  params.window = {0, 0, std::sqrt(count), std::sqrt(count)};
  if (variant.arrange != nullptr) {
    seeds = variant.arrange(model, count);
    params = test::given(model, variant.boundary, seeds);
  }
  params.cells = variant.cells;
  params.max_crossings = 0;
  grow(state, params);
}

void add_variant(Model model, const std::string& model_name, const Variant& variant) {
  const std::string name = model_name + "/" + variant.name;
  auto* entry = benchmark::RegisterBenchmark(name.c_str(), run_variant, model, variant);
  entry->Unit(benchmark::kMillisecond)->Arg(100000)->Arg(1000000);
  static_cast<void>(Ratio(name + ": 1e6 seeds over 1e5", name + "/1000000", name + "/100000"));
  if (&variant != kVariants) return;
  entry->Arg(10000000);
  static_cast<void>(Ratio(name + ": 1e7 seeds over 1e6", name + "/10000000", name + "/1000000"));
}

[[maybe_unused]] const bool kRegistered = [] {
  for (const Variant& variant : kVariants) {
    add_variant(Model::full, "full", variant);
    add_variant(Model::half, "half", variant);
    add_variant(Model::isotropic, "isotropic", variant);
  }
  return true;
}();

}  // namespace
}  // namespace gilbert::bench
