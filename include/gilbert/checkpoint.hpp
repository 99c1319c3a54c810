// Saving, resuming and merging simulations. gilbert/c/checkpoint.h gives each call's failures.
#pragma once

#include "gilbert/c/checkpoint.h"
#include "gilbert/simulation.hpp"

namespace gilbert::checkpoint {

using Info = gilbert_checkpoint_info;

struct Contents {
  SimulationParams params;  // of a simulation that can take the checkpoint in
  Info info;
};

Result<Contents> inspect(const gilbert_storage& storage);
Result<Info> resume(Simulation simulation, const gilbert_storage& storage);
Status save(Simulation simulation, const gilbert_storage& storage);
Result<Info> merge(Simulation simulation, const gilbert_storage& storage);

}  // namespace gilbert::checkpoint
