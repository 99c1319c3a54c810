// A checkpoint file, with its failures put into words.
#pragma once

#include <string>

#include "gilbert/checkpoint.hpp"

namespace gilbert::cli {

class CheckpointFile {
 public:
  enum class Access { read, write };

  CheckpointFile(const char* path, Access access) : path_(path), access_(access) {}
  CheckpointFile(const CheckpointFile&) = delete;
  CheckpointFile& operator=(const CheckpointFile&) = delete;
  ~CheckpointFile();

  // Each opens the file if it is not open yet. One that is missing reads as blank to a writer.
  Result<checkpoint::Contents> inspect();
  Result<checkpoint::Info> resume(Simulation simulation);
  Result<checkpoint::Info> merge(Simulation simulation);
  Status save(Simulation simulation);

  // These describe the last call's failure. `wanted` is the run that the file was to suit.
  std::string why(const SimulationParams& wanted = {});
  bool disk_is_full() const;
  // Ends the program with "cannot ACTION 'path': why".
  [[noreturn]] void give_up(const char* action, const SimulationParams& wanted = {});

  // Warns if the other generation is damaged, unless a run may be writing it just now.
  void warn_of_damage(const checkpoint::Info& info) const;
  const char* path() const { return path_; }

 private:
  template <class Call>
  auto attempt(Call call) -> decltype(call());

  const char* path_;
  Access access_;
  gilbert_storage storage_{};
  Status status_;
  int error_ = 0;  // errno, if the status is GILBERT_IO
};

}  // namespace gilbert::cli
