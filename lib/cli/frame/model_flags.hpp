// The flags that say which tessellation a verb is about.
#pragma once

#include <string>

#include "cli/frame/arguments.hpp"
#include "gilbert/model.hpp"

namespace gilbert::cli {

constexpr Flag model_flag(const char* fallback, const char* choices = "full|half|isotropic") {
  return {"model", choices, "which tessellation", fallback};
}
inline constexpr Flag kQFlag{"q", "Q", "share of the seeds that grow horizontally", "0.5"};
inline constexpr Flag kIntensityFlag{"intensity", "LAMBDA", "seeds per unit area", "1"};
inline constexpr Flag kRayFlag{"ray", "horizontal|vertical", "which rays to measure", "horizontal"};

// Refuses --q and --ray with the isotropic model, where they would mean nothing.
Model read_model(const Arguments& arguments);

// A flag that the verb does not declare keeps its usual default.
Process read_process(const Arguments& arguments);
// For a verb that reads --q itself, as a list.
Process read_process(const Arguments& arguments, double q);

const char* name_of(Model model);
const char* name_of(Ray ray);
// For titles: "Full model, q = 0.5, intensity 1, horizontal rays".
std::string describe(Model model, const Process& process);

}  // namespace gilbert::cli
