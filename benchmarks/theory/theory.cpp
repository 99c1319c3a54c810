// The half model's table beside the printed formula, and what a distribution costs.
#include <benchmark/benchmark.h>

#include <vector>

#include "gilbert/distribution.hpp"
#include "gilbert/half_model.hpp"
#include "ratios.hpp"
#include "theory/printed_recurrence.hpp"

namespace {

using namespace gilbert;

void table_as_printed(benchmark::State& state) {
  while (state.KeepRunning()) benchmark::DoNotOptimize(printed_recurrence(0.5, 1000).back());
}

void table(benchmark::State& state) {
  const auto terms = static_cast<std::size_t>(state.range(0));
  std::vector<unsigned char> memory(HalfTable::bytes(terms));
  while (state.KeepRunning()) {
    Arena arena(memory.data(), memory.size());
    HalfTable coefficients = *HalfTable::create({}, terms, arena);
    for (std::size_t n = 0; n < terms; ++n) benchmark::DoNotOptimize(*coefficients.next());
  }
  state.counters["bytes"] = static_cast<double>(memory.size());
}

void set_up(benchmark::State& state, const DistributionParams& params) {
  std::vector<unsigned char> memory(Distribution::bytes(params));
  while (state.KeepRunning()) {
    Arena arena(memory.data(), memory.size());
    benchmark::DoNotOptimize(Distribution::create(params, arena)->mean());
  }
  state.counters["bytes"] = static_cast<double>(memory.size());
}

// At 64 lengths in turn, evenly up to where the survival is 1e-6.
void point(benchmark::State& state, const DistributionParams& params) {
  std::vector<unsigned char> memory(Distribution::bytes(params));
  Arena arena(memory.data(), memory.size());
  const Distribution law = *Distribution::create(params, arena);
  const double step = *law.quantile(1 - 1e-6) / 64;
  for (unsigned i = 0; state.KeepRunning(); ++i) {
    benchmark::DoNotOptimize(law.at(step * (i % 64 + 1))->pdf);
  }
}

DistributionParams exact(double q, LengthOf of = LengthOf::ray) {
  return {{q}, Model::half, DistributionMethod::exact, of};
}

DistributionParams mean_field(LengthOf of) {
  return {{}, Model::full, DistributionMethod::mean_field, of};
}

BENCHMARK(table_as_printed)->Unit(benchmark::kMillisecond);
BENCHMARK(table)->Arg(1000)->Arg(5000)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(set_up, ray, exact(0.5))->Unit(benchmark::kMicrosecond);
BENCHMARK_CAPTURE(set_up, line_at_low_q, exact(0.01, LengthOf::line))
    ->Unit(benchmark::kMicrosecond);
BENCHMARK_CAPTURE(set_up, mean_field, mean_field(LengthOf::ray))->Unit(benchmark::kMicrosecond);
BENCHMARK_CAPTURE(point, ray, exact(0.5));
BENCHMARK_CAPTURE(point, line_at_low_q, exact(0.01, LengthOf::line));
BENCHMARK_CAPTURE(point, ray_at_high_q, exact(0.999));
BENCHMARK_CAPTURE(point, mean_field, mean_field(LengthOf::ray));
BENCHMARK_CAPTURE(point, mean_field_line, mean_field(LengthOf::line));

const bench::Ratio kTable("1,000 terms: the printed formula's time over ours", "table_as_printed",
                          "table/1000");

}  // namespace
