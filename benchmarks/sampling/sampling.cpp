// The full model's sampler beside the paper's algorithm, plainly coded, on the same generator.
#include <benchmark/benchmark.h>

#include <string>
#include <vector>

#include "drawing.hpp"
#include "ratios.hpp"
#include "sampling/full/paper.hpp"

namespace gilbert::bench {
namespace {

void efficient_method(benchmark::State& state, double q) {
  constexpr std::uint32_t kRoom = 100000;
  std::vector<paper::Seed> room(kRoom);
  std::vector<std::uint32_t> counts(kRoom + 2);
  paper::Uniform uniform(1);
  while (state.KeepRunning()) ++counts[paper::seeds_to_block(q, uniform, room)];
  set_variance(state, paper::mean_length(counts));
}

// An iteration is one trial of each of h_1 ... h_30, which is short of the terms that E(L) needs.
void obvious_method(benchmark::State& state) {
  paper::Seed seeds[30];
  paper::Uniform uniform(1);
  while (state.KeepRunning()) {
    for (std::size_t n = 1; n <= std::size(seeds); ++n) {
      benchmark::DoNotOptimize(paper::reaches_centre(0.5, uniform, {seeds, n}));
    }
  }
}

void add_kernel(Kernel kernel) {
  const std::string name = sampling::name_of(kernel);
  for (const char* q : {"0.5", "0.75", "0.9", "0.99"}) {
    benchmark::RegisterBenchmark((name + "/q=" + q).c_str(), draw_samples, Model::full,
                                 std::stod(q), kernel);
  }
  const std::string even = name + "/q=0.5";
  const Ratio ratios[] = {
      {name + ": speed-up to a given error, q = 0.5", "paper/q=0.5", even, "variance"},
      {name + ": speed-up in samples, q = 0.5", "paper/q=0.5", even},
      {name + ": speed-up in samples, q = 0.75", "paper/q=0.75", name + "/q=0.75"},
      {name + ": speed-up in samples, q = 0.9", "paper/q=0.9", name + "/q=0.9"},
      {name + ": cost of a sample, q = 0.99 over 0.9", name + "/q=0.99", name + "/q=0.9"}};
  static_cast<void>(ratios);
}

BENCHMARK(obvious_method);

[[maybe_unused]] const bool kRegistered = [] {
  benchmark::RegisterBenchmark("paper/q=0.5", efficient_method, 0.5);
  benchmark::RegisterBenchmark("paper/q=0.75", efficient_method, 0.75);
  // Its rare samples take seconds each, so a count chosen by timing would be anything at all.
  benchmark::RegisterBenchmark("paper/q=0.9", efficient_method, 0.9)->Iterations(2000);
  for (const Kernel kernel : sampling::kKernels) {
    if (sampling::can_run(kernel)) add_kernel(kernel);
  }
  return true;
}();

}  // namespace
}  // namespace gilbert::bench
