// Resuming a run from the file of --checkpoint, and saving it there as it goes.
#pragma once

#include <functional>
#include <string>

#include "cli/frame/arguments.hpp"
#include "cli/runs/checkpoint_file.hpp"

namespace gilbert::cli {

inline constexpr Flag kCheckpointFlag =
    output_flag("checkpoint", "FILE", "save the run in this file, and resume it from there");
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
  // Whoever asks the program to stop may not wait for a slow disk: mpirun kills it a second later.
  // `hurry` is called when such a request meets a save that is slow. It may read the simulation,
  // which has all the samples that it will get.
  void set_hurry(std::function<void()> hurry) { hurry_ = std::move(hurry); }

  // These three fail only with GILBERT_CORRUPTED. The first saves if it is time, and warns if it
  // cannot. The second saves what is not saved yet, and says why if it cannot.
  Status update(const Progress& progress);
  Status finish();
  // Puts the last save into the simulation, which has been made anew.
  Status restore();

  // Why the last save failed. Empty if it did not.
  const std::string& failure() const { return failure_; }

 private:
  void resume(const Goal& goal);
  Status write_file();
  Status save();

  CheckpointFile file_;
  Simulation simulation_;
  double interval_;
  double next_time_;
  std::uint32_t parts_ = 0;
  std::uint64_t saved_samples_ = 0;
  std::string failure_;
  std::function<void()> hurry_;
  bool quiet_;
};

}  // namespace gilbert::cli
