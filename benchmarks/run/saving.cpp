// What checkpoints cost, in wall time, on a real file in the build folder.
#include <benchmark/benchmark.h>
#include <unistd.h>

#include <vector>

#include "gilbert/checkpoint.hpp"
#include "gilbert/posix.h"
#include "ratios.hpp"

namespace gilbert::bench {
namespace {

constexpr const char* kPath = GILBERT_FOLDER "/benchmark.gilbert";
constexpr double kDefaultInterval = 120;

// A run stands still while it is saved. Its loss is the time of a save over the interval.
void save(benchmark::State& state, double q, std::uint64_t samples) {
  SimulationParams params;
  params.process.q = q;
  std::vector<unsigned char> memory(*Simulation::bytes(params));
  Arena arena(memory.data(), memory.size());
  Simulation run = *Simulation::create(params, arena);
  gilbert_storage file{};
  ::unlink(kPath);
  bool ok = gilbert_posix_file_open(kPath, GILBERT_POSIX_WRITE, &file) == GILBERT_OK &&
            run.advance(samples).ok() && checkpoint::save(run, file).ok();

  static gilbert_storage plain;
  static double bytes;
  plain = file;
  bytes = 0;
  file.write = [](void* context, std::uint64_t offset, const void* data, std::size_t size) {
    bytes += static_cast<double>(size);
    return plain.write(context, offset, data, size);
  };
  for ([[maybe_unused]] auto _ : state) ok = ok && checkpoint::save(run, file).ok();
  if (!ok) state.SkipWithError("cannot save");
  state.counters["bytes"] = {bytes, benchmark::Counter::kAvgIterations};
  state.counters["percent"] = 100 / kDefaultInterval;
  gilbert_posix_file_close(&plain);
  ::unlink(kPath);
}

void one_second(benchmark::State& state) {
  for ([[maybe_unused]] auto _ : state) state.SetIterationTime(1);
  state.counters["percent"] = 1;
}

BENCHMARK_CAPTURE(save, even, 0.5, 100'000'000)->UseRealTime()->Iterations(200);
BENCHMARK_CAPTURE(save, long_rays, 0.99, 100'000)->UseRealTime()->Iterations(20);
BENCHMARK(one_second)->UseManualTime()->Iterations(1);

const Ratio kEven("percent of a run lost to saving every 2 min, q = 1/2", "save/even", "one_second",
                  "percent");
const Ratio kLong("the same, q = 0.99", "save/long_rays", "one_second", "percent");

}  // namespace
}  // namespace gilbert::bench
