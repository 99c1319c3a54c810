// Time per sample in the half and isotropic models, beside the plain versions of the same methods.
#include <benchmark/benchmark.h>

#include <string>

#include "drawing.hpp"
#include "ratios.hpp"
#include "sampling/kernels.hpp"
#include "sampling/plain.hpp"

namespace gilbert::bench {
namespace {

void plain_half(benchmark::State& state, double q) {
  plain::Random random(1);
  while (state.KeepRunning()) benchmark::DoNotOptimize(plain::dead_zones(q, random));
}

void plain_isotropic(benchmark::State& state) {
  plain::Random random(1);
  plain::Growth growth(Model::isotropic);
  while (state.KeepRunning()) {
    plain::DiscSeeds source(random);
    benchmark::DoNotOptimize(growth.count_seeds(source));
  }
}

void add_kernels(const std::string& name, Model model, double q) {
  for (const Kernel kernel : sampling::kKernels) {
    if (!sampling::can_run(kernel)) continue;
    const std::string ours = name + "/" + sampling::name_of(kernel);
    benchmark::RegisterBenchmark(ours.c_str(), draw_samples, model, q, kernel);
    const Ratio ratio("speed-up, " + ours, name + "/plain", ours);
  }
}

const bool kRegistered = [] {
  for (const auto& [name, q] : {std::pair{"half/q=0.5", 0.5}, {"half/q=0.9", 0.9}}) {
    benchmark::RegisterBenchmark((std::string(name) + "/plain").c_str(), plain_half, q);
    add_kernels(name, Model::half, q);
  }
  benchmark::RegisterBenchmark("isotropic/plain", plain_isotropic);
  add_kernels("isotropic", Model::isotropic, 0.5);
  return true;
}();

}  // namespace
}  // namespace gilbert::bench
