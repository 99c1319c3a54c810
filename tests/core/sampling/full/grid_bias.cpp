// The bias in E(L) that integer coordinates cause in the full model. At the sampler's 28 bits it is
// too small to see, so it is measured on coarser grids, where it stays below one step.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <map>
#include <vector>

#include "coarse_kernel.hpp"
#include "sampling/estimator.hpp"
#include "sampling/sampler.hpp"

namespace gilbert::test {
namespace {

using sampling::squares::DrawGroup;

constexpr unsigned kRealBits = 28;
constexpr std::uint64_t kBlocks = 100000;
constexpr std::uint32_t kBlockSize = 2048;

std::map<unsigned, DrawGroup*>& kernels() {
  static std::map<unsigned, DrawGroup*> by_bits;
  return by_bits;
}

Estimate mean_length(unsigned bits) {
  const SimulationParams params = *sampling::resolve({});
  const sampling::Setup setup{std::uint64_t{1} << (sampling::kShareBits - 1), params.max_seeds,
                              params.kernel};
  const sampling::Method& method = sampling::kNestedSquares;
  std::vector<unsigned char> memory(method.bytes(setup) + sampling::Tally::bytes(setup.max_seeds));
  Arena arena(memory.data(), memory.size());
  sampling::Tally tally(setup.max_seeds, arena);
  void* state = method.create(setup, arena);
  static_cast<sampling::squares::State*>(state)->draw_group = kernels()[bits];

  std::vector<sampling::Outcome> outcomes(kBlockSize);
  for (std::uint64_t block = 0; block < kBlocks; ++block) {
    method.start_block(state, bits, block);
    method.draw(state, {outcomes.data(), outcomes.size()});
    tally.add({outcomes.data(), outcomes.size()});
  }
  return *sampling::Estimator(tally, params).moment(1);
}

bool bias_is_small() {
  const Estimate truth = mean_length(kRealBits);
  double most_steps = 0;
  for (const auto& [bits, kernel] : kernels()) {
    if (bits == kRealBits) continue;
    const Estimate coarse = mean_length(bits);
    const double step = std::ldexp(1, -static_cast<int>(bits));
    const double bias = coarse.value - truth.value;
    const double error = std::hypot(coarse.error, truth.error);
    std::printf("%2u bits: bias %.3g, or %.2f steps with a standard error of %.2f\n", bits, bias,
                bias / step, error / step);
    most_steps = std::max(most_steps, (std::fabs(bias) + 4 * error) / step);
  }
  const double bound = std::ldexp(most_steps, -static_cast<int>(kRealBits));
  std::printf("%u bits: bias below %.2g\n", kRealBits, bound);
  return bound < 1e-7;
}

}  // namespace

bool add_kernel(unsigned bits, DrawGroup* kernel) { return kernels().emplace(bits, kernel).second; }

}  // namespace gilbert::test

int main() { return gilbert::test::bias_is_small() ? 0 : 1; }
