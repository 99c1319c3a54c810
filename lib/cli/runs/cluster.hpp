// Other processes that share the drawing of a run. Only the MPI program has any.
#pragma once

#include <cstddef>
#include <functional>

#include "gilbert/simulation.hpp"

namespace gilbert::cli {

struct Cluster {
  std::size_t ranks;
  // Readies the other ranks for a simulation with these parameters, or ends the program.
  std::function<const gilbert_team*(const SimulationParams& params)> enlist;
};

}  // namespace gilbert::cli
