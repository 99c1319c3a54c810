// Rank 0 runs the ordinary program, and shares out the samples of each step. All are in its tally
// when the step ends, so its checkpoints and its digest are those of a single process.
#pragma once

#include <cstdint>
#include <vector>

#include "gilbert/simulation.hpp"
#include "mpi/workload.hpp"

namespace gilbert::mpi {

class Leader {
 public:
  explicit Leader(std::size_t ranks) : ranks_(ranks), workload_(ranks) {}

  // From now on the simulation, which was created with these parameters, draws on every rank.
  void enlist(const SimulationParams& params, Simulation simulation);
  // Lets the other ranks end, whether or not they were enlisted.
  void dismiss() const;

 private:
  void draw(gilbert_simulation& run, std::uint64_t first, std::uint64_t end,
            const gilbert_executor* threads);

  std::size_t ranks_;
  Workload workload_;
  std::vector<std::uint64_t> bins_;
  bool enlisted_ = false;
};

// The life of every other rank, until it is dismissed.
void follow();

}  // namespace gilbert::mpi
