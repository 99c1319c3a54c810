// What takes both a simulation and the theory. c/analysis.h states each function's failures and
// cost. Every arena here is scratch.
#pragma once

#include <cstddef>
#include <cstdint>

#include "gilbert/c/analysis.h"
#include "gilbert/distribution.hpp"
#include "gilbert/simulation.hpp"

namespace gilbert {

[[nodiscard]] std::size_t simulated_bytes(const Simulation& simulation, LengthOf of);
Result<SimulatedPoint> simulated_at(const Simulation& simulation, LengthOf of, double length,
                                    Arena& arena);
Result<Estimate> simulated_quantile(const Simulation& simulation, LengthOf of, double level,
                                    Arena& arena);

using Approximation = gilbert_approximation;
using Comparison = gilbert_comparison;

[[nodiscard]] std::size_t compare_bytes(const Simulation& simulation);
Result<Comparison> compare(const Simulation& simulation, Arena& arena);

using Figure = gilbert_figure;

[[nodiscard]] std::uint32_t figure_count();
[[nodiscard]] std::size_t verify_bytes();
Result<Figure> verify(const Simulation& simulation, std::uint32_t index, Arena& arena);

}  // namespace gilbert
