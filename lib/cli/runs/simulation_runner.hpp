// A simulation with its memory and threads, and the loop that takes it to a goal.
#pragma once

#include <functional>

#include "cli/frame/memory.hpp"
#include "cli/output/report.hpp"
#include "gilbert/simulation.hpp"

namespace gilbert::cli {

class SimulationRunner {
 public:
  // Takes all the memory and threads that the run will use, or ends the program.
  SimulationRunner(const SimulationParams& params, bool quiet);
  SimulationRunner(const SimulationRunner&) = delete;
  SimulationRunner& operator=(const SimulationRunner&) = delete;
  ~SimulationRunner();

  Simulation& simulation() { return simulation_; }
  const gilbert_executor& threads() const { return pool_; }

  // Shows progress until the goal is reached or a signal asks the program to stop. It takes one
  // step at least, and calls `after_step` after each, the last included.
  void run(const Goal& goal, const std::function<void(const Progress&)>& after_step = {});
  bool interrupted() const { return progress_.fraction < 1; }

  // Adds what depends on the machine and the moment: threads, memory, time and rate.
  void describe(Report& report) const;

 private:
  void announce(const Goal& goal) const;

  std::size_t bytes_;
  HeapArena arena_;
  Simulation simulation_;
  gilbert_executor pool_{};
  Progress progress_{};
  bool quiet_;
};

}  // namespace gilbert::cli
