// The library's samplers as a benchmark. An iteration is a sample, drawn and tallied.
#pragma once

#include <benchmark/benchmark.h>

#include <vector>

#include "sampling/estimator.hpp"
#include "sampling/sampler.hpp"

namespace gilbert::bench {

// Time times variance is the time to a given error, and time times per_seed the time for a seed.
inline void set_counters(benchmark::State& state, const sampling::Tally& tally, Estimate mean) {
  state.counters["variance"] = mean.error * mean.error * static_cast<double>(tally.samples());
  state.counters["per_seed"] = 1 / tally.mean_seeds();
}

inline void draw_samples(benchmark::State& state, Model model, double q, Kernel kernel) {
  SimulationParams wanted;
  wanted.model = model;
  wanted.process.q = q;
  wanted.kernel = kernel;
  const SimulationParams params = *sampling::resolve(wanted);

  std::vector<unsigned char> memory(sampling::Sampler::bytes(params) +
                                    sampling::Tally::bytes(params.model, params.max_seeds));
  Arena arena(memory.data(), memory.size());
  sampling::Sampler sampler(params, arena);
  sampling::Tally tally(params.model, params.max_seeds, arena);
  const std::uint32_t size = sampling::Sampler::block_size(params);
  for (std::uint64_t block = 0; state.KeepRunningBatch(size); ++block) {
    sampler.draw(block, 0, size, tally);
  }
  set_counters(state, tally, *sampling::Estimator(tally, params).moment(1));
  state.counters["bytes"] = static_cast<double>(memory.size());
}

}  // namespace gilbert::bench
