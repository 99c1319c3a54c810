// What takes both a simulation and the theory. These functions only read the simulation, and use
// their arena as scratch. They fail with GILBERT_NO_SAMPLES if it has no samples.
#pragma once

#include <cstddef>
#include <cstdint>

#include "gilbert/c/analysis.h"
#include "gilbert/distribution.hpp"
#include "gilbert/simulation.hpp"

namespace gilbert {

// A ray needs none. A line needs about 16 bytes for each seed of the largest sample, so ask again
// after drawing more. The full model asks for about 0.8 KiB more, for the open law; without that,
// it gives the plain estimate, whose errors are larger.
[[nodiscard]] std::size_t simulated_bytes(const Simulation& simulation, LengthOf of);

// The estimated `pdf`, `cdf` and `survival`, with their errors. The time grows with the seeds in a
// sample: on a desktop processor a line's took 0.2 ms at q = 1/2, and 120 ms at q = 0.997.
// Fails with GILBERT_DOMAIN unless length >= 0.
Result<SimulatedPoint> simulated_at(const Simulation& simulation, LengthOf of, double length,
                                    Arena& arena);

// The length whose cdf is `level`. It costs about ten points, or up to 260 where few samples lie
// near it. Fails with GILBERT_DOMAIN unless 0 <= level < 1.
Result<Estimate> simulated_quantile(const Simulation& simulation, LengthOf of, double level,
                                    Arena& arena);

// Has the approximation's `mean`, `tail_rate` and `taylor` terms, and `gap`: the simulated cdf less
// its own at `gap_length`, where they are furthest apart.
using Approximation = gilbert_approximation;
// Has the simulation's `mean`, `tail_rate` and `taylor` terms, and the approximations `half` and
// `mean_field`.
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

// A figure of the paper: its `name`, the `printed` value, `ours`, and a GILBERT_VERDICT_*
// `verdict`.
using Figure = gilbert_figure;

[[nodiscard]] std::uint32_t figure_count();
[[nodiscard]] std::size_t verify_bytes();

// Recomputes one figure, given a simulation of the full model at q = 1/2 and intensity 1. Fails
// with GILBERT_TOO_LARGE unless index < figure_count(), with GILBERT_BAD_MODEL for any other
// simulation, and with GILBERT_INACCURATE below GILBERT_FEWEST_SAMPLES.
Result<Figure> verify(const Simulation& simulation, std::uint32_t index, Arena& arena);

}  // namespace gilbert
