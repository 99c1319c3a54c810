#include "cli/runs/simulation_output.hpp"

#include <algorithm>
#include <cmath>

#include "cli/frame/model_flags.hpp"
#include "cli/frame/readable.hpp"
#include "cli/frame/values.hpp"
#include "cli/runs/simulation_plot.hpp"

namespace gilbert::cli {
namespace {

constexpr std::uint32_t kHighestSimulatedOrder = 32;
constexpr std::size_t kCheckedCoefficients = 3;

std::string hexadecimal(std::uint64_t bits) {
  std::string text(16, '0');
  for (std::size_t i = text.size(); i-- > 0; bits /= 16) text[i] = "0123456789abcdef"[bits % 16];
  return text;
}

void report_arrays(Report& report, std::string_view key, const std::vector<Estimate>& estimates) {
  std::vector<double> part(estimates.size());
  for (std::size_t i = 0; i < part.size(); ++i) part[i] = estimates[i].value;
  report.array(key, part);
  for (std::size_t i = 0; i < part.size(); ++i) part[i] = estimates[i].error;
  report.array(concat(key, "_error"), part);
}

void report_params(Report& report, const Simulation& simulation) {
  const SimulationParams params = simulation.params();
  const Span<const Part> parts = simulation.parts();
  const bool pooled = !parts.empty() && parts[0].seed != parts[parts.size() - 1].seed;
  const bool rectangular = params.model != Model::isotropic;
  report.heading(describe(params.model, params.process));
  report.field("model", "", name_of(params.model));
  report.field("q", "", rectangular ? Value(params.process.q) : Value());
  report.field("intensity", "", params.process.intensity);
  report.field("ray", "", rectangular ? Value(name_of(params.process.ray)) : Value());
  report.field("seed", "", pooled ? Value() : Value(params.seed));
}

std::string errors_apart(Estimate observed, double expected) {
  const double difference = (observed.value - expected) / observed.error;
  return concat(difference >= 0.05 ? "+" : "", NumberText::fixed(difference, 1));
}

// For people it stands beside the mean, in the one model where the two differ.
void show_observed_mean(Report& report, const Simulation& simulation, double mean) {
  if (simulation.params().model != Model::full) return;
  const Estimate observed = or_fail(simulation.observed_mean());
  const std::string apart =
      std::isfinite(observed.error)
          ? concat(": ", errors_apart(observed, mean), " of its errors from the mean")
          : "";
  report.field("mean_observed", "Plain mean",
               concat(readable_estimate(observed), "  (a check", apart, ")"), kInText);
}

// A moment past the range of a double must not cost the rest of a long run's result.
void report_moments(Report& report, const Simulation& simulation, std::uint32_t order) {
  std::vector<Estimate> moments;
  for (std::uint32_t k = 0; k <= std::max(order, 2U); ++k) {
    const Result<Estimate> moment = simulation.moment(k);
    if (!moment.ok()) warn("moment ", k, ": ", moment.status().message());
    moments.push_back(moment.ok() ? *moment : Estimate{HUGE_VAL, HUGE_VAL});
  }
  const Estimate mean = moments[1];
  const std::string error = std::isfinite(mean.error)
                                ? concat("standard error ", NumberText::significant(mean.error, 2))
                                : "no standard error";
  report.field("mean", "Mean ray length",
               Value(mean).shown_as(concat(readable_estimate(mean), "  (", error, ")")));
  show_observed_mean(report, simulation, mean.value);
  report.field("second_moment", "Second moment", moments[2]);
  for (std::uint32_t k = 3; k <= order; ++k) {
    report.field(concat("moment_", k), concat("Moment ", k), moments[k], kInText | kInCsv);
  }
  moments.resize(order + 1);
  report_arrays(report, "moments", moments);
}

// With the full model's control, what censoring hides is a part of the correction.
std::string effect_of_censoring(Model model, const SimulationSummary& summary) {
  if (!std::isfinite(summary.shortfall)) return "the mean is only a lower bound";
  return concat("the mean is ", model == Model::full ? "off" : "too low", " by up to about ",
                NumberText::significant(summary.shortfall, 2));
}

void warn_of_censoring(Model model, const SimulationSummary& summary) {
  if (summary.censored == 0) return;
  warn(readable_count(summary.censored), " of ", counted(summary.samples, "sample"),
       " needed more than --max-seeds ", summary.max_seeds, " and were censored, so ",
       effect_of_censoring(model, summary), "; every error allows for this");
}

// No error is less than half the shortfall, or than the rounding.
void warn_if_out_of_reach(double target, Estimate mean, const SimulationSummary& summary) {
  constexpr double kRounding = 1e-13;
  if (target == 0 || mean.error <= target) return;
  const std::string missed = concat("--target-error ", target, " cannot be reached: ");
  if (summary.shortfall / 2 > target) {
    warn(missed, "censoring at --max-seeds ", summary.max_seeds, " keeps the error near ",
         NumberText::significant(summary.shortfall / 2, 2), "; raise --max-seeds or --memory");
  } else if (kRounding * mean.value > target) {
    warn(missed, "rounding keeps the error above ", kRounding, " of the mean");
  }
}

void report_tally(Report& report, Model model, const SimulationSummary& summary) {
  const std::string average = concat(NumberText::fixed(summary.mean_seeds, 2), " on average, ");
  const std::string room = readable_count(summary.max_seeds);
  const std::string seeds =
      summary.censored == 0
          ? concat(average, readable_count(summary.largest_seeds), " at most, with room for ", room)
          : concat("at least ", average, "with room for ", room);
  const std::string censored =
      summary.censored == 0
          ? "none"
          : concat(readable_count(summary.censored), ": ", effect_of_censoring(model, summary));
  report.field("samples", "Samples",
               Value(summary.samples).shown_as(readable_count(summary.samples)));
  report.field("mean_seeds", "Seeds per sample", Value(summary.mean_seeds).shown_as(seeds));
  report.field("largest_seeds", "", summary.largest_seeds);
  report.field("max_seeds", "", summary.max_seeds);
  report.field("overflowed", "Censored", Value(summary.censored).shown_as(censored));
  report.field("mean_shortfall", "", summary.shortfall);
  report.field("kernel", "", summary.kernel);
  report.field("digest", "Digest", hexadecimal(summary.digest));
}

// A coefficient is known exactly where the estimate has no error though the count has one.
void report_check(Report& report, const std::vector<Estimate>& h,
                  const std::vector<Estimate>& observed) {
  bool begun = false;
  for (std::size_t n = 1; n <= kCheckedCoefficients; ++n) {
    if (h[n].error != 0 || observed[n].error == 0 || std::isinf(observed[n].error)) continue;
    if (!begun) {
      report.heading("Check on h(n), the chance that a ray outlives n seeds");
      report.begin_table({{"n", "n", kInText},
                          {"observed", "observed", kInText},
                          {"exact", "exact", kInText},
                          {"difference", "difference in standard errors", kInText}});
    }
    begun = true;
    report.row({n, observed[n], h[n].value, errors_apart(observed[n], h[n].value)});
  }
}

void report_coefficients(Report& report, const Simulation& simulation, std::size_t listed,
                         std::size_t terms) {
  std::vector<Estimate> h(std::max({listed, kCheckedCoefficients + 1, terms}));
  std::vector<Estimate> observed(h.size());
  or_fail(simulation.coefficients(h));
  or_fail(simulation.observed(observed));
  report_arrays(report, "h", h);
  report_arrays(report, "h_observed", observed);
  report_check(report, h, observed);
  if (terms == 0) return;

  constexpr Places kPlaces = kInText | kInCsv;
  report.begin_table(
      {{"n", "n", kPlaces}, {"h", "h(n)", kPlaces}, {"h_observed", "observed", kPlaces}});
  for (std::size_t n = 0; n < terms; ++n) {
    if (!report.row({n, h[n], observed[n]})) break;
  }
}

void report_distribution(Report& report, const Simulation& simulation,
                         const std::vector<double>& lengths) {
  report.begin_table(
      {{"length", "length"}, {"pdf", "pdf"}, {"cdf", "cdf"}, {"survival", "survival"}});
  for (const double length : lengths) {
    const SimulatedPoint point = or_fail(simulation.distribution(length));
    if (!report.row({length, point.pdf, point.cdf, point.survival})) break;
  }
}

}  // namespace

std::string explain_missing_errors(const Simulation& simulation) {
  const SimulationSummary summary = simulation.summary();
  std::string reason =
      summary.samples == 1
          ? "a single sample is too few to support an error"
          : concat("an estimate has no error if it is past the range of a double, or if too few ",
                   summary.censored > 0 ? "uncensored " : "", "samples bear on it");
  warn(reason);
  return reason;
}

SimulationOutput::SimulationOutput(const Arguments& arguments)
    : format_(arguments.format()),
      order_(arguments.given("order")
                 ? static_cast<std::uint32_t>(arguments.count("order", 1, kHighestSimulatedOrder))
                 : 2),
      terms_(arguments.given("terms")
                 ? static_cast<std::size_t>(arguments.count("terms", 1, kLongestList))
                 : 0),
      target_error_(arguments.given("target-error") ? arguments.real("target-error", kPositive)
                                                    : 0),
      lengths_(arguments.given("at") ? arguments.list("at", kNotNegative) : std::vector<double>{}),
      plot_(arguments) {
  if (format_ == Format::csv && terms_ > 0 && !lengths_.empty()) {
    refuse("CSV holds one table, so give either --terms or --at");
  }
}

void SimulationOutput::write(const Simulation& simulation,
                             const std::function<void(Report&)>& more) {
  or_fail(simulation.check());
  const SimulationSummary summary = simulation.summary();
  const Model model = simulation.params().model;
  warn_of_censoring(model, summary);
  Report report(format_);
  report_params(report, simulation);
  if (summary.samples == 0) {  // as in a shard of a short run, or in a checkpoint just made
    report.field("mean", "", Value());
    report_tally(report, model, summary);
    if (more) more(report);
    report.finish();
    if (plot_.wanted()) fail("there are no samples to plot yet");
    return;
  }
  if (const Result<Estimate> mean = simulation.mean(); mean.ok()) {
    warn_if_out_of_reach(target_error_, *mean, summary);
  }
  report_moments(report, simulation, order_);
  report_tally(report, model, summary);
  if (more) more(report);
  report.field("mean_observed", "", or_fail(simulation.observed_mean()));
  const std::size_t listed = std::min<std::size_t>(summary.largest_seeds + 1, most_coefficients_);
  report_coefficients(report, simulation, listed, terms_);
  if (!lengths_.empty()) report_distribution(report, simulation, lengths_);
  if (report.lacks_an_error()) {
    report.field("missing_errors", "Missing errors", explain_missing_errors(simulation));
  }
  report.finish();
  if (plot_.wanted()) plot_density(plot_, simulation);
}

}  // namespace gilbert::cli
