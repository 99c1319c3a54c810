// Monte Carlo of ray length. gilbert/c/simulation.h gives each call's failures and cost.
#pragma once

#include <cstddef>
#include <cstdint>

#include "gilbert/arena.hpp"
#include "gilbert/c/simulation.h"
#include "gilbert/c/team.h"
#include "gilbert/model.hpp"
#include "gilbert/span.hpp"
#include "gilbert/status.hpp"

namespace gilbert {

enum class Kernel : std::int32_t {
  automatic = GILBERT_KERNEL_AUTO,
  scalar = GILBERT_KERNEL_SCALAR,
  neon = GILBERT_KERNEL_NEON,
  avx2 = GILBERT_KERNEL_AVX2,
  avx512 = GILBERT_KERNEL_AVX512,
};

struct SimulationParams {
  Model model = Model::full;
  Process process;
  std::uint64_t seed = 1;
  std::uint32_t max_seeds = 0;  // 0 picks a value that makes censoring negligible
  Kernel kernel = Kernel::automatic;
  std::uint32_t workers = 1;
  std::uint32_t shard = 1;
  std::uint32_t shards = 1;
  std::uint32_t max_parts = 4;
};

// When to stop: at the first limit that is reached. A limit of 0 is none.
struct Goal {
  std::uint64_t samples = 0;  // in the whole run, over all shards
  double seconds = 0;         // since the first step
  double error = 0;           // standard error of the mean
  std::uint32_t step_milliseconds = 100;
};

using Part = gilbert_part;
using Progress = gilbert_progress;
using SimulationSummary = gilbert_simulation_summary;
using SimulatedPoint = gilbert_simulated_point;

// A handle to a simulation that lives in an arena. Copies refer to the same simulation.
class Simulation {
 public:
  Simulation() = default;  // refers to nothing: only assign to it
  explicit Simulation(gilbert_simulation* handle) : handle_(handle) {}

  static Result<std::size_t> bytes(const SimulationParams& params);
  static Result<Simulation> create(const SimulationParams& params, Arena& arena);

  Status advance(std::uint64_t samples, const gilbert_executor* executor = nullptr);
  // Call until the fraction is 1.
  Result<Progress> step(const Goal& goal, const gilbert_clock& clock,
                        const gilbert_executor* executor = nullptr);

  // Fails with GILBERT_CORRUPTED if a bit of the arena has flipped.
  Status check() const;

  // With max_seeds and the kernel as they were chosen.
  [[nodiscard]] SimulationParams params() const;
  [[nodiscard]] SimulationSummary summary() const;
  [[nodiscard]] Span<const Part> parts() const;

  Result<Estimate> mean() const { return moment(1); }
  Result<Estimate> moment(std::uint32_t order) const;
  // E(L) from the counts of N alone, with no exact law: a check on mean(), as observed() is on
  // coefficients().
  Result<Estimate> observed_mean() const;
  Status coefficients(Span<Estimate> h) const;
  Status observed(Span<Estimate> h) const;
  Result<SimulatedPoint> distribution(double length) const;

  Status lead(const gilbert_team* team);
  Status assist(std::uint64_t first, std::uint64_t end, const gilbert_sink& counts,
                const gilbert_executor* executor = nullptr);

  // For the C ABI.
  [[nodiscard]] gilbert_simulation* handle() const { return handle_; }

 private:
  gilbert_simulation* handle_ = nullptr;
};

}  // namespace gilbert
