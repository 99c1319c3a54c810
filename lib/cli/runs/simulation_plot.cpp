#include "cli/runs/simulation_plot.hpp"

#include <cmath>
#include <vector>

#include "cli/frame/model_flags.hpp"
#include "cli/frame/readable.hpp"

namespace gilbert::cli {
namespace {

constexpr int kPlotIntervals = 240;
constexpr double kUnseenTail = 1e-3;

double longest_shown(const Simulation& simulation) {
  const double mean = or_fail(simulation.mean()).value;
  double length = mean;
  while (or_fail(simulation.distribution(length)).survival.value > kUnseenTail) length += mean / 4;
  return length;
}

}  // namespace

void plot_density(PlotFile& file, const Simulation& simulation) {
  const double longest = longest_shown(simulation);
  std::vector<double> lengths, density, band;
  for (int i = 0; i <= kPlotIntervals; ++i) {
    lengths.push_back(longest * i / kPlotIntervals);
    const Estimate pdf = or_fail(simulation.distribution(lengths.back())).pdf;
    density.push_back(pdf.value);
    band.push_back(2 * pdf.error);
  }

  // After a few seconds the band is thinner than the line, so a second panel shows it alone.
  const std::vector<double> zero(lengths.size());
  const bool has_band = std::isfinite(band.back());
  const std::string label =
      concat(counted(simulation.summary().samples, "sample"),
             has_band ? ", \u00b1 2 standard errors" : ", too few for a band");
  const Curve estimate[] = {{label.c_str(), lengths, density, band}};
  const Curve band_alone[] = {{"", lengths, zero, band}};
  const Panel panels[] = {{{"probability density"}, estimate},
                          {{"band, magnified"}, band_alone, 0.4}};
  const SimulationParams params = simulation.params();
  file.write({describe(params.model, params.process).c_str(), {"ray length"}, panels});
}

}  // namespace gilbert::cli
