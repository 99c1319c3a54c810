// The estimates of the full model, and their errors.
#include <doctest/doctest.h>

#include "analysis/drawn.hpp"
#include "heavy.hpp"
#include "sampling/samples.hpp"

namespace gilbert::test {
namespace {

SimulationParams at_share(double q, std::uint64_t seed = 1) {
  SimulationParams params;
  params.process.q = q;
  params.seed = seed;
  return params;
}

HEAVY_TEST_CASE("the mean agrees with the paper, and with a separate program at other q") {
  const std::pair<double, Estimate> references[] = {{0.5, {1.467535, 0.000029}},
                                                    {0.25, {1.080286, 0.000030}},
                                                    {0.75, {2.61475, 0.00017}},
                                                    {0.9, {6.0177, 0.0012}}};
  for (const auto& [q, mean] : references) {
    const Drawn run(at_share(q), static_cast<std::uint64_t>(4e6 * (1 - q) * (1 - q)));
    CHECK(sigmas_apart(*run->mean(), mean) < kSigmas);
  }
}

// Then P(L > x) = exp(-x^2), and all but 2^-32 of the samples are simple.
TEST_CASE("with no parallel seeds every estimate is that of Rayleigh's law") {
  const Drawn run(at_share(0), 200000);
  CHECK(sigmas_apart(*run->mean(), {std::tgamma(1.5), 0}) < kSigmas);
  CHECK(sigmas_apart(*run->moment(2), {1, 0}) < kSigmas);
  CHECK(sigmas_apart(*run->moment(5), {std::tgamma(3.5), 0}) < kSigmas);
  for (const double x : {0.3, 1.0, 2.0}) {
    const SimulatedPoint point = *run->distribution(x);
    CHECK(sigmas_apart(point.survival, {std::exp(-x * x), 0}) < kSigmas);
    CHECK(sigmas_apart(point.cdf, {-std::expm1(-x * x), 0}) < kSigmas);
    CHECK(sigmas_apart(point.pdf, {2 * x * std::exp(-x * x), 0}) < kSigmas);
  }
}

TEST_CASE("the mean is the paper's series in the coefficients, and the integral of the survival") {
  const Drawn run(at_share(0.5), 100000);
  std::vector<Estimate> h(run->summary().largest_seeds);
  CHECK(run->coefficients({h.data(), h.size()}).ok());
  double series = 0;
  for (std::size_t i = 0; i < h.size(); ++i) {
    const auto n = static_cast<double>(i);
    series += h[i].value * std::exp(std::lgamma(n + 0.5) - std::lgamma(n + 1)) / std::sqrt(8.0);
  }
  CHECK(relative_error(run->mean()->value, series) < 1e-13);

  // The survival is even and entire, so the trapezium rule converges at once.
  double integral = 0.5;
  for (int step = 1; step < 300; ++step) integral += run->distribution(step / 10.0)->survival.value;
  CHECK(relative_error(run->mean()->value, integral / 10) < 1e-13);
}

// With 400 runs this detects an error that is misstated by 14 %.
HEAVY_TEST_CASE("the scatter of every kind of estimate over seeds matches its stated error") {
  constexpr int kRuns = 400;
  const auto estimates = [](std::uint64_t seed) {
    const Drawn run(at_share(0.5, seed), 10000);
    Estimate h[9];
    CHECK(run->coefficients({h, 9}).ok());
    const SimulatedPoint point = *run->distribution(1.5);
    return std::vector{*run->mean(), *run->moment(2), h[8], point.pdf, point.survival};
  };
  std::vector<std::vector<Estimate>> runs;
  for (std::uint64_t seed = 1; seed <= kRuns; ++seed) runs.push_back(estimates(seed));

  for (std::size_t kind = 0; kind < runs[0].size(); ++kind) {
    CAPTURE(kind);
    double mean = 0;
    for (const auto& run : runs) mean += run[kind].value / kRuns;
    double chi_squared = 0;
    for (const auto& run : runs) chi_squared += std::pow(sigmas_apart(run[kind], {mean, 0}), 2);
    CHECK(std::fabs(normal_score(chi_squared, kRuns - 1)) < kSigmas);
  }
}

HEAVY_TEST_CASE("the stated shortfall covers what censoring takes from the mean, and not by far") {
  for (const std::uint32_t max_seeds : {10U, 40U}) {
    SimulationParams params = at_share(0.5);
    params.max_seeds = max_seeds;
    const Drawn run(params, 1000000);
    const double lost = 1.467535 - run->mean()->value;
    CHECK(lost < run->summary().shortfall);
    CHECK(lost > run->summary().shortfall / 4);
  }
}

TEST_CASE("a thread needs under 256 KiB at q = 1/2, and 8 KiB with max_seeds = 100") {
  SimulationParams params;
  CHECK(*Simulation::bytes(params) <= std::size_t{256} * 1024);
  params.max_seeds = 100;
  CHECK(*Simulation::bytes(params) <= 8192);
  CHECK(Drawn(params, 1000)->summary().samples == 1000);
}

}  // namespace
}  // namespace gilbert::test
