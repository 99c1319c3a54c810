#include <algorithm>
#include <cmath>

#include "cli/frame/readable.hpp"
#include "cli/frame/theory_flags.hpp"
#include "cli/output/progress.hpp"
#include "cli/runs/saved_run.hpp"
#include "cli/runs/simulation_flags.hpp"
#include "cli/runs/simulation_runner.hpp"
#include "gilbert/analysis.hpp"

namespace gilbert::cli::compare_verb {

constexpr Flag kFlags[] = {
    {"run", "FILE", "compare this saved simulation"},
    {"samples", "N", "or draw this many samples now", "2e7"},
    model_flag("full", "full|half"),
    kQFlag,
    kIntensityFlag,
    kRayFlag,
    kRandomSeedFlag,
    kThreadsFlag,
    kMemoryFlag,
    kPlotFlag,
    kQuietFlag,
};

std::string half_name(const Comparison& comparison) {
  return concat("half, intensity ", NumberText::significant(comparison.half_intensity, 10));
}

Value with_digits(double value, int digits) {
  return Value(value).shown_as(NumberText::significant(value, digits));
}

double in_errors(Estimate difference) { return std::fabs(difference.value) / difference.error; }

Estimate mean_excess(const Comparison& comparison, const Approximation& approximation) {
  return {approximation.mean - comparison.mean.value, comparison.mean.error};
}

void report_for_programs(Report& report, const char* key, const Comparison& comparison,
                         const Approximation& approximation) {
  report.begin_group(key);
  report.field("mean", "", approximation.mean);
  report.field("mean_difference", "", mean_excess(comparison, approximation));
  report.field("tail_rate", "", approximation.tail_rate);
  report.array("taylor", approximation.taylor, kInJson | kInCsv);
  report.field("gap", "", approximation.gap);
  report.field("gap_length", "", approximation.gap_length);
  report.field("gap_sigmas", "", in_errors(approximation.gap));
  report.field("gap_chance", "", approximation.gap_chance);
  report.end_group();
}

void report_for_people(Report& report, Model model, const Comparison& comparison) {
  report.begin_table({{"", "", kInText},
                      {"", concat(name_of(model), ", simulated"), kInText},
                      {"", half_name(comparison), kInText},
                      {"", "mean field", kInText}});
  const auto row = [&](const std::string& label, const Value& simulated, const auto& of) {
    report.row({label, simulated, of(comparison.half), of(comparison.mean_field)});
  };
  using A = const Approximation&;
  row("Mean length", comparison.mean, [](A a) { return with_digits(a.mean, 10); });
  row("  off by, %", "", [&](A a) {
    const double percent = 100 / comparison.mean.value;
    return Estimate{mean_excess(comparison, a).value * percent, comparison.mean.error * percent};
  });
  row("Tail rate", comparison.tail_rate, [](A a) { return with_digits(a.tail_rate, 10); });
  const char* const denominators[] = {"", "/2", "/24", "/720"};
  double factorial = 1;
  for (int k = 1; k < GILBERT_TAYLOR_TERMS; ++k) {
    factorial *= 2 * k * (2 * k - 1);
    const auto fraction = [&](double c) {
      return concat(NumberText::significant(c * factorial, 9), denominators[k]);
    };
    row(concat("Survival's x^", 2 * k, " term"), fraction(comparison.taylor[k]),
        [&](A a) { return fraction(a.taylor[k]); });
  }
  row("Largest gap in the cdf", "", [](A a) { return a.gap; });
  row("  at length", "", [](A a) { return with_digits(a.gap_length, 3); });
  row("  in standard errors", "",
      [](A a) { return concat(NumberText::fixed(in_errors(a.gap), 1)); });
  row("  chance, were they equal", "", [](A a) {
    return concat(a.gap_chance < 1 ? "< " : "",
                  NumberText::significant(std::max(a.gap_chance, 1e-300), 2));
  });
  report.note("The Taylor terms are exact. A gap is the simulated cdf less the other.");
  report.note(concat("The simulated tail rate is that of the rays longer than ",
                     NumberText::significant(comparison.tail_length, 3),
                     "; its error allows for the rest of the way."));
}

// The densities look alike, so two more panels show how they differ: absolutely, which brings out
// the body, and relatively, which brings out the tail.
void draw(PlotFile& file, const Simulation& simulation, const Comparison& comparison) {
  const SimulationParams params = simulation.params();
  DistributionParams beside{{params.process.q, comparison.half_intensity, params.process.ray}};
  DistributionParams approximate = beside;
  approximate.method = DistributionMethod::mean_field;
  HeapArena arena(Distribution::bytes(beside) + Distribution::bytes(approximate), "the plot");
  const Distribution half = or_fail(Distribution::create(beside, arena));
  const Distribution mean_field = or_fail(Distribution::create(approximate, arena));

  const std::uint64_t samples = simulation.summary().samples;
  const double rarest = std::max(3e-4, 300 / static_cast<double>(samples));
  const std::vector<double> lengths = plot_grid(0, or_fail(half.quantile(1 - rarest)));
  std::vector<double> pdf, half_pdf, mean_field_pdf, gap, gap_band, excess, excess_band;
  for (const double length : lengths) {
    const SimulatedPoint point = or_fail(simulation.distribution(length));
    const DistributionPoint exact = or_fail(half.at(length));
    pdf.push_back(point.pdf.value);
    half_pdf.push_back(exact.pdf);
    mean_field_pdf.push_back(or_fail(mean_field.at(length)).pdf);
    gap.push_back(point.pdf.value - exact.pdf);
    gap_band.push_back(2 * point.pdf.error);
    excess.push_back(100 * (point.survival.value / exact.survival - 1));
    excess_band.push_back(200 * point.survival.error / exact.survival);
  }

  const char* name = params.model == Model::full ? "full" : "simulated";
  const std::string labels[] = {
      concat(name, ", ", readable_count(samples), " samples"), half_name(comparison),
      concat("density: ", name, " \u2212 half, \u00b1 2 standard errors"),
      concat("survival: ", name, " / half \u2212 1, \u00b1 2 standard errors")};
  const Curve densities[] = {{labels[0].c_str(), lengths, pdf},
                             {labels[1].c_str(), lengths, half_pdf, {}, Stroke::dashed},
                             {"mean field", lengths, mean_field_pdf, {}, Stroke::dotted}};
  const Curve gaps[] = {{labels[2].c_str(), lengths, gap, gap_band}};
  const Curve excesses[] = {{labels[3].c_str(), lengths, excess, excess_band}};
  const Panel panels[] = {
      {{"density"}, densities, 0.8}, {{"difference"}, gaps, 0.55}, {{"per cent"}, excesses, 0.45}};
  file.write({describe(params.model, params.process).c_str(), {"ray length"}, panels});
}

void present(const Arguments& arguments, const Simulation& simulation, PlotFile& plot) {
  const SimulationParams params = simulation.params();
  const std::uint64_t samples = simulation.summary().samples;
  if (params.model == Model::isotropic) {
    refuse("the run is of the isotropic model; compare needs the full or the half model");
  }
  HeapArena arena(compare_bytes(simulation), "the comparison");
  const Result<Comparison> result = compare(simulation, arena);
  if (result.status() == GILBERT_INACCURATE) {
    fail("the run has ", samples, " samples, and a comparison needs ", +GILBERT_FEWEST_SAMPLES);
  }
  if (result.status() == GILBERT_BAD_INTENSITY) {
    refuse("the half model is taken at twice the intensity, so that must be at most 5e99");
  }
  const Comparison comparison = or_fail(result);
  warn_if_censored(simulation);

  Report report(arguments.format());
  report.heading(describe(params.model, params.process));
  report.field("model", "", name_of(params.model));
  report.field("q", "", params.process.q);
  report.field("intensity", "", params.process.intensity);
  report.field("ray", "", name_of(params.process.ray));
  report.field("half_intensity", "", comparison.half_intensity);
  report.field("samples", "Samples", Value(samples).shown_as(readable_count(samples)));
  report.begin_group("simulated");
  report.field("mean", "", comparison.mean);
  report.field("tail_rate", "", comparison.tail_rate);
  report.field("tail_length", "", comparison.tail_length);
  report.array("taylor", comparison.taylor, kInJson | kInCsv);
  report.end_group();
  report_for_programs(report, "half", comparison, comparison.half);
  report_for_programs(report, "mean_field", comparison, comparison.mean_field);
  report_for_people(report, params.model, comparison);
  report.finish();
  if (plot.wanted()) draw(plot, simulation, comparison);
}

Exit run(const Arguments& arguments) {
  if (arguments.given("run")) {
    for (const char* flag : {"samples", "seed"}) arguments.exclude("run", flag);
    PlotFile plot(arguments);
    const SavedRun saved(arguments.text("run"));
    require_same_model(arguments, saved.simulation());
    present(arguments, saved.simulation(), plot);
    return Exit::success;
  }
  const Goal goal{arguments.count("samples", GILBERT_FEWEST_SAMPLES, 1'000'000'000'000'000'000)};
  const SimulationParams params = read_simulation_params(arguments);
  PlotFile plot(arguments);
  SimulationRunner runner(params, arguments.given("quiet"));
  runner.run(goal);
  present(arguments, runner.simulation(), plot);
  return Exit::success;
}

const Registration kRegistration({
    "compare",
    "",
    "Set the full model beside the half model and the mean field",
    "The full model's rays are distributed almost, but not quite, as the half model's at twice the "
    "intensity. This gives the means, the tail rates, the Taylor terms that first differ, and the "
    "largest gap between the distributions with its significance. A simulation of the half model "
    "is "
    "set beside its own exact law, which tests the sampler.",
    "compare --samples 1e8 --plot coincidence.svg\n"
    "compare --run run.gilbert --format json",
    kFlags,
    run,
});

}  // namespace gilbert::cli::compare_verb
