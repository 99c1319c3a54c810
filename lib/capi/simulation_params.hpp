// A simulation's parameters, from the C struct.
#pragma once

#include "gilbert/simulation.hpp"

namespace gilbert::capi {

Result<SimulationParams> read_simulation_params(const gilbert_simulation_params* params);

}  // namespace gilbert::capi
