// What the checks for flipped bits cost, as a share of the time of calls to advance.
#include <benchmark/benchmark.h>

#include <string>
#include <vector>

#include "ratios.hpp"
#include "run/run.hpp"

namespace gilbert::bench {
namespace {

struct Calls {
  const char* name;
  Model model;
  double q;
  std::uint32_t max_seeds;
  std::uint32_t samples;  // in each call
};

// Half-model samples are the quickest, and a censored sample brings every counter into use.
constexpr Calls kCalls[] = {
    {"full, 1 sample a call", Model::full, 0.5, 0, 1},
    {"full, 10", Model::full, 0.5, 0, 10},
    {"full, 100", Model::full, 0.5, 0, 100},
    {"full, 100,000", Model::full, 0.5, 0, 100'000},
    {"full, 100, max_seeds 1e7", Model::full, 0.5, 10'000'000, 100},
    {"full, 100, q = 0.99", Model::full, 0.99, 0, 100},
    {"half, 1", Model::half, 0.5, 0, 1},
    {"half, 10", Model::half, 0.5, 0, 10},
    {"half, 100", Model::half, 0.5, 0, 100},
    {"half, 1000", Model::half, 0.5, 0, 1000},
    {"half, 100,000", Model::half, 0.5, 0, 100'000},
    {"isotropic, 1", Model::isotropic, 0.5, 0, 1},
    {"isotropic, 10", Model::isotropic, 0.5, 0, 10},
    {"isotropic, 100", Model::isotropic, 0.5, 0, 100},
};

// With samples enough that it uses about as many counters as it ever will.
Simulation warmed_up(const Calls& calls, std::vector<unsigned char>& memory) {
  SimulationParams params;
  params.model = calls.model;
  params.process.q = calls.q;
  params.max_seeds = calls.max_seeds;
  memory.resize(*Simulation::bytes(params));
  Arena arena(memory.data(), memory.size());
  Simulation run = *Simulation::create(params, arena);
  static_cast<void>(run.advance(100'000));
  return run;
}

void advancing(benchmark::State& state, const Calls& calls) {
  std::vector<unsigned char> memory;
  Simulation run = warmed_up(calls, memory);
  for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(run.advance(calls.samples));
  state.counters["percent"] = 1;
}

// Makes the checks that those calls make, as often as they do, and draws nothing.
void checking(benchmark::State& state, const Calls& calls) {
  std::vector<unsigned char> memory;
  const gilbert_simulation& run = *warmed_up(calls, memory).handle();
  const sampling::Sampler& sampler = run.workers[0].sampler;
  const std::uint32_t blocks = 1 + calls.samples / run.own.block_size;
  const std::uint32_t interval = run::samples_between_checks(run);
  const bool batched = calls.model != Model::full;

  std::uint32_t in_batch = 0;
  std::uint32_t unchecked = 0;
  for ([[maybe_unused]] auto _ : state) {
    bool intact = run::links_are_intact(run);
    in_batch += calls.samples;
    const bool moves = batched && in_batch >= sampling::kMaxBatch;
    in_batch %= sampling::kMaxBatch;
    for (std::uint32_t block = 0; block < blocks; ++block) {
      intact = intact && run.tally.links_are_intact() && sampler.links_are_intact();
      if (moves || !batched) intact = intact && sampler.state_is_intact();
      if (moves) intact = intact && sampler.state_is_intact();  // as dear as renewing its seal
    }
    unchecked += calls.samples;
    if (unchecked >= interval) {
      intact = intact && run::check_integrity(run).ok();
      unchecked = 0;
    }
    if (!intact) return state.SkipWithError("the run is corrupted");
  }
  state.counters["percent"] = 100;
}

const bool kCheckingIsRegistered = [] {
  for (const Calls& calls : kCalls) {
    const std::string checks = std::string("checking/") + calls.name;
    const std::string whole = std::string("advancing/") + calls.name;
    benchmark::RegisterBenchmark(checks.c_str(), checking, calls)->MinTime(0.1);
    benchmark::RegisterBenchmark(whole.c_str(), advancing, calls)->MinTime(0.1);
    const Ratio ratio(std::string("percent of the time in checks: ") + calls.name, checks, whole,
                      "percent");
  }
  return true;
}();

}  // namespace
}  // namespace gilbert::bench
