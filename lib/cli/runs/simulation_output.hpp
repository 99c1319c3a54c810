// A simulation's result, as every verb that has one prints it.
#pragma once

#include <functional>
#include <vector>

#include "cli/output/report.hpp"
#include "gilbert/simulation.hpp"

namespace gilbert::cli {

// With kPlotFlag, these choose what is shown. A verb may declare any of them.
inline constexpr Flag kMomentOrderFlag{"order", "K", "give moments up to this order", "2"};
inline constexpr Flag kShownTermsFlag{"terms", "N",
                                      "list the first N coefficients h(n); JSON has them all"};
inline constexpr Flag kLengthsFlag{"at", "LIST", "give the pdf, cdf and survival at these lengths"};

class SimulationOutput {
 public:
  // Make it before the work starts, since it refuses bad flags and a plot that cannot be written.
  explicit SimulationOutput(const Arguments& arguments);

  // Prints the result and draws the plot. `more` may add the verb's own fields.
  void write(const Simulation& simulation, const std::function<void(Report&)>& more = {});

 private:
  Format format_;
  std::uint32_t order_;
  std::size_t terms_;
  std::vector<double> lengths_;
  PlotFile plot_;
};

}  // namespace gilbert::cli
