// The cost of a tessellation as the seeds grow in number, for patterns that are easy and hard.
// If GILBERT_BASELINE names the libgilbert.so of another version, that is timed in the same run.
#include <benchmark/benchmark.h>
#include <dlfcn.h>

#include <cmath>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

#include "ratios.hpp"
#include "tessellation/support.hpp"

namespace gilbert::bench {
namespace {

using test::SeedMaker;

struct Library {
  decltype(&gilbert_tessellation_bytes) bytes = gilbert_tessellation_bytes;
  decltype(&gilbert_tessellation_create) create = gilbert_tessellation_create;
  decltype(&gilbert_tessellation_summarize) summarize = gilbert_tessellation_summarize;
  std::uint32_t params_size = sizeof(gilbert_tessellation_params);
};

Library load_baseline(const char* path) {
  void* const handle = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  const auto find = [&](auto& function, const char* name) {
    void* const symbol = handle != nullptr ? dlsym(handle, name) : nullptr;
    if (symbol == nullptr) {
      static_cast<void>(std::fprintf(stderr, "GILBERT_BASELINE: %s\n", dlerror()));
      std::exit(2);
    }
    function = reinterpret_cast<std::remove_reference_t<decltype(function)>>(symbol);
  };
  Library library;
  find(library.bytes, "gilbert_tessellation_bytes");
  find(library.create, "gilbert_tessellation_create");
  find(library.summarize, "gilbert_tessellation_summarize");
  library.params_size = offsetof(gilbert_tessellation_params, until);  // what 1.0.0 knows
  return library;
}

gilbert_tessellation_params params_for(const Library& library, Model model, Boundary boundary) {
  gilbert_tessellation_params params;
  gilbert_tessellation_defaults(&params, sizeof params);
  params.size = library.params_size;
  params.model = static_cast<std::int32_t>(model);
  params.boundary = static_cast<std::int32_t>(boundary);
  return params;
}

// The arena is touched beforehand, since the allocator would spare only small ones their page
// faults. Gives the status of the last repetition.
Status grow(benchmark::State& state, const Library& library,
            const gilbert_tessellation_params& params) {
  std::size_t bytes = 0;
  gilbert_status status = library.bytes(&params, &bytes);
  std::vector<char> memory(bytes);
  TessellationSummary summary{};
  while (state.KeepRunning()) {
    gilbert_tessellation* tessellation = nullptr;
    status = library.create(&params, memory.data(), bytes, &tessellation);
    if (status == GILBERT_OK) status = library.summarize(tessellation, &summary);
  }
  if (status == GILBERT_OK) {
    state.counters["bytes_a_seed"] =
        static_cast<double>(bytes) / static_cast<double>(summary.seeds);
  }
  return Status(status);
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

// Every line points at the middle of the window.
std::vector<Seed> radial(Model model, std::size_t count) {
  std::vector<Seed> seeds = uniform(model, count);
  for (Seed& seed : seeds) seed.angle = std::atan2(seed.y - 5, seed.x - 5) * (180 / M_PI);
  return seeds;
}

// As a file with six decimals has them.
std::vector<Seed> radial_rounded(Model model, std::size_t count) {
  std::vector<Seed> seeds = radial(model, count);
  for (Seed& seed : seeds) seed.angle = std::round(seed.angle * 1e6) / 1e6;
  return seeds;
}

// 30 degrees on the left, and 100 on the right.
std::vector<Seed> grains(Model model, std::size_t count) {
  std::vector<Seed> seeds = uniform(model, count);
  for (Seed& seed : seeds) seed.angle = seed.x < 5 ? 30 : 100;
  return seeds;
}

struct Variant {
  enum Extra { kNothing, kCells, kTiming };

  const char* name;
  Arrange arrange;  // null for the plane
  Boundary boundary = Boundary::walls;
  Extra extra = kNothing;
  std::int64_t fewer = 100000;  // seeds; it is also timed with ten times as many
};

constexpr Variant kVariants[] = {{"uniform", uniform},
                                 {"clustered", clustered},
                                 {"lopsided", lopsided},
                                 {"parallel", parallel},
                                 {"lattice", lattice},
                                 {"diagonal", diagonal},
                                 {"torus", uniform, Boundary::torus},
                                 {"plane", nullptr, Boundary::plane},
                                 {"cells", uniform, Boundary::walls, Variant::kCells},
                                 {"timed", uniform, Boundary::walls, Variant::kTiming}};
constexpr Variant kSlantedVariants[] = {
    {"radial", radial, Boundary::walls, Variant::kNothing, 10000},
    {"radial_rounded", radial_rounded, Boundary::walls, Variant::kNothing, 10000},
    {"grains", grains, Boundary::walls, Variant::kNothing, 10000}};

void run_variant(benchmark::State& state, const Library& library, Model model,
                 const Variant& variant) {
  const auto count = static_cast<std::size_t>(state.range(0));
  gilbert_tessellation_params params = params_for(library, model, variant.boundary);
  params.window = {0, 0, std::sqrt(count), std::sqrt(count)};
  params.cells = variant.extra == Variant::kCells ? 1 : 0;
  std::vector<Seed> seeds;
  if (variant.arrange != nullptr) {
    seeds = variant.arrange(model, count);
    params.source = GILBERT_SEEDS_GIVEN;
    params.window = test::kTenByTen;
    params.seeds = seeds.data();
    params.count = seeds.size();
  }
  // Births over the time that it takes to grow two mean spacings, and speeds from 0.5 to 1.5.
  std::vector<double> births, speeds;
  if (variant.extra == Variant::kTiming) {
    SeedMaker maker(model, 2);
    while (births.size() < count) {
      births.push_back(maker.fraction() * 20 / std::sqrt(count));
      speeds.push_back(maker.fraction() + 0.5);
    }
    params.births = births.data();
    params.speeds = speeds.data();
  }
  const Status status = grow(state, library, params);
  if (!status.ok()) state.SkipWithError(status.message());
}

// Rays wind round it a great many times, so a refusal counts as an answer.
void run_thin_torus(benchmark::State& state) {
  gilbert_tessellation_params params = params_for({}, Model::isotropic, Boundary::torus);
  params.source = GILBERT_SEEDS_UNIFORM;
  params.count = 10;
  params.window = {0, 0, 1000, 0.001};
  state.SetLabel(grow(state, {}, params).ok() ? "grown" : "refused");
}

void add_variant(Model model, const std::string& model_name, const Variant& variant) {
  const std::string name = model_name + "/" + variant.name;
  const auto add = [&](const std::string& title, const Library& library) {
    auto* entry = benchmark::RegisterBenchmark(title.c_str(), run_variant, library, model, variant);
    return entry->Unit(benchmark::kMillisecond)->Arg(variant.fewer)->Arg(10 * variant.fewer);
  };
  auto* entry = add(name, {});
  const std::string fewer = name + "/" + std::to_string(variant.fewer);
  const std::string more = fewer + "0";
  static_cast<void>(Ratio(more + " over a tenth of the seeds", more, fewer));
  if (&variant == kVariants) {
    entry->Arg(10000000);
    static_cast<void>(Ratio(more + "0 over a tenth of the seeds", more + "0", more));
  }
  const char* const baseline = std::getenv("GILBERT_BASELINE");
  if (baseline == nullptr || variant.extra == Variant::kTiming) return;
  add("baseline/" + name, load_baseline(baseline));
  for (const std::string& sized : {fewer, more}) {
    static_cast<void>(Ratio(sized + ": the baseline's time over ours", "baseline/" + sized, sized));
  }
}

[[maybe_unused]] const bool kRegistered = [] {
  for (const Variant& variant : kVariants) {
    add_variant(Model::full, "full", variant);
    add_variant(Model::half, "half", variant);
    add_variant(Model::isotropic, "isotropic", variant);
  }
  for (const Variant& variant : kSlantedVariants) {
    add_variant(Model::isotropic, "isotropic", variant);
  }
  benchmark::RegisterBenchmark("isotropic/thin_torus", run_thin_torus)
      ->Unit(benchmark::kMillisecond);
  return true;
}();

}  // namespace
}  // namespace gilbert::bench
