#include "sampling/estimates/support.hpp"

#include <algorithm>
#include <cmath>

#include "gilbert/half_model.hpp"
#include "run/run.hpp"

namespace gilbert::test {
namespace {

// What a simulation and the exact law both give.
struct Source {
  std::function<Estimate(std::uint32_t order)> moment;
  Estimate observed_mean;
  std::function<Estimate(std::size_t n)> coefficient;
  std::function<SimulatedPoint(LengthOf, double length)> point;
  std::function<Estimate(LengthOf, double level)> quantile;
};

Readings read_source(const Source& source, const Plan& plan) {
  Readings readings{{"mean", source.moment(1)}, {"observed mean", source.observed_mean}};
  const auto add = [&](const std::string& name, double argument, Estimate estimate) {
    readings.push_back({name + " " + std::to_string(argument), estimate});
  };
  for (const std::uint32_t order : plan.orders) add("moment", order, source.moment(order));
  for (const std::size_t n : plan.coefficients) {
    add("h", static_cast<double>(n), source.coefficient(n));
  }
  for (const LengthOf of : {LengthOf::ray, LengthOf::line}) {
    const bool ray = of == LengthOf::ray;
    const std::string name = ray ? "ray's " : "line's ";
    for (const double length : ray ? plan.lengths : plan.line_lengths) {
      const SimulatedPoint point = source.point(of, length);
      add(name + "pdf at", length, point.pdf);
      add(name + "cdf at", length, point.cdf);
      add(name + "survival at", length, point.survival);
    }
    for (const double level : ray ? plan.levels : plan.line_levels) {
      add(name + "quantile", level, source.quantile(of, level));
    }
  }
  return readings;
}

}  // namespace

Plan plan_for(const SimulationParams& params, double mean, bool with_lines_and_quantiles) {
  const double seeds = mean * mean * (params.model == Model::half ? 0.5 : 2);
  Plan plan;
  plan.orders = {2, 6, 32};
  for (const double times : {0.0, 3.0, 30.0}) {
    plan.coefficients.push_back(4 + static_cast<std::size_t>(times * seeds));
  }
  plan.lengths = {0.02 * mean, mean, 3 * mean, 6 * mean, 14 * mean};
  if (with_lines_and_quantiles) {
    plan.levels = {1e-6, 0.5, 1 - 1e-5};
    plan.line_lengths = {0.3 * mean, 9 * mean};
    plan.line_levels = {0.99};
  }
  return plan;
}

Readings read_all(const Simulation& simulation, const Plan& plan) {
  std::vector<Estimate> h(plan.coefficients.back() + 1);
  CHECK(simulation.coefficients({h.data(), h.size()}).ok());
  TightArena arena(simulated_bytes(simulation, LengthOf::line));
  return read_source(
      {[&](std::uint32_t order) { return *simulation.moment(order); }, *simulation.observed_mean(),
       [&](std::size_t n) { return h[n]; },
       [&](LengthOf of, double length) { return *simulated_at(simulation, of, length, arena); },
       [&](LengthOf of, double level) {
         return *simulated_quantile(simulation, of, level, arena);
       }},
      plan);
}

Readings exact_half_readings(const Process& process, const Plan& plan) {
  double moments[33];
  TightArena arena(half_moments_bytes({process}, 32));
  CHECK(half_moments({process}, moments, arena).ok());
  const std::vector<double> h = exact_half_coefficients(process);
  const Law laws[] = {Law({process}),
                      Law({process, Model::half, DistributionMethod::exact, LengthOf::line})};
  const auto law = [&](LengthOf of) -> const Law& { return laws[of == LengthOf::ray ? 0 : 1]; };
  const auto exact = [](double value) { return Estimate{value, 1e-13 * value}; };
  return read_source(
      {[&](std::uint32_t order) { return exact(moments[order]); }, exact(moments[1]),
       [&](std::size_t n) { return exact(n < h.size() ? h[n] : 0); },
       [&](LengthOf of, double length) {
         const DistributionPoint point = law(of).at(length);
         return SimulatedPoint{exact(point.pdf), exact(point.cdf), exact(point.survival)};
       },
       [&](LengthOf of, double level) { return exact(*law(of)->quantile(level)); }},
      plan);
}

std::vector<double> exact_half_coefficients(const Process& process) {
  constexpr std::size_t kMostTerms = 100000;
  TightArena arena(HalfTable::bytes(kMostTerms));
  HalfTable table = *HalfTable::create(process, kMostTerms, arena);
  std::vector<double> h{*table.next()};
  while (h.back() >= 1e-20) h.push_back(*table.next());
  return h;
}

std::vector<std::uint64_t> draw_counts(const std::vector<double>& h, std::uint64_t samples,
                                       std::mt19937_64& random) {
  std::vector<std::uint64_t> counts;
  for (std::size_t n = 1; samples > 0; ++n) {
    const double going_on = n < h.size() ? std::clamp(h[n] / h[n - 1], 0.0, 1.0) : 0;
    counts.push_back(std::binomial_distribution<std::uint64_t>(samples, 1 - going_on)(random));
    samples -= counts.back();
  }
  return counts;
}

void add_counts(const Simulation& simulation, const std::vector<std::uint64_t>& counts) {
  gilbert_simulation& state = *simulation.handle();
  for (std::uint32_t n = 1; n <= counts.size(); ++n) {
    state.tally.add(sampling::outcome(std::min(n, state.tally.max_seeds() + 1)), counts[n - 1]);
    state.parts.entry_for(state.own)->samples += counts[n - 1];
  }
  run::seal(state);
}

void check_coverage(const Readings& truth, const std::vector<std::uint64_t>& sizes, int runs,
                    const std::function<Readings(std::uint64_t samples, std::uint64_t seed)>& run) {
  std::vector<int> all_misses(truth.size());
  std::uint64_t seed = 1;
  for (const std::uint64_t samples : sizes) {
    std::vector<int> misses(truth.size());
    for (int i = 0; i < runs; ++i) {
      const Readings readings = run(samples, ++seed);
      for (std::size_t j = 0; j < truth.size(); ++j) {
        const auto [value, error] = readings[j].estimate;
        const Estimate& expected = truth[j].estimate;
        const bool sound =
            std::isfinite(error) && value >= 0 &&
            std::fabs(value - expected.value) <= 5 * std::hypot(error, expected.error);
        if (!sound) ++misses[j], ++all_misses[j];
      }
    }
    for (std::size_t j = 0; j < truth.size(); ++j) {
      CHECK_MESSAGE(25 * misses[j] <= runs, truth[j].name, " from ", samples, " samples");
    }
  }
  for (std::size_t j = 0; j < truth.size(); ++j) {
    CHECK_MESSAGE(100 * all_misses[j] <= runs * static_cast<int>(sizes.size()), truth[j].name);
  }
}

}  // namespace gilbert::test
