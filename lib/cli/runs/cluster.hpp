// Other processes that share the drawing of `simulate`. Only the MPI program has any.
#pragma once

#include <cstdint>
#include <functional>

#include "gilbert/simulation.hpp"

namespace gilbert::cli {

struct Cluster {
  std::uint32_t ranks = 1;
  // Has the other ranks draw for a simulation that was created with these parameters.
  std::function<void(const SimulationParams& params, Simulation simulation)> enlist;
};

// Set before the program runs, or null.
inline const Cluster* cluster = nullptr;

}  // namespace gilbert::cli
