// The picture of a simulation's result.
#pragma once

#include "cli/frame/files.hpp"
#include "gilbert/simulation.hpp"

namespace gilbert::cli {

// The density of ray length with its band. The simulation must have a sample.
void plot_density(PlotFile& file, const Simulation& simulation);

}  // namespace gilbert::cli
