// Wall time per sample on the POSIX pool, in steps of about the length that the program takes.
#include <benchmark/benchmark.h>

#include <string>
#include <vector>

#include "gilbert/posix.h"
#include "gilbert/simulation.hpp"
#include "ratios.hpp"

namespace gilbert::bench {
namespace {

struct Case {
  const char* name;
  Model model;
  double q;
  std::uint32_t step;
};

constexpr Case kCases[] = {{"full/q=0.5", Model::full, 0.5, 1U << 21U},
                           {"full/q=0.9", Model::full, 0.9, 1U << 17U},
                           {"half/q=0.5", Model::half, 0.5, 1U << 23U},
                           {"isotropic", Model::isotropic, 0.5, 1U << 20U}};

void on_pool(benchmark::State& state, const Case& work, std::uint32_t workers) {
  SimulationParams params;
  params.model = work.model;
  params.process.q = work.q;
  params.workers = workers;
  std::vector<unsigned char> memory(*Simulation::bytes(params));
  Arena arena(memory.data(), memory.size());
  Simulation simulation = *Simulation::create(params, arena);

  gilbert_executor pool{};
  Status status(gilbert_posix_pool_start(workers, &pool));
  while (status.ok() && state.KeepRunningBatch(work.step)) {
    status = simulation.advance(work.step, &pool);
  }
  if (!status.ok()) state.SkipWithError(status.message());
  gilbert_posix_pool_stop(&pool);
}

const bool kRegistered = [] {
  std::vector<std::uint32_t> counts{1, 2};
  if (gilbert_posix_cores() > 2) counts.push_back(gilbert_posix_cores());
  for (const Case& work : kCases) {
    const std::string prefix = std::string(work.name) + "/threads=";
    for (const std::uint32_t workers : counts) {
      const std::string name = prefix + std::to_string(workers);
      benchmark::RegisterBenchmark(name.c_str(), on_pool, work, workers)->UseRealTime();
      if (workers == 1) continue;
      const Ratio ratio("speed-up, " + name, prefix + "1", name);
    }
  }
  return true;
}();

}  // namespace
}  // namespace gilbert::bench
