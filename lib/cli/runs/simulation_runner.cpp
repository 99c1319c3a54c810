#include "cli/runs/simulation_runner.hpp"

#include <algorithm>
#include <cfloat>

#include "cli/frame/chore_timer.hpp"
#include "cli/frame/readable.hpp"
#include "gilbert/posix.h"
#include "posix/signals.hpp"

namespace gilbert::cli {
namespace {

// A stray flip is rare. So many, without a minute of peace between any two, mean a memory cell that
// is stuck. A new process may be given other cells.
constexpr int kMostSetbacks = 100;
constexpr double kPeacefulSeconds = 60;

std::string limits_of(const Goal& goal) {
  std::vector<std::string> limits;
  if (goal.samples != 0) limits.push_back(counted(goal.samples, "sample"));
  if (goal.error != 0) limits.push_back(concat("a standard error of ", goal.error));
  if (goal.seconds != 0) limits.push_back(readable_duration(goal.seconds));
  const std::vector<std::string_view> words(limits.begin(), limits.end());
  return words.empty() ? "a signal" : listed(words);
}

}  // namespace

SimulationRunner::SimulationRunner(const SimulationParams& params, bool quiet,
                                   const Cluster* cluster)
    : params_(params),
      quiet_(quiet),
      cluster_(cluster),
      bytes_(or_fail(Simulation::bytes(params))),
      arena_(bytes_, "the simulation") {
  start_queueing_messages();
  if (gilbert_posix_pool_start(params.workers, &pool_) != GILBERT_OK) {
    quit(Exit::try_again, concat("the system refused to start ", counted(params.workers, "thread"),
                                 "; lower --threads"));
  }
  if (cluster != nullptr) team_ = cluster->enlist(params);
  create();
}

SimulationRunner::~SimulationRunner() { gilbert_posix_pool_stop(&pool_); }

void SimulationRunner::create() {
  const Arena::Scope scope(arena_);  // nothing else takes memory here, so each time it is the same
  simulation_ = or_fail(Simulation::create(params_, arena_));
  if (simulation_.lead(team_) == GILBERT_CORRUPTED) {
    quit(Exit::try_again, "the program's own tables are corrupted in memory; restart the machine");
  }
}

void SimulationRunner::announce(const Goal& goal) const {
  say(concat(cluster_ != nullptr ? counted(cluster_->ranks, "rank") + ", each with " : "",
             counted(params_.workers, "thread"), ", ", simulation_.summary().kernel, " kernel, ",
             readable_size(bytes_), " of memory; stopping at ", limits_of(goal)));
}

void SimulationRunner::run(const Goal& goal, const RunHooks& hooks) {
  posix::watch_signals();
  if (!quiet_) announce(goal);
  ProgressDisplay display(quiet_);
  Status status = run_until_corrupted(goal, hooks, display);
  while (status == GILBERT_CORRUPTED) {
    status = go_back(hooks);
    if (status.ok()) status = run_until_corrupted(goal, hooks, display);
  }
  if (status == GILBERT_OTHER_RUN) fail("the ranks run different releases of gilbert");
  or_fail(status);
  conclude();
}

Status SimulationRunner::run_until_corrupted(const Goal& goal, const RunHooks& hooks,
                                             ProgressDisplay& display) {
  do {
    Status status = step(goal);
    if (status.ok() && hooks.after_step) status = hooks.after_step(progress_);
    if (!status.ok()) return status;
    display.update(simulation_, progress_);
  } while (progress_.fraction < 1 && !posix::stop_requested());

  const Status status = simulation_.check();
  return status.ok() && hooks.at_end ? hooks.at_end() : status;
}

// A simulation counts time from its own first step, but the user's limit is on the whole run.
Status SimulationRunner::step(const Goal& goal) {
  Goal rest = goal;
  if (goal.seconds != 0) rest.seconds = std::max(goal.seconds - earlier_seconds_, DBL_MIN);
  const Result<Progress> progress = simulation_.step(rest, gilbert_posix_clock(), &pool_);
  if (!progress.ok()) return progress.status();
  progress_ = *progress;
  progress_.seconds += earlier_seconds_;

  // The library checks after a count of samples, which can take long where samples are slow.
  if (progress_.seconds < next_check_) return GILBERT_OK;
  const ChoreTimer timer;
  const Status status = simulation_.check();
  next_check_ = progress_.seconds + timer.pause(0);
  return status;
}

Status SimulationRunner::go_back(const RunHooks& hooks) {
  if (progress_.seconds - earlier_seconds_ >= kPeacefulSeconds) setbacks_ = 0;
  if (++setbacks_ > kMostSetbacks) {
    quit(Exit::try_again, "memory is corrupted again and again; test this machine's memory");
  }

  earlier_seconds_ = progress_.seconds;
  create();
  const Status status = hooks.restore ? hooks.restore() : Status();
  const std::uint64_t samples = simulation_.summary().samples;
  warn("memory was corrupted: a bit has flipped; going back to ",
       samples > 0 ? concat("the last save, at ", counted(samples, "sample")) : "the start");
  return status;
}

void SimulationRunner::conclude() {
  if (concluded_) return;
  concluded_ = true;
  const std::string took = readable_duration(progress_.seconds);
  show_passing_line("");
  if (interrupted()) {
    say(concat("interrupted after ", took, "; the result so far follows"));
  } else if (!quiet_ && progress_.samples_per_second > 0) {
    say(concat("done in ", took, ", at ", readable_rate(progress_.samples_per_second)));
  }
  flush_messages();
}

void SimulationRunner::describe(Report& report) const {
  report.field("interrupted", "", interrupted());
  report.field("threads", "", params_.workers);
  report.field("memory_bytes", "", bytes_);
  report.field("seconds", "", progress_.seconds);
  report.field("samples_per_second", "", progress_.samples_per_second);
  if (cluster_ != nullptr) report.field("ranks", "", cluster_->ranks);
}

}  // namespace gilbert::cli
