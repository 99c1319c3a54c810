// Sinks on file descriptors and on files. Failures are errno values, and 0 is success.
#pragma once

#include <climits>
#include <cstddef>

#include "gilbert/c/ports.h"

namespace gilbert::posix {

// Where `path` leads through symbolic links, whether or not a file is there yet.
[[nodiscard]] int find_target(const char* path, char (&target)[PATH_MAX]);

// Writes to a descriptor that someone else owns. Once a watched signal has told the program to
// terminate, a write that gets nowhere for two seconds fails with ETIMEDOUT.
struct DescriptorSink {
  int descriptor = -1;
  int error = 0;  // why the sink last gave GILBERT_IO

  gilbert_sink sink();
};

// A file that takes the place of its target only when it is whole. It follows symbolic links and
// keeps the target's permissions. Pipes, devices and the standard streams are written in place.
class ReplacingFile {
 public:
  ReplacingFile() = default;
  ReplacingFile(const ReplacingFile&) = delete;
  ReplacingFile& operator=(const ReplacingFile&) = delete;
  ~ReplacingFile() { discard(); }

  [[nodiscard]] int open(const char* path);
  gilbert_sink sink() { return out_.sink(); }
  // Also reports a write that failed earlier. On failure the target is as it was.
  [[nodiscard]] int commit();
  void discard();

  bool is_open() const { return out_.descriptor >= 0; }
  // The file that holds the text until commit(). Empty when there is none.
  const char* draft_path() const { return draft_; }

 private:
  int open_draft();

  DescriptorSink out_;
  char target_[PATH_MAX] = "";
  char draft_[PATH_MAX] = "";
};

}  // namespace gilbert::posix
