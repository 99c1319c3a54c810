// What the verbs about the theory share.
#pragma once

#include <vector>

#include "cli/frame/model_flags.hpp"
#include "gilbert/simulation.hpp"

namespace gilbert::cli {

// For verbs that know the half model alone, but can say what to do about the others.
inline constexpr Flag kHalfModelFlag{"model", "full|half|isotropic",
                                     "only the half model is known exactly", "half"};

// Refuses any other model, and names the ways to estimate it.
void require_half_model(Model model);
// Refuses a ray that never stops, or as good as never.
void require_finite_ray(const Process& process);

// Refuses model flags that contradict the simulation of --run.
void require_same_model(const Arguments& arguments, const Simulation& simulation);
void warn_if_censored(const Simulation& simulation);

// The lengths at which to draw a curve.
std::vector<double> plot_grid(double from, double to);

}  // namespace gilbert::cli
