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

// The scratch that either comparison needs, or 0 for a simulation that they refuse.
[[nodiscard]] std::size_t compare_bytes(const Simulation& simulation);

// Sets a simulation of the full model beside the half model at twice its intensity, and the mean
// field. A simulation of the half model is set beside its own exact law. It costs at most 90
// simulated points of a ray, and the half model's Distribution::create.
//
// Fails with GILBERT_BAD_MODEL for the isotropic model, with GILBERT_BAD_INTENSITY if the doubled
// intensity is out of range, with GILBERT_NO_SAMPLES, with GILBERT_INACCURATE below
// GILBERT_FEWEST_SAMPLES, with GILBERT_CORRUPTED and with GILBERT_NO_MEMORY.
Result<Comparison> compare(const Simulation& simulation, Arena& arena);

// Sets a simulation of the full model beside the law of the first open seed (open_seeds.hpp), at
// the cost of at most 75 points. It fails as compare() does, and for the half model too.
Result<Approximation> compare_open(const Simulation& simulation, Arena& arena);

using Figure = gilbert_figure;

[[nodiscard]] std::uint32_t figure_count();
[[nodiscard]] std::size_t verify_bytes();
Result<Figure> verify(const Simulation& simulation, std::uint32_t index, Arena& arena);

}  // namespace gilbert
