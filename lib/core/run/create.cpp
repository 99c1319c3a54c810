// Laying a simulation out in its arena.
#include <new>

#include "base/footprint.hpp"
#include "run/run.hpp"

namespace gilbert {
namespace {

using sampling::Sampler;
using sampling::Tally;

constexpr std::uint32_t kMostWorkers = 1024;

Result<SimulationParams> resolve_run(const SimulationParams& params) {
  if (params.workers < 1 || params.workers > kMostWorkers) return GILBERT_BAD_WORKERS;
  if (params.shard < 1 || params.shard > params.shards || params.shards > run::kMostShards) {
    return GILBERT_BAD_SHARD;
  }
  if (params.max_parts < 1 || params.max_parts > run::kMostParts) return GILBERT_TOO_MANY_PARTS;
  return sampling::resolve(params);
}

// Before each worker's memory. Prefetchers fetch cache lines in pairs.
std::size_t gap_bytes(const SimulationParams& params) {
  return params.workers > 1 ? 2 * run::kCacheLine : 0;
}

std::size_t run_bytes(const SimulationParams& params) {
  return Footprint()
      .add<gilbert_simulation>()
      .add<Part>(run::part_capacity(params))
      .add<run::Worker>(params.workers)
      .add_bytes(gap_bytes(params), params.workers)
      .add_bytes(Sampler::bytes(params), params.workers)
      .add_bytes(Tally::bytes(params.model, params.max_seeds), params.workers)
      .bytes();
}

}  // namespace

Result<std::size_t> Simulation::bytes(const SimulationParams& params) {
  const Result<SimulationParams> resolved = resolve_run(params);
  if (!resolved.ok()) return resolved.status();
  return run_bytes(*resolved);
}

Result<Simulation> Simulation::create(const SimulationParams& params, Arena& arena) {
  const Result<SimulationParams> resolved = resolve_run(params);
  if (!resolved.ok()) return resolved.status();
  if (arena.available() < run_bytes(*resolved)) return GILBERT_NO_MEMORY;

  auto* run = new (arena.allocate<gilbert_simulation>()) gilbert_simulation{};
  run->params = *resolved;
  run->own = {params.seed,
              0,
              params.shard,
              params.shards,
              sampling::method_for(params.model)->stream_version,
              Sampler::block_size(*resolved)};
  run->parts = {arena.allocate<Part>(run::part_capacity(params)), run::part_capacity(params)};
  run->workers = arena.allocate<run::Worker>(params.workers);
  for (std::uint32_t i = 0; i < params.workers; ++i) {
    static_cast<void>(arena.allocate<char>(gap_bytes(params)));
    const Tally tally(resolved->model, resolved->max_seeds, arena);
    if (i == 0) run->tally = tally;
    new (run->workers + i) run::Worker{Sampler(*resolved, arena), i == 0 ? Tally() : tally};
  }
  run::seal(*run);
  return Simulation(run);
}

}  // namespace gilbert
