#include "cli/frame/theory_flags.hpp"

namespace gilbert::cli {

Model read_model_of_law(const Arguments& arguments) {
  const Model model = read_model(arguments);
  static_cast<void>(arguments.choice("method"));
  if (std::string_view(arguments.text("method")) != "open") return model;
  if (arguments.given("model") && model != Model::full) {
    arguments.reject("method", concat("applies to the full model, not the ", name_of(model)));
  }
  return Model::full;
}

void require_half_model(Model model) {
  if (model == Model::half) return;
  const char* name = name_of(model);
  refuse("no exact distribution is known for the ", name, " model. ",
         model == Model::full
             ? "Add --method open for the exact law of the first open seed, which is an upper "
               "bound and a close approximation: its mean is at most 0.2 % too high. "
             : "",
         "To estimate it:\n  gilbert simulate --model ", name,
         " --checkpoint FILE, then distribution --run FILE\n  gilbert distribution --model ", name,
         " --method mean-field");
}

void require_finite_ray(const Process& process) {
  const double share = process.crossing_share();
  if (share == 0) {
    refuse("--q ", process.q, ": no seed grows across a ", name_of(process.ray),
           " ray, so it never stops and its moments diverge; use q ",
           process.ray == Ray::horizontal ? "< 1" : "> 0");
  }
  if (share < 1e-100) refuse("--q ", process.q, ": a vertical ray needs q of at least 1e-100");
}

void require_same_model(const Arguments& arguments, const Simulation& simulation) {
  const SimulationParams saved = simulation.params();
  const Process typed = read_process(arguments);
  const auto require = [&](const char* flag, bool same) {
    if (arguments.given(flag) && !same) {
      arguments.reject(
          flag, concat("the run is of another kind: ", describe(saved.model, saved.process)));
    }
  };
  require("model", read_model(arguments) == saved.model);
  require("q", typed.q == saved.process.q);
  require("intensity", typed.intensity == saved.process.intensity);
  require("ray", typed.ray == saved.process.ray);
}

void warn_if_censored(const Simulation& simulation) {
  const SimulationSummary summary = simulation.summary();
  if (summary.censored == 0) return;
  warn(summary.censored, " samples were cut short at --max-seeds ", summary.max_seeds,
       "; the errors allow for that, and are wide at the longest lengths");
}

std::vector<double> plot_grid(double from, double to, int steps) {
  std::vector<double> grid;
  for (int i = 0; i <= steps; ++i) grid.push_back(from + (to - from) / steps * i);
  return grid;
}

}  // namespace gilbert::cli
