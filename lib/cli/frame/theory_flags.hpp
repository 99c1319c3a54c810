// What the verbs about the theory share.
#pragma once

#include <vector>

#include "cli/frame/model_flags.hpp"
#include "gilbert/simulation.hpp"

namespace gilbert::cli {

// For verbs that give exact laws, and can say what to do where there is none.
inline constexpr Flag kExactModelFlag{"model", "full|half|isotropic",
                                      "half is known exactly; full needs --method open", "half"};

// For the text output of every verb that takes --method open.
inline constexpr const char* kOpenNote =
    "This is the law of the first open seed: an upper bound on the full model's rays, whose mean "
    "is at most 0.2 % too high and whose tail rate is exact.";

// The model of a verb that has --method open, which implies the full model and refuses the others.
Model read_model_of_law(const Arguments& arguments);
// Refuses any other model, and names the ways to approximate and to estimate it.
void require_half_model(Model model);
// Refuses a ray that never stops, or as good as never.
void require_finite_ray(const Process& process);

// Refuses model flags that contradict the simulation of --run.
void require_same_model(const Arguments& arguments, const Simulation& simulation);
void warn_if_censored(const Simulation& simulation);

// The lengths at which to draw a curve.
std::vector<double> plot_grid(double from, double to, int steps = 300);

}  // namespace gilbert::cli
