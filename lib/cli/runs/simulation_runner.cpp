#include "cli/runs/simulation_runner.hpp"

#include "cli/frame/readable.hpp"
#include "cli/output/progress.hpp"
#include "cli/runs/cluster.hpp"
#include "gilbert/posix.h"
#include "posix/signals.hpp"

namespace gilbert::cli {
namespace {

std::string limits_of(const Goal& goal) {
  std::vector<std::string> limits;
  if (goal.samples != 0) limits.push_back(counted(goal.samples, "sample"));
  if (goal.error != 0) limits.push_back(concat("a standard error of ", goal.error));
  if (goal.seconds != 0) limits.push_back(readable_duration(goal.seconds));
  const std::vector<std::string_view> words(limits.begin(), limits.end());
  return words.empty() ? "a signal" : listed(words);
}

}  // namespace

SimulationRunner::SimulationRunner(const SimulationParams& params, bool quiet)
    : bytes_(or_fail(Simulation::bytes(params))),
      arena_(bytes_, "the simulation"),
      simulation_(or_fail(Simulation::create(params, arena_))),
      quiet_(quiet) {
  if (gilbert_posix_pool_start(params.workers, &pool_) != GILBERT_OK) {
    fail("the system refused to start ", counted(params.workers, "thread"), "; lower --threads");
  }
}

SimulationRunner::~SimulationRunner() { gilbert_posix_pool_stop(&pool_); }

void SimulationRunner::announce(const Goal& goal) const {
  say(concat(cluster != nullptr ? counted(cluster->ranks, "rank") + ", each with " : "",
             counted(simulation_.params().workers, "thread"), ", ", simulation_.summary().kernel,
             " kernel, ", readable_size(bytes_), " of memory; stopping at ", limits_of(goal)));
}

void SimulationRunner::run(const Goal& goal,
                           const std::function<void(const Progress&)>& after_step) {
  posix::watch_signals();
  if (!quiet_) announce(goal);
  ProgressDisplay display(quiet_);
  do {
    progress_ = or_fail(simulation_.step(goal, gilbert_posix_clock(), &pool_));
    if (after_step) after_step(progress_);
    display.update(simulation_, progress_);
  } while (progress_.fraction < 1 && !posix::stop_requested());

  const std::string took = readable_duration(progress_.seconds);
  if (interrupted()) {
    say(concat("interrupted after ", took, "; the result so far follows"));
  } else if (!quiet_ && progress_.samples_per_second > 0) {
    say(concat("done in ", took, ", at ", readable_rate(progress_.samples_per_second)));
  }
}

void SimulationRunner::describe(Report& report) const {
  report.field("interrupted", "", interrupted());
  report.field("threads", "", simulation_.params().workers);
  report.field("memory_bytes", "", bytes_);
  report.field("seconds", "", progress_.seconds);
  report.field("samples_per_second", "", progress_.samples_per_second);
}

}  // namespace gilbert::cli
