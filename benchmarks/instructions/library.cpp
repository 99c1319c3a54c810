// The library's estimate of the full model's mean ray length at q = 1/2, with default parameters.
// It uses the scalar kernel if COUNT_SCALAR is defined.
#include "gilbert/simulation.hpp"
#include "print_estimate.hpp"

int main() {
  constexpr std::uint64_t kSamples = 1'000'000;
  static unsigned char memory[256 * 1024];
  gilbert::Arena arena(memory, sizeof memory);
  gilbert::SimulationParams params;
#ifdef COUNT_SCALAR
  params.kernel = gilbert::Kernel::scalar;
#endif
  auto simulation = gilbert::Simulation::create(params, arena);
  if (!simulation.ok() || !simulation->advance(kSamples).ok()) return 1;
  print_estimate(kSamples, *simulation->mean());
}
