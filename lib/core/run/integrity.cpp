#include "run/integrity.hpp"

#include "run/run.hpp"

namespace gilbert {

Status run::check_integrity(const gilbert_simulation& run) {
  return run.own.seed == run.params.seed ? GILBERT_OK : GILBERT_CORRUPTED;
}

void run::seal(gilbert_simulation& /*run*/) {}

void run::set_samples(gilbert_simulation& /*run*/, Part& part, std::uint64_t samples) {
  part.samples = samples;
}

Status Simulation::check() const { return run::check_integrity(*handle_); }

}  // namespace gilbert
