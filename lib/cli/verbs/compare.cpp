#include <algorithm>
#include <cmath>
#include <optional>

#include "cli/frame/readable.hpp"
#include "cli/frame/theory_flags.hpp"
#include "cli/output/progress.hpp"
#include "cli/runs/saved_run.hpp"
#include "cli/runs/simulation_flags.hpp"
#include "cli/runs/simulation_output.hpp"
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

double in_errors(Estimate difference) {
  return difference.value == 0 ? 0 : std::fabs(difference.value) / difference.error;
}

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

void report_for_people(Report& report, Model model, const Comparison& comparison,
                       const std::optional<Approximation>& open) {
  report.begin_table({{"", "", kInText},
                      {"", concat(name_of(model), ", simulated"), kInText},
                      {"", "first open seed", open ? kInText : 0},
                      {"", half_name(comparison), kInText},
                      {"", "mean field", kInText}});
  const auto row = [&](const std::string& label, const Value& simulated, const auto& of) {
    report.row({label, simulated, open ? Value(of(*open)) : Value(), of(comparison.half),
                of(comparison.mean_field)});
  };
  using A = const Approximation&;
  row("Mean length", comparison.mean, [](A a) { return with_digits(a.mean, 10); });
  row("  off by, %", "", [&](A a) {
    const double percent = 100 / comparison.mean.value;
    return Estimate{mean_excess(comparison, a).value * percent, comparison.mean.error * percent};
  });
  row("Tail rate", open ? with_digits(comparison.tail_rate.value, 10) : comparison.tail_rate,
      [](A a) { return with_digits(a.tail_rate, 10); });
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
  if (open) {
    report.note("The full model's tail rate is exact too. The first open seed is an upper bound.");
  } else {
    report.note(concat("The simulated tail rate is that of the rays longer than ",
                       NumberText::significant(comparison.tail_length, 3),
                       "; its error allows for the rest of the way."));
  }
}

// A law, and how a simulation differs from it at each length.
struct Differences {
  Differences(const DistributionParams& params, const std::vector<double>& lengths,
              const std::vector<SimulatedPoint>& simulated) {
    HeapArena arena(Distribution::bytes(params), "the plot");
    const Distribution law = or_fail(Distribution::create(params, arena));
    for (std::size_t i = 0; i < lengths.size(); ++i) {
      const DistributionPoint exact = or_fail(law.at(lengths[i]));
      pdf.push_back(exact.pdf);
      gap.push_back(simulated[i].pdf.value - exact.pdf);
      gap_band.push_back(2 * simulated[i].pdf.error);
      excess.push_back(100 * (simulated[i].survival.value / exact.survival - 1));
      excess_band.push_back(200 * simulated[i].survival.error / exact.survival);
    }
  }

  std::vector<double> pdf, gap, gap_band, excess, excess_band;
};

// Out to where the samples still say something.
std::vector<double> plotted_lengths(const DistributionParams& half, std::uint64_t samples) {
  HeapArena arena(Distribution::bytes(half), "the plot");
  const double rarest = std::max(3e-4, 300 / static_cast<double>(samples));
  return plot_grid(0, or_fail(or_fail(Distribution::create(half, arena)).quantile(1 - rarest)));
}

// The densities look alike, so two more panels show how they differ: absolutely, which brings out
// the body, and relatively, which brings out the tail.
void draw(PlotFile& file, const Simulation& simulation, const Comparison& comparison) {
  const SimulationParams params = simulation.params();
  const Process doubled{params.process.q, comparison.half_intensity, params.process.ray};
  const std::uint64_t samples = simulation.summary().samples;
  const std::vector<double> lengths = plotted_lengths({doubled}, samples);
  std::vector<SimulatedPoint> simulated;
  std::vector<double> pdf;
  for (const double length : lengths) {
    simulated.push_back(or_fail(simulation.distribution(length)));
    pdf.push_back(simulated.back().pdf.value);
  }
  const Differences half({doubled}, lengths, simulated);
  const Differences mean_field({doubled, Model::half, DistributionMethod::mean_field}, lengths,
                               simulated);

  const bool full = params.model == Model::full;
  const char* name = full ? "full" : "simulated";
  const std::string labels[] = {concat(name, ", ", readable_count(samples), " samples"),
                                half_name(comparison), concat(name, " \u2212 half"),
                                concat(name, " / half \u2212 1")};
  std::vector<Curve> densities{{labels[0].c_str(), lengths, pdf},
                               {labels[1].c_str(), lengths, half.pdf, {}, Stroke::dashed},
                               {"mean field", lengths, mean_field.pdf, {}, Stroke::dotted}};
  std::vector<Curve> gaps{{labels[2].c_str(), lengths, half.gap, half.gap_band, {}, 1}};
  std::vector<Curve> excesses{{labels[3].c_str(), lengths, half.excess, half.excess_band, {}, 1}};
  std::optional<Differences> open;
  if (full) {
    open.emplace(DistributionParams{params.process, Model::full, DistributionMethod::open}, lengths,
                 simulated);
    densities.push_back({"first open seed", lengths, open->pdf, {}, Stroke::dotted});
    gaps.push_back({"full \u2212 open", lengths, open->gap, open->gap_band, {}, 3});
    excesses.push_back({"full / open \u2212 1", lengths, open->excess, open->excess_band, {}, 3});
  }
  const Panel panels[] = {{{"density"}, densities, 0.8},
                          {{"gap in density"}, gaps, 0.55},
                          {{"gap in survival, %"}, excesses, 0.55}};
  file.write({describe(params.model, params.process).c_str(),
              {"ray length (bands are \u00b1 2 standard errors)"},
              panels});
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
  std::optional<Approximation> open;
  if (params.model == Model::full) open = or_fail(compare_open(simulation, arena));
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
  if (open) report_for_programs(report, "open", comparison, *open);
  report_for_people(report, params.model, comparison, open);
  if (report.lacks_an_error()) {
    report.field("missing_errors", "Missing errors", explain_missing_errors(simulation));
  }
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
    "Set the full model beside its three approximations",
    "The full model's rays are distributed almost as the distance to the first open seed, nearly "
    "as the half model's rays at twice the intensity, and roughly as in the mean field. This gives "
    "the means, the tail rates, the Taylor terms that first differ, and the largest gap between "
    "the distributions with its significance. A simulation of the half model is set beside its "
    "own exact law, which tests the sampler.",
    "compare --samples 1e8 --plot coincidence.svg\n"
    "compare --run run.gilbert --format json",
    kFlags,
    run,
});

}  // namespace gilbert::cli::compare_verb
