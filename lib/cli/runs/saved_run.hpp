// A simulation read from checkpoint files, which a run may still be writing.
#pragma once

#include "cli/frame/memory.hpp"
#include "cli/output/report.hpp"
#include "gilbert/simulation.hpp"

namespace gilbert::cli {

// Whatever is wrong with a file ends the program with the reason.
class SavedRun {
 public:
  // The run has at least one sample.
  explicit SavedRun(const char* path);
  // Merges the files, which may hold no samples.
  explicit SavedRun(Span<const char* const> paths);

  const Simulation& simulation() const { return simulation_; }

 private:
  SavedRun(Span<const char* const> paths, const SimulationParams& params);

  HeapArena arena_;
  Simulation simulation_;
};

// Adds the seeds and shards that the samples came from.
void report_parts(Report& report, const Simulation& simulation);

}  // namespace gilbert::cli
