// The library's samplers as a benchmark. An iteration is a sample, drawn and tallied.
#pragma once

#include <benchmark/benchmark.h>

#include <vector>

#include "gilbert/simulation.hpp"

namespace gilbert::bench {

// Time times variance is the time to a given error.
inline void set_variance(benchmark::State& state, Estimate mean) {
  state.counters["variance"] = mean.error * mean.error * static_cast<double>(state.iterations());
}

inline void draw_samples(benchmark::State& state, Model model, double q, Kernel kernel) {
  constexpr std::uint32_t kSamplesInStep = 16384;
  SimulationParams params;
  params.model = model;
  params.process.q = q;
  params.kernel = kernel;
  std::vector<unsigned char> memory(*Simulation::bytes(params));
  Arena arena(memory.data(), memory.size());
  Simulation simulation = *Simulation::create(params, arena);
  while (state.KeepRunningBatch(kSamplesInStep)) {
    if (!simulation.advance(kSamplesInStep).ok()) state.SkipWithError("the simulation failed");
  }
  set_variance(state, *simulation.mean());
  state.counters["bytes"] = static_cast<double>(memory.size());
}

}  // namespace gilbert::bench
