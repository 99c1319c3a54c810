// Every estimate is within five of its errors in 99 % of runs, and long runs keep tight errors.
#include "analysis/tail.hpp"
#include "gilbert/half_model.hpp"
#include "heavy.hpp"
#include "sampling/estimates/support.hpp"

namespace gilbert::test {
namespace {

// The tallies come straight from the exact law, so a run of a million samples is cheap.
void check_half_model(double q, std::uint32_t max_seeds, const std::vector<std::uint64_t>& sizes,
                      int runs, bool with_lines_and_quantiles) {
  CAPTURE(q);
  CAPTURE(max_seeds);
  const SimulationParams params = params_of(Model::half, q, max_seeds);
  const Plan plan = plan_for(params, Law({params.process})->mean(), with_lines_and_quantiles);
  const std::vector<double> h = exact_half_coefficients(params.process);
  check_coverage(exact_half_readings(params.process, plan), sizes, runs,
                 [&](std::uint64_t samples, std::uint64_t seed) {
                   std::mt19937_64 random(seed);
                   const Drawn run(params, 0);
                   add_counts(run, draw_counts(h, samples, random));
                   return read_all(run, plan);
                 });
}

// The truth is a run that is uncensored, and a hundred times as long as the longest.
void check_against_long_run(const SimulationParams& params, const std::vector<std::uint64_t>& sizes,
                            int runs, bool with_lines_and_quantiles) {
  CAPTURE(params.process.q);
  CAPTURE(params.max_seeds);
  const Drawn long_run(params_of(params.model, params.process.q), 100 * sizes.back());
  const Plan plan = plan_for(params, long_run->mean()->value, with_lines_and_quantiles);
  check_coverage(read_all(long_run, plan), sizes, runs,
                 [&](std::uint64_t samples, std::uint64_t seed) {
                   SimulationParams seeded = params;
                   seeded.seed = seed;
                   return read_all(Drawn(seeded, samples), plan);
                 });
}

HEAVY_TEST_CASE("the half model's estimates cover its exact values, from 10 to 1e6 samples") {
  const std::vector<std::uint64_t> sizes{10, 100, 1000, 10'000, 100'000, 1'000'000};
  for (const double q : {1e-4, 0.03, 0.5, 0.8}) check_half_model(q, 0, sizes, 200, false);
  check_half_model(0.5, 6, sizes, 200, false);
  check_half_model(0.8, 400, sizes, 200, false);
}

// Two or three long rays and no short one say nothing of how common the short ones are.
HEAVY_TEST_CASE("they cover them even from two or three samples") {
  for (const double q : {0.1, 0.2, 0.3, 0.5}) check_half_model(q, 0, {2, 3}, 2000, false);
}

HEAVY_TEST_CASE("so do its quantiles and its lines") {
  check_half_model(0.01, 0, {10, 1000, 1'000'000}, 70, true);
  check_half_model(0.5, 0, {10, 1000, 1'000'000}, 70, true);
  check_half_model(0.5, 20, {10, 1000, 1'000'000}, 70, true);
}

HEAVY_TEST_CASE("the full model's estimates cover those of a long run") {
  check_against_long_run(params_of(Model::full, 0.5), {10, 100, 1000, 10'000}, 100, false);
  check_against_long_run(params_of(Model::full, 0.5, 12), {10, 10'000}, 100, false);
  check_against_long_run(params_of(Model::full, 0.01), {10, 10'000}, 100, false);
  check_against_long_run(params_of(Model::full, 0.8), {10, 3000}, 100, false);
  check_against_long_run(params_of(Model::full, 0.5), {30, 3000}, 50, true);
}

HEAVY_TEST_CASE("the isotropic model's estimates cover those of a long run") {
  check_against_long_run(params_of(Model::isotropic, 0.5), {10, 100, 2000}, 200, false);
  check_against_long_run(params_of(Model::isotropic, 0.5, 10), {10, 1000}, 200, false);
}

// With honest errors, an rms of 200 leaves (0.8, 1.2) with a chance of 1e-4. The control's errors
// for a curve are bounds, and may be up to a third too large.
HEAVY_TEST_CASE("in a long run the errors are no larger than the scatter over seeds") {
  for (const Model model : {Model::half, Model::full}) {
    const Plan plan{{2}, {8}, {1.5}, {0.7}, {}, {}};
    const Readings truth = read_all(Drawn(params_of(model, 0.5), 3'000'000), plan);
    std::vector<Scatter> scatters(truth.size());
    for (std::uint64_t seed = 2; seed < 202; ++seed) {
      const Readings readings = read_all(Drawn(params_of(model, 0.5, 0, seed), 30'000), plan);
      for (std::size_t j = 0; j < truth.size(); ++j) {
        scatters[j].add(readings[j].estimate, truth[j].estimate.value);
      }
    }
    for (std::size_t j = 0; j < truth.size(); ++j) {
      CAPTURE(truth[j].name);
      const bool is_bound = model == Model::full && truth[j].name.rfind("ray's", 0) == 0;
      CHECK(scatters[j].rms() > (is_bound ? 0.6 : 0.8));
      CHECK(scatters[j].rms() < 1.2);
    }
  }
}

HEAVY_TEST_CASE("a tail rate has a sound error, or none when too few rays lie beyond") {
  const SimulationParams params = params_of(Model::half, 0.5);
  const std::vector<double> h = exact_half_coefficients(params.process);
  const double rate = half_summary(params.process)->tail_rate;
  const auto tally_of = [&](std::uint64_t samples, std::uint32_t max_seeds, int& withheld) {
    int misses = 0;
    for (std::uint64_t seed = 1; seed <= 500; ++seed) {
      std::mt19937_64 random(seed);
      const Drawn run(params_of(Model::half, 0.5, max_seeds), 0);
      add_counts(run, draw_counts(h, samples, random));
      const Estimate estimate = analysis::tail_beyond(run, 8).rate;
      withheld += std::isinf(estimate.error) ? 1 : 0;
      misses += std::fabs(estimate.value - rate) > 5 * estimate.error ? 1 : 0;
    }
    CHECK(misses <= 5);
  };
  int few = 0;
  int many = 0;
  int others = 0;
  tally_of(100, 0, few);
  tally_of(1'000'000, 0, many);
  tally_of(10'000, 0, others);
  tally_of(1'000'000, 50, others);
  CHECK(few == 500);
  CHECK(many == 0);
}

}  // namespace
}  // namespace gilbert::test
