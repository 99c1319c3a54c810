// The library's estimate of the full model's mean ray length at q = 1/2, with default parameters.
#include "gilbert/simulation.hpp"
#include "print_estimate.hpp"

int main() {
  constexpr std::uint64_t kSamples = 1'000'000;
  static unsigned char memory[256 * 1024];
  gilbert::Arena arena(memory, sizeof memory);
  auto simulation = gilbert::Simulation::create({}, arena);
  if (!simulation.ok() || !simulation->advance(kSamples).ok()) return 1;
  print_estimate(kSamples, *simulation->mean());
}
