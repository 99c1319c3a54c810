#include "cli/progress.hpp"
#include "cli/simulation_flags.hpp"
#include "cli/simulation_output.hpp"
#include "cli/simulation_runner.hpp"

namespace gilbert::cli::simulate_verb {

constexpr Flag kFlags[] = {
    model_flag("full"), kQFlag,           kIntensityFlag,  kRayFlag,         kSamplesFlag,
    kTimeFlag,          kTargetErrorFlag, kRandomSeedFlag, kThreadsFlag,     kKernelFlag,
    kMemoryFlag,        kMaxSeedsFlag,    kShardFlag,      kMomentOrderFlag, kShownTermsFlag,
    kLengthsFlag,       kPlotFlag,        kQuietFlag,
};

// The call that gives the same tally on any machine.
std::string repeating_call(const SimulationParams& params, std::uint64_t samples) {
  const Process usual;
  const Process& process = params.process;
  std::string call = "gilbert simulate";
  if (params.model != Model::full) call += concat(" --model ", name_of(params.model));
  if (process.q != usual.q) call += concat(" --q ", process.q);
  if (process.intensity != usual.intensity) call += concat(" --intensity ", process.intensity);
  if (process.ray != usual.ray) call += concat(" --ray ", name_of(process.ray));
  if (params.max_seeds != 0) call += concat(" --max-seeds ", params.max_seeds);
  return concat(call, " --seed ", params.seed, " --samples ", samples);
}

Exit run(const Arguments& arguments) {
  const Goal goal = read_goal(arguments);
  const SimulationParams params = read_simulation_params(arguments);
  SimulationOutput output(arguments);

  SimulationRunner runner(params, arguments.given("quiet"));
  runner.run(goal);
  output.write(runner.simulation(), [&](Report& report) {
    if (params.shards == 1) {
      const std::uint64_t samples = runner.simulation().summary().samples;
      report.field("repeat", "To repeat", repeating_call(params, samples));
    }
    runner.describe(report);
  });
  return Exit::success;
}

const Registration kRegistration(
    {"simulate", "", "Estimate the length of a typical ray by Monte Carlo",
     "The run stops at the first of --samples, --time and --target-error that it reaches, or after "
     "3 s if none is given. Ctrl-C prints the result so far. The result depends on the model, the "
     "seed and the number of samples alone, not on the threads, the kernel or the machine.\n\n"
     "Errors are one standard error, in units of the last digit: 1.4675(29) is 1.4675 with an "
     "error of 0.0029.",
     "simulate --samples 1e8\n"
     "simulate --q 1/3 --target-error 1e-4 --plot density.svg\n"
     "simulate --time 10m --order 4 --format json",
     kFlags, run});

}  // namespace gilbert::cli::simulate_verb
