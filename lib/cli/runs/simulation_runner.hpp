// A simulation with its memory and threads, and the loop that takes it to a goal.
#pragma once

#include <functional>

#include "cli/frame/memory.hpp"
#include "cli/output/progress.hpp"
#include "cli/output/report.hpp"
#include "cli/runs/cluster.hpp"
#include "gilbert/simulation.hpp"

namespace gilbert::cli {

// What a verb does beside the sampling. Each may be left empty, or return GILBERT_CORRUPTED.
struct RunHooks {
  std::function<Status(const Progress&)> after_step;
  std::function<Status()> at_end;
  // Puts the last save into a simulation that was corrupted, and has been made anew.
  std::function<Status()> restore;
};

class SimulationRunner {
 public:
  // Takes all the memory, threads and ranks that the run will use, or ends the program.
  SimulationRunner(const SimulationParams& params, bool quiet, const Cluster* cluster = nullptr);
  SimulationRunner(const SimulationRunner&) = delete;
  SimulationRunner& operator=(const SimulationRunner&) = delete;
  ~SimulationRunner();

  // The handle stays the same when the simulation is made anew.
  Simulation& simulation() { return simulation_; }

  // Shows progress until the goal is reached or a signal asks the program to stop, and takes one
  // step at least. If memory is corrupted it says so, goes back and carries on.
  void run(const Goal& goal, const RunHooks& hooks = {});
  bool interrupted() const { return progress_.fraction < 1; }
  // Says how the run ended, once. `run` calls it, and a hook that prints the result early must too.
  void conclude();

  // Adds what depends on the machine and the moment: threads, memory, time and rate.
  void describe(Report& report) const;

 private:
  void create();
  void announce(const Goal& goal) const;
  Status step(const Goal& goal);
  Status run_until_corrupted(const Goal& goal, const RunHooks& hooks, ProgressDisplay& display);
  Status go_back(const RunHooks& hooks);

  SimulationParams params_;
  bool quiet_;
  const Cluster* cluster_;
  std::size_t bytes_;
  HeapArena arena_;
  Simulation simulation_;
  gilbert_executor pool_{};
  const gilbert_team* team_ = nullptr;

  Progress progress_{};
  double earlier_seconds_ = 0;  // spent before the simulation was last made anew
  int setbacks_ = 0;            // corruptions in quick succession
  double next_check_ = 0;
  bool concluded_ = false;
};

}  // namespace gilbert::cli
