// Resuming a run from the file of --checkpoint, and saving it there as it goes.
#pragma once

#include <string>

#include "cli/frame/arguments.hpp"
#include "cli/runs/checkpoint_file.hpp"

namespace gilbert::cli {

inline constexpr Flag kCheckpointFlag{"checkpoint", "FILE",
                                      "save the run in this file, and resume it from there"};
inline constexpr Flag kCheckpointEveryFlag{"checkpoint-every", "DURATION", "time between saves",
                                           "2m"};

class Checkpointer {
 public:
  // Locks the file. Ends the program if it cannot be written, or is there and cannot be resumed.
  explicit Checkpointer(const Arguments& arguments);

  // How many parts the simulation needs room for; 0 if the file is new.
  std::uint32_t parts() const { return parts_; }
  // Resumes the simulation or makes the file, and shortens the goal's steps to suit the interval.
  void start(Simulation simulation, Goal& goal);
  // Saves if it is time. A failure is a warning.
  void update(const Progress& progress);
  // Whether every sample is now in the file. If not, it has said why.
  bool finish();

 private:
  void resume(const Goal& goal);
  void save();

  CheckpointFile file_;
  Simulation simulation_;
  double interval_;
  double next_time_;
  std::uint32_t parts_ = 0;
  std::uint64_t saved_samples_ = 0;
  std::string failure_;  // why the last save failed, if it did
  bool quiet_;
};

}  // namespace gilbert::cli
