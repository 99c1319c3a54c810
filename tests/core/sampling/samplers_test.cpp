// What holds for the half and the isotropic sampler alike.
#include <doctest/doctest.h>

#include <cmath>

#include "analysis/drawn.hpp"
#include "base/hash.hpp"
#include "gilbert/simulation.hpp"
#include "heavy.hpp"
#include "sampling/samples.hpp"

namespace gilbert::test {
namespace {

constexpr Model kModels[] = {Model::half, Model::isotropic};

SimulationParams params_for(Model model, double q = 0.5) {
  SimulationParams params;
  params.model = model;
  params.process.q = q;
  return params;
}

Estimate moment(const SimulationParams& params, std::uint32_t order, std::uint64_t samples) {
  return *Drawn(params, samples)->moment(order);
}

double half_mean(double q) {
  return std::tgamma((1 - q) / 2) / (std::sqrt(2.0) * std::tgamma(1 - q / 2));
}

// From 1.5e8 samples by a separate program.
constexpr Estimate kIsotropicMean{1.177149, 0.000055};

HEAVY_TEST_CASE("the half model's first two moments agree with the closed forms") {
  for (const double q : {0.01, 0.25, 0.5, 0.75, 0.9, 0.98}) {
    CAPTURE(q);
    const SimulationParams params = params_for(Model::half, q);
    const auto samples = static_cast<std::uint64_t>(4e6 * (1 - q) * (1 - q));
    const double mean = half_mean(q);
    CHECK(sigmas_apart(moment(params, 1, samples), {mean, 0}) < kSigmas);
    CHECK(sigmas_apart(moment(params, 2, samples), {2 + 2 * q * mean * mean, 0}) < kSigmas);
  }
}

TEST_CASE("a vertical ray swaps q and p, and lengths fall as the root of the intensity") {
  SimulationParams params = params_for(Model::half, 0.75);
  params.process.ray = Ray::vertical;
  params.process.intensity = 4;
  CHECK(sigmas_apart(moment(params, 1, 200000), {half_mean(0.25) / 2, 0}) < kSigmas);
}

HEAVY_TEST_CASE("the isotropic mean agrees with the reference") {
  CHECK(sigmas_apart(moment(params_for(Model::isotropic), 1, 1000000), kIsotropicMean) < kSigmas);
}

// With 400 runs this detects an error that is misstated by 14 %.
HEAVY_TEST_CASE("the scatter over seeds matches the stated error") {
  constexpr int kRuns = 400;
  for (const Model model : kModels) {
    const double truth = model == Model::half ? half_mean(0.5) : kIsotropicMean.value;
    SimulationParams params = params_for(model);
    double chi_squared = 0;
    for (params.seed = 1; params.seed <= kRuns; ++params.seed) {
      chi_squared += std::pow(sigmas_apart(moment(params, 1, 2500), {truth, 0}), 2);
    }
    CHECK(std::fabs(normal_score(chi_squared, kRuns)) < kSigmas);
  }
}

// A run may end inside a batch, so the order within one must say nothing about N.
TEST_CASE("every place in a batch has the same chance of a short ray") {
  constexpr std::size_t kBatches = 2000;
  for (const Model model : kModels) {
    const Samples samples = Draw{model}.samples(kBatches * sampling::kMaxBatch);
    std::vector<double> counts(sampling::kMaxBatch);
    double share = 0;
    for (std::size_t i = 0; i < samples.size(); ++i) {
      if (samples[i] > 2) continue;
      counts[i % sampling::kMaxBatch] += 1;
      share += 1 / static_cast<double>(samples.size());
    }
    double chi_squared = 0;
    for (const double count : counts) {
      chi_squared += std::pow(count - kBatches * share, 2) / (kBatches * share * (1 - share));
    }
    CHECK(std::fabs(normal_score(chi_squared, sampling::kMaxBatch - 1)) < kSigmas);
  }
}

TEST_CASE("max_seeds censors the long samples and changes no other") {
  for (const Model model : kModels) {
    const Samples whole = Draw{model}.samples(10000);
    for (const std::uint32_t max_seeds : {4U, 15U, 16U, 17U, 31U, 32U, 40U}) {
      CAPTURE(max_seeds);
      Samples censored = whole;
      for (std::uint32_t& n : censored) n = std::min(n, max_seeds + 1);
      CHECK(censored != whole);
      CHECK(Draw{model, 0.5, max_seeds}.samples(whole.size()) == censored);
    }
  }
}

TEST_CASE("every kernel and target draws the same samples") {
  for (const Model model : kModels) {
    for (const Kernel kernel : sampling::kKernels) {
      if (!sampling::can_run(kernel)) continue;
      CAPTURE(static_cast<int>(kernel));
      std::uint64_t hash = 0;
      for (const std::uint32_t n : Draw{model, 0.7, 10000, kernel}.samples(50000)) {
        hash = hash_next(hash, n);
      }
      CHECK(hash == (model == Model::half ? 17010761748800195546U : 12419486638311517906U));
    }
  }
}

TEST_CASE("a simulation with max_seeds = 100 fits in 8 KiB") {
  for (const Model model : kModels) {
    SimulationParams params = params_for(model);
    params.max_seeds = 100;
    CHECK(*Simulation::bytes(params) <= 8192);
  }
}

}  // namespace
}  // namespace gilbert::test
