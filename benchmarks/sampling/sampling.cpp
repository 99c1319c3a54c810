// The full model's sampler beside the paper's algorithm, plainly coded, on the same generator.
#include <benchmark/benchmark.h>

#include <string>
#include <vector>

#include "drawing.hpp"
#include "ratios.hpp"
#include "sampling/full/paper.hpp"

namespace gilbert::bench {
namespace {

using sampling::RandomStream;

void efficient_method(benchmark::State& state, double q) {
  constexpr std::uint32_t kRoom = 100000;
  std::vector<paper::Seed> room(kRoom);
  std::vector<unsigned char> memory(sampling::Tally::bytes(kRoom));
  Arena arena(memory.data(), memory.size());
  sampling::Tally tally(kRoom, arena);
  paper::Uniform uniform(1);
  while (state.KeepRunning()) {
    tally.add(sampling::outcome(paper::seeds_to_block(q, uniform, {room.data(), kRoom})), 1);
  }
  set_counters(state, tally,
               *sampling::Estimator(tally, {}, sampling::Estimator::Knowledge::none).moment(1));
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

// The floor: two words for each of a sample's 6.25 seeds, and nothing else.
void words_alone(benchmark::State& state) {
  constexpr std::size_t kSamples = 256;
  constexpr std::size_t kWords = kSamples * 25 / 2;
  static_assert(kWords % RandomStream::kChunk == 0);
  std::uint32_t words[kWords];
  RandomStream stream(sampling::fastest_kernel());
  stream.start(1, 0);
  while (state.KeepRunningBatch(kSamples)) {
    stream.fill(words, kWords);
    benchmark::DoNotOptimize(words);
  }
}

void add_kernel(Kernel kernel) {
  const std::string name = sampling::name_of(kernel);
  for (const char* q : {"0.5", "0.75", "0.9", "0.95"}) {
    benchmark::RegisterBenchmark((name + "/q=" + q).c_str(), draw_samples, Model::full,
                                 std::stod(q), kernel);
  }
  const std::string even = name + "/q=0.5";
  const Ratio ratios[] = {
      {name + ": speed-up to a given error, q = 0.5", "paper/q=0.5", even, "variance"},
      {name + ": speed-up in samples, q = 0.5", "paper/q=0.5", even},
      {name + ": speed-up in samples, q = 0.75", "paper/q=0.75", name + "/q=0.75"},
      {name + ": speed-up in samples, q = 0.9", "paper/q=0.9", name + "/q=0.9"},
      {name + ": cost of a seed, q = 0.95 over 0.5", name + "/q=0.95", even, "per_seed"},
      {name + ": cost over that of the words alone", even, "words_alone"}};
  static_cast<void>(ratios);
}

BENCHMARK(words_alone);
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
