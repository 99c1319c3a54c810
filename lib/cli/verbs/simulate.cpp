#include "cli/verbs/simulate.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "cli/output/progress.hpp"
#include "cli/runs/checkpointer.hpp"
#include "cli/runs/saved_run.hpp"
#include "cli/runs/service_report.hpp"
#include "cli/runs/simulation_flags.hpp"
#include "cli/runs/simulation_output.hpp"
#include "cli/runs/simulation_runner.hpp"
#include "posix/signals.hpp"

namespace gilbert::cli {
namespace simulate_verb {

constexpr Flag kFlags[] = {
    model_flag("full"), kQFlag,           kIntensityFlag,  kRayFlag,        kSamplesFlag,
    kTimeFlag,          kTargetErrorFlag, kRandomSeedFlag, kThreadsFlag,    kKernelFlag,
    kMemoryFlag,        kMaxSeedsFlag,    kShardFlag,      kCheckpointFlag, kCheckpointEveryFlag,
    kMomentOrderFlag,   kShownTermsFlag,  kLengthsFlag,    kPlotFlag,       kQuietFlag,
};

// Once it is told to stop, Open MPI's mpirun passes on only about 12 KB of output. JSON with all
// the coefficients would be cut off in the middle.
constexpr std::size_t kCoefficientsThroughMpirun = 64;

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

void describe_run(Report& report, const SimulationParams& params, SimulationRunner& runner) {
  const Span<const Part> parts = runner.simulation().parts();
  const bool plain = params.shards == 1 && parts.size() == 1;
  if (plain) report.field("repeat", "To repeat", repeating_call(params, parts[0].samples));
  runner.describe(report);
  if (!plain) report_parts(report, runner.simulation());
}

SimulationParams read_params(const Arguments& arguments, const Cluster* cluster) {
  SimulationParams params = read_unchecked_params(arguments);
  if (cluster != nullptr && !arguments.given("threads")) params.workers = 1;
  return fit_to_memory(arguments, params);
}

RunHooks hooks_for(std::optional<Checkpointer>& checkpointer, ServiceReport& service) {
  RunHooks hooks;
  hooks.after_step = [&](const Progress& progress) {
    service.update(progress, checkpointer ? checkpointer->failure() : "");
    return checkpointer ? checkpointer->update(progress) : Status();
  };
  hooks.at_end = [&] {
    service.stopping();
    return checkpointer ? checkpointer->finish() : Status();
  };
  if (checkpointer) hooks.restore = [&] { return checkpointer->restore(); };
  return hooks;
}

Exit run(const Arguments& arguments) { return simulate(arguments, nullptr); }

const Registration kRegistration(
    {"simulate", "", "Estimate the length of a typical ray by Monte Carlo",
     "The run stops at the first of --samples, --time and --target-error that it reaches, or after "
     "3 s if none is given. Ctrl-C prints the result so far. The result depends on the model, the "
     "seed and the number of samples alone, not on the threads, the kernel or the machine.\n\n"
     "With --checkpoint, the run is saved as it goes and when it is stopped, and the same command "
     "resumes it; without a limit it then goes on until it is stopped. SIGUSR1 prints how far it "
     "is.\n\n"
     "Errors are one standard error, in units of the last digit: 1.4675(29) is 1.4675 with an "
     "error of 0.0029.",
     "simulate --samples 1e8\n"
     "simulate --q 1/3 --target-error 1e-4 --plot density.svg\n"
     "simulate --samples 1e12 --checkpoint run.gilbert\n"
     "simulate --time 10m --order 4 --format json",
     kFlags, run});

}  // namespace simulate_verb

Exit simulate(const Arguments& arguments, const Cluster* cluster) {
  Goal goal = read_goal(arguments);
  SimulationParams params = simulate_verb::read_params(arguments, cluster);
  if (arguments.given("checkpoint-every") && !arguments.given("checkpoint")) {
    refuse("--checkpoint-every needs --checkpoint FILE");
  }
  SimulationOutput output(arguments);

  posix::watch_signals();
  std::optional<Checkpointer> checkpointer;
  if (arguments.given("checkpoint")) {
    params.max_parts = std::max(params.max_parts, checkpointer.emplace(arguments).parts());
  }
  SimulationRunner runner(params, arguments.given("quiet"), cluster);

  bool printed = false;
  const auto print_once = [&] {
    if (std::exchange(printed, true)) return;
    runner.conclude();
    if (cluster != nullptr && runner.interrupted()) {
      output.limit_coefficients(simulate_verb::kCoefficientsThroughMpirun);
    }
    output.write(runner.simulation(),
                 [&](Report& report) { simulate_verb::describe_run(report, params, runner); });
    flush_messages();
    static_cast<void>(standard_output().flush());  // a failure is reported as the program ends
  };
  if (checkpointer) {
    checkpointer->start(runner.simulation(), goal);
    checkpointer->set_hurry(print_once);
  }
  ServiceReport service(runner.simulation(), goal);
  runner.run(goal, simulate_verb::hooks_for(checkpointer, service));
  print_once();

  if (!checkpointer || checkpointer->failure().empty()) return Exit::success;
  show_service_status(concat("cannot save: ", checkpointer->failure()));
  return Exit::try_again;
}

}  // namespace gilbert::cli
