// Monte Carlo of the length L of a typical ray.
//
// A sample is one whole number N: how many seeds must be seen before the ray is known to stop. A
// simulation keeps only counts of its samples, the tally, from which every estimate follows. In the
// full model each sample is also compared with a control, the first open seed, whose law is known
// exactly; only their rare differences are then left to chance. The tally depends on the parameters
// and the number of samples alone: not on the kernel, the workers, the processor, or how the work
// was cut into calls.
//
// Every call on a simulation that returns a Status or a Result fails with GILBERT_CORRUPTED once it
// finds that a bit of the arena has flipped. Create the simulation again, and resume it from its
// checkpoint. docs/memory-errors.md says what is caught.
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

// Which instructions draw the samples. All give the same ones.
enum class Kernel : std::int32_t {
  automatic = GILBERT_KERNEL_AUTO,  // the fastest that this processor runs
  scalar = GILBERT_KERNEL_SCALAR,
  neon = GILBERT_KERNEL_NEON,
  avx2 = GILBERT_KERNEL_AVX2,
  avx512 = GILBERT_KERNEL_AVX512,
};

struct SimulationParams {
  Model model = Model::full;
  Process process;         // The isotropic model uses only its intensity.
  std::uint64_t seed = 1;  // The random seed, which names the stream of samples.
  // A sample with a larger N is censored: it is counted, but its N is not known. From 4 to 2^27,
  // and memory is linear in it. 0 picks a value that one sample in 1e15 exceeds.
  std::uint32_t max_seeds = 0;
  Kernel kernel = Kernel::automatic;
  // How many cores an executor may use, up to 1024. Each takes its own memory.
  std::uint32_t workers = 1;
  // The simulation draws only share number `shard`, counted from 1, of a run that is cut into
  // `shards` shares, up to a million.
  std::uint32_t shard = 1;
  std::uint32_t shards = 1;
  std::uint32_t max_parts = 4;  // Room for the parts that checkpoints bring, at 32 bytes each.
};

// When to stop: at the first limit that is reached. A limit of 0 is none.
struct Goal {
  std::uint64_t samples = 0;  // In the whole run: over all shards, and resumed ones too.
  double seconds = 0;         // Since the first step after the simulation was created or resumed.
  // The standard error of the mean. If it is the only limit and censoring keeps the error above it,
  // the run ends once more samples would not help: compare the mean's error with the goal.
  double error = 0;
  std::uint32_t step_milliseconds = 100;  // How long one step should take. At least 1.
};

// The first `samples` samples of share `shard` of `shards` of the random seed `seed`. `stream` is
// the version of the sampler that drew them, and shards take turns at `block_size` samples.
using Part = gilbert_part;

// `fraction` of the goal, which is exactly 1 once it is reached, `seconds` so far, a forecast of
// `seconds_left`, which may be infinite, and `samples_per_second`.
using Progress = gilbert_progress;

// The counts of `samples` and of `censored` ones, and the `shortfall`, which is the most by which
// censoring moves the mean. Then a `digest` of the tally, the mean and largest N (`mean_seeds`,
// `largest_seeds`), and the `max_seeds` and the name of the `kernel` in use.
using SimulationSummary = gilbert_simulation_summary;

// Estimates of the `pdf`, `cdf` and `survival` at one length.
using SimulatedPoint = gilbert_simulated_point;

// A handle to a simulation that lives in an arena. Copies refer to the same simulation.
class Simulation {
 public:
  Simulation() = default;  // refers to nothing: only assign to it
  explicit Simulation(gilbert_simulation* handle) : handle_(handle) {}

  // The arena that `create` needs, however long the run. Fails with the GILBERT_BAD_ status of a
  // parameter that is out of range, GILBERT_ENDLESS_RAY if no seed crosses the ray, and
  // GILBERT_RAY_TOO_LONG if so few do that max_seeds has no default.
  static Result<std::size_t> bytes(const SimulationParams& params);
  // Starts a simulation with no samples. Fails as `bytes` does, and with GILBERT_NO_MEMORY.
  static Result<Simulation> create(const SimulationParams& params, Arena& arena);

  // Draws the next samples, in time proportional to their number. Without an executor the calling
  // thread does all the work. Fails with GILBERT_BAD_SAMPLE_COUNT if the run would pass 1e18
  // samples. After a merge it fails with GILBERT_OTHER_SHARD if other shards came in, and may with
  // GILBERT_TOO_MANY_PARTS.
  Status advance(std::uint64_t samples, const gilbert_executor* executor = nullptr);

  // Takes one step toward the goal; call it until the fraction is 1. A step takes about
  // step_milliseconds, but at least one batch of samples, and with a goal in error sometimes one
  // reading of the mean. While the clock stands still, steps do not grow beyond one block. Fails as
  // `advance` does, and with GILBERT_DOMAIN if a limit is negative or NaN or the step is 0.
  Result<Progress> step(const Goal& goal, const gilbert_clock& clock,
                        const gilbert_executor* executor = nullptr);

  // The const calls only read the simulation, in time linear in the largest N.

  // Looks for flipped bits now. Call it before the next three, which have no status of their own.
  Status check() const;
  // With max_seeds and the kernel as they were chosen.
  [[nodiscard]] SimulationParams params() const;
  // All zero if the simulation is corrupted.
  [[nodiscard]] SimulationSummary summary() const;
  // Where the tally came from. Drawing makes one part, merging brings in more, and no two share a
  // sample. The span holds until the simulation is next advanced, resumed, merged or saved.
  [[nodiscard]] Span<const Part> parts() const;

  // Estimates. Each is within five of its errors of the truth in at least 99 % of runs. The error
  // is one standard error, widened to allow for censoring and for outcomes too rare to have been
  // seen. It is infinite where the samples support none, as after a single sample.
  // docs/estimates.md has the method. All fail with GILBERT_NO_SAMPLES on an empty tally.

  Result<Estimate> mean() const { return moment(1); }
  // E(L^order). Fails with GILBERT_TOO_LARGE above order 32, and with GILBERT_OVERFLOW.
  Result<Estimate> moment(std::uint32_t order) const;
  // Fills h with h[n] = P(N > n), the chance that the ray outlives n seeds.
  Status coefficients(Span<Estimate> h) const;
  // The distribution of L at one length. Fails with GILBERT_DOMAIN unless length >= 0.
  Result<SimulatedPoint> distribution(double length) const;
  // The mean and the coefficients from the counts of N alone, with no exact law. They are a check
  // on the others, whose errors in the full model are far smaller.
  Result<Estimate> observed_mean() const;
  Status observed(Span<Estimate> h) const;

  // Sharing the samples among processes or boards, through a port of type gilbert_team.

  // From now on `advance` and `step` leave part of their samples to the team, which must outlive
  // that use; a null team ends it. They then also fail as the team does, and with GILBERT_OTHER_RUN
  // if its counts come from other parameters, another sampler or the wrong stretches.
  Status lead(const gilbert_team* team);
  // Draws the samples [first, end) for a leader, writes their counts to the sink one uint64_t at a
  // time, and keeps none. Lists of counts add word by word. Fails as the sink does, with
  // GILBERT_BAD_SAMPLE_COUNT unless first <= end <= 1e18, and with GILBERT_WOULD_LOSE_SAMPLES if
  // this simulation holds samples of its own.
  Status assist(std::uint64_t first, std::uint64_t end, const gilbert_sink& counts,
                const gilbert_executor* executor = nullptr);

  // For the C ABI.
  [[nodiscard]] gilbert_simulation* handle() const { return handle_; }

 private:
  gilbert_simulation* handle_ = nullptr;
};

}  // namespace gilbert
