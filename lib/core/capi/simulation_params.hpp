// A simulation's parameters, to and from the C struct.
#pragma once

#include "gilbert/simulation.hpp"

namespace gilbert::capi {

// The size is left 0.
constexpr gilbert_simulation_params to_c_params(const SimulationParams& params) {
  return {0,
          static_cast<std::int32_t>(params.model),
          params.process.q,
          params.process.intensity,
          params.seed,
          static_cast<std::int32_t>(params.process.ray),
          params.max_seeds,
          static_cast<std::int32_t>(params.kernel),
          params.workers,
          params.shard,
          params.shards,
          params.max_parts,
          0};
}
Result<SimulationParams> read_simulation_params(const gilbert_simulation_params* params);

// Only the handle's const members are called.
inline Simulation reader(const gilbert_simulation* simulation) {
  return Simulation(const_cast<gilbert_simulation*>(simulation));
}

}  // namespace gilbert::capi
