// A simulation's result, as every verb that has one prints it.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "cli/output/report.hpp"
#include "gilbert/simulation.hpp"

namespace gilbert::cli {

// With kPlotFlag, these choose what is shown. A verb may declare any of them.
inline constexpr Flag kMomentOrderFlag{"order", "K", "give moments up to this order", "2"};
inline constexpr Flag kShownTermsFlag{"terms", "N",
                                      "list the first N coefficients h(n); JSON has them all"};
inline constexpr Flag kLengthsFlag{"at", "LIST", "give the pdf, cdf and survival at these lengths"};

// Call it if an error that was printed is not finite. It warns of the reason, and returns it.
std::string explain_missing_errors(const Simulation& simulation);

class SimulationOutput {
 public:
  // Make it before the work starts, since it refuses bad flags and a plot that cannot be written.
  explicit SimulationOutput(const Arguments& arguments);

  // JSON then lists at most this many coefficients, or as many as --terms asks for.
  void limit_coefficients(std::size_t most) { most_coefficients_ = most; }

  // Prints the result and draws the plot. `more` may add the verb's own fields.
  void write(const Simulation& simulation, const std::function<void(Report&)>& more = {});

 private:
  Format format_;
  std::uint32_t order_;
  std::size_t terms_;
  std::size_t most_coefficients_ = SIZE_MAX;
  double target_error_;  // 0 if there is none
  std::vector<double> lengths_;
  PlotFile plot_;
};

}  // namespace gilbert::cli
