// A gilbert_team of MPI ranks. Rank 0 leads, and every other rank assists until it is dismissed.
// Call all of this from the thread that initialised MPI.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "gilbert/simulation.hpp"
#include "mpi/workload.hpp"

namespace gilbert::mpi {

// Initialises MPI, and returns whether this rank leads.
bool start(int& argc, char**& argv);
// Ends MPI. On rank 0 it first dismisses the others, whether or not they were enlisted.
void finish();

// What a rank says when it is enlisted.
struct Recruit {
  Status status;        // whether it has its simulation and its threads
  std::uint32_t cores;  // how many it may use
};

// What an assistant says besides its counts, after each stretch.
struct News {
  std::size_t rank;
  bool wants_to_stop;
  bool was_corrupted;  // it has then drawn the stretch again, in a new simulation
};

class Leader {
 public:
  explicit Leader(std::function<void(const News&)> listener);
  Leader(const Leader&) = delete;
  Leader& operator=(const Leader&) = delete;

  std::size_t ranks() const { return ranks_; }

  // Has every other rank create a simulation. Gives the answers of all, from rank 0.
  std::vector<Recruit> enlist(SimulationParams params) const;
  // For Simulation::lead, once every rank is enlisted.
  const gilbert_team* team() const { return &team_; }

 private:
  std::uint64_t deal(std::uint64_t first, std::uint64_t end);
  Status collect();

  std::function<void(const News&)> listener_;
  std::size_t ranks_;
  Workload workload_;
  gilbert_team team_;
  std::vector<std::uint64_t> cuts_;  // of the last deal
  double deal_time_ = 0;
  std::vector<std::uint64_t> counts_;
};

// The life of every other rank. It asks `wants_to_stop` after each stretch, and tells the leader.
void assist(bool (*wants_to_stop)());

}  // namespace gilbert::mpi
