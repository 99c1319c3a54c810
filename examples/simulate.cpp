// Simulates the full model in bounded steps until the mean ray length is known to 0.001.
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <gilbert/simulation.hpp>
#include <vector>

namespace {

template <class T>
T checked(const gilbert::Result<T>& result) {
  if (result.ok()) return *result;
  std::fprintf(stderr, "%s\n", result.status().message());
  std::exit(EXIT_FAILURE);
}

std::uint64_t nanoseconds(void* /*context*/) {
  const std::chrono::nanoseconds now = std::chrono::steady_clock::now().time_since_epoch();
  return static_cast<std::uint64_t>(now.count());
}

}  // namespace

int main() {
  gilbert::SimulationParams params;
  params.process.q = 0.5;

  std::vector<unsigned char> memory(checked(gilbert::Simulation::bytes(params)));
  gilbert::Arena arena(memory.data(), memory.size());
  gilbert::Simulation simulation = checked(gilbert::Simulation::create(params, arena));

  gilbert::Goal goal;
  goal.error = 0.001;
  const gilbert_clock clock{nullptr, nanoseconds};
  for (gilbert::Progress progress{}; progress.fraction < 1;) {
    progress = checked(simulation.step(goal, clock));
    std::fprintf(stderr, "%3.0f%%\n", 100 * progress.fraction);
  }

  const gilbert::Estimate mean = checked(simulation.mean());
  std::printf("mean ray length %.4f +- %.4f\n", mean.value, mean.error);
}
