#include <algorithm>
#include <cmath>
#include <functional>

#include "cli/frame/memory.hpp"
#include "cli/frame/readable.hpp"
#include "cli/frame/theory_flags.hpp"
#include "cli/output/report.hpp"
#include "cli/runs/saved_run.hpp"
#include "cli/runs/simulation_output.hpp"
#include "gilbert/analysis.hpp"

namespace gilbert::cli::distribution_verb {

constexpr Flag kFlags[] = {
    model_flag("half"),
    kQFlag,
    kIntensityFlag,
    kRayFlag,
    {"at", "LIST", "lengths; by default, round ones that span the distribution"},
    {"quantiles", "LIST", "give the lengths at which the cdf has these values"},
    {"of", "ray|line", "a line is the two rays of one seed", "ray"},
    {"method", "exact|mean-field|open", "how to compute it", "exact"},
    {"order", "K", "give the mean field's series for R(t) up to t^K"},
    {"run", "FILE", "estimate it from this saved simulation, with errors"},
    kPlotFlag,
};

// A distribution from either source. Only a simulated one has errors.
struct Source {
  DistributionParams params;
  const char* method;
  std::uint64_t samples;  // 0 unless it is simulated
  Estimate mean;
  std::function<SimulatedPoint(double)> at;
  std::function<Estimate(double)> quantile;
  const Simulation* simulation = nullptr;

  Value shown(Estimate estimate) const { return samples > 0 ? Value(estimate) : estimate.value; }
  const char* of() const { return params.of == LengthOf::ray ? "ray" : "line"; }
};

std::vector<double> round_lengths(double longest) {
  int power = static_cast<int>(std::floor(std::log10(longest / 10)));
  const double spare = longest / 10 / std::pow(10, power);
  const int digit = spare < 2 ? 1 : spare < 5 ? 2 : 5;
  const double unit = std::pow(10, std::abs(power));
  std::vector<double> lengths{0};
  for (int steps = digit; lengths.back() < longest; steps += digit) {
    lengths.push_back(power < 0 ? steps / unit : steps * unit);
  }
  return lengths;
}

std::vector<double> read_series(const Arguments& arguments, const DistributionParams& params) {
  if (!arguments.given("order")) return {};
  if (params.method != DistributionMethod::mean_field) {
    arguments.reject("order", "applies to --method mean-field alone");
  }
  const auto order = static_cast<std::size_t>(arguments.count("order", 0, GILBERT_MAX_ORDER));
  HeapArena arena(mean_field_series_bytes(order), "the series");
  std::vector<double> series(order + 1);
  if (!mean_field_series(params.model, params.process, series, arena).ok()) {
    fail("the series overflows a double by order ", order, "; lower --order or --intensity");
  }
  return series;
}

void draw(PlotFile& file, const Source& source, const std::vector<double>& asked) {
  const auto [least, most] = std::minmax_element(asked.begin(), asked.end());
  const std::vector<double> lengths = asked.size() > 1 && *least < *most
                                          ? plot_grid(*least, *most)
                                          : plot_grid(0, source.quantile(0.999).value);
  std::vector<double> pdf, pdf_band, survival, survival_band;
  for (const double length : lengths) {
    const SimulatedPoint point = source.at(length);
    pdf.push_back(point.pdf.value);
    survival.push_back(point.survival.value);
    if (source.samples == 0) continue;
    pdf_band.push_back(2 * point.pdf.error);
    survival_band.push_back(2 * point.survival.error);
  }
  const std::string label =
      source.samples == 0 ? source.method
                          : concat(readable_count(source.samples), " samples, \u00b1 2 errors");
  const Curve above[] = {{label.c_str(), lengths, pdf, pdf_band}};
  const Curve below[] = {{"", lengths, survival, survival_band}};
  const Panel panels[] = {{{"density"}, above, 0.8}, {{"survival", Scale::log}, below, 0.6}};
  const std::string title = describe(source.params.model, source.params.process);
  const std::string axis = concat(source.of(), " length");
  file.write({title.c_str(), {axis.c_str()}, panels});
}

void report_setting(Report& report, const Source& source) {
  const DistributionParams& params = source.params;
  report.heading(describe(params.model, params.process));
  report.field("model", "", name_of(params.model));
  if (params.model != Model::isotropic) {
    report.field("q", "", params.process.q);
    report.field("ray", "", name_of(params.process.ray));
  }
  report.field("intensity", "", params.process.intensity);
  report.field("of", "", source.of());
  report.field("method", "Method", source.method);
  if (source.samples > 0) {
    report.field("samples", "Samples",
                 Value(source.samples).shown_as(readable_count(source.samples)));
  }
  report.field("mean", concat("Mean ", source.of(), " length"), source.shown(source.mean));
}

void report_points(Report& report, const Source& source, const std::vector<double>& lengths) {
  report.begin_table(
      {{"length", "length"}, {"pdf", "pdf"}, {"cdf", "cdf"}, {"survival", "survival"}});
  for (const double length : lengths) {
    const SimulatedPoint point = source.at(length);
    if (!report.row({length, source.shown(point.pdf), source.shown(point.cdf),
                     source.shown(point.survival)})) {
      break;
    }
  }
}

void present(const Arguments& arguments, const Source& source) {
  const auto list = [&](const char* flag, Interval allowed) {
    return arguments.given(flag) ? arguments.list(flag, allowed) : std::vector<double>{};
  };
  const std::vector<double> asked = list("at", kNotNegative);
  const std::vector<double> levels = list("quantiles", {0, 1, Ends::open_above});
  const std::vector<double> series = read_series(arguments, source.params);
  const int tables = !asked.empty() + !levels.empty() + !series.empty();
  if (tables > 1 && arguments.format() == Format::csv) {
    warn("CSV holds only the first table; ask for one of --at, --quantiles and --order at a time");
  }
  PlotFile plot(arguments);

  Report report(arguments.format());
  report_setting(report, source);
  if (tables == 0) report_points(report, source, round_lengths(source.quantile(0.999).value));
  if (!asked.empty()) report_points(report, source, asked);
  if (!levels.empty()) report.begin_table({{"level", "level"}, {"quantiles", "quantile"}});
  for (const double level : levels) {
    if (!report.row({level, source.shown(source.quantile(level))})) break;
  }
  if (!series.empty()) {
    report.begin_table(
        {{"order", "k", kInText | kInCsv}, {"series", "coefficient of t^k in R(t)"}});
  }
  for (std::size_t k = 0; k < series.size(); ++k) report.row({k, series[k]});
  if (source.params.method == DistributionMethod::open) report.note(kOpenNote);
  if (source.simulation != nullptr && report.lacks_an_error()) {
    report.field("missing_errors", "Missing errors", explain_missing_errors(*source.simulation));
  }
  report.finish();
  if (plot.wanted()) draw(plot, source, asked);
}

void present_theory(const Arguments& arguments) {
  const DistributionParams params{read_process(arguments), read_model_of_law(arguments),
                                  arguments.choice<DistributionMethod>("method"),
                                  arguments.choice<LengthOf>("of")};
  if (params.method == DistributionMethod::exact) require_half_model(params.model);
  require_finite_ray(params.process);
  HeapArena arena(Distribution::bytes(params), "the distribution");
  const Distribution law = or_fail(Distribution::create(params, arena));
  const auto at = [&](double length) {
    const DistributionPoint point = or_fail(law.at(length));
    return SimulatedPoint{{point.pdf, 0}, {point.cdf, 0}, {point.survival, 0}};
  };
  const auto quantile = [&](double level) { return Estimate{or_fail(law.quantile(level)), 0}; };
  present(arguments, {params, arguments.text("method"), 0, {law.mean(), 0}, at, quantile});
}

void present_run(const Arguments& arguments) {
  arguments.exclude("run", "method");
  const auto of = arguments.choice<LengthOf>("of");
  const SavedRun run(arguments.text("run"));
  const Simulation simulation = run.simulation();
  require_same_model(arguments, simulation);
  warn_if_censored(simulation);

  HeapArena arena(simulated_bytes(simulation, of), "the distribution");
  const auto at = [&](double length) {
    return or_fail(simulated_at(simulation, of, length, arena));
  };
  const auto quantile = [&](double level) {
    return or_fail(simulated_quantile(simulation, of, level, arena));
  };
  const Estimate ray = or_fail(simulation.mean());
  const Estimate mean = of == LengthOf::ray ? ray : Estimate{2 * ray.value, 2 * ray.error};
  const SimulationParams params = simulation.params();
  present(arguments, {{params.process, params.model, {}, of},
                      "simulation",
                      simulation.summary().samples,
                      mean,
                      at,
                      quantile,
                      &simulation});
}

Exit run(const Arguments& arguments) {
  (arguments.given("run") ? present_run : present_theory)(arguments);
  return Exit::success;
}

const Registration kRegistration({
    "distribution",
    "",
    "Give the pdf, cdf, survival and quantiles of ray or line length",
    "The half model's distribution is exact, to a relative error of 1e-12 however far out. No "
    "exact form is known for the other models. For the full model, --method open gives the law of "
    "the first open seed just as accurately; it is an upper bound and a close approximation. For "
    "any model, --method mean-field gives a rough one, and --run estimates the true distribution "
    "from a checkpoint of simulate.",
    "distribution --q 3/4 --at 0:10:0.5 --plot length.svg\n"
    "distribution --of line --quantiles 0.5,0.99\n"
    "distribution --model full --method open --at 1,10,100\n"
    "distribution --model full --method mean-field --order 9\n"
    "distribution --run run.gilbert --at 1,2,4",
    kFlags,
    run,
});

}  // namespace gilbert::cli::distribution_verb
