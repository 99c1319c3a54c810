// The standard streams, and the files that flags name.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/frame/arguments.hpp"
#include "cli/output/plot/plot.hpp"
#include "formats/text_writer.hpp"
#include "posix/file_sink.hpp"

namespace gilbert::cli {

// Both are buffered. The program flushes standard output when the verb returns.
formats::TextWriter& standard_output();
formats::TextWriter& standard_error();
// Whether all of standard output was written. If not, says why, unless the reader just left.
bool finish_standard_output();

// All of a file, or of standard input for "-". Ends the program if it cannot be read.
std::string read_file(const char* path);

// The folder and the name that a path leads to through links, though no file need be there yet.
struct FilePlace {
  std::string folder, name;
};
std::optional<FilePlace> place_of_file(const char* path);

// Whether the file is a checkpoint, whole or damaged.
bool holds_checkpoint(const char* path);

bool standard_output_is_terminal();

struct Disk {
  std::uint64_t id;
  double free_bytes;
};

// Where a file is, or would be made. Nothing for a pipe or a device, or if the system cannot say.
std::optional<Disk> disk_under(const char* path);

// A file that replaces its target when it is whole; "-" is standard output. Make it before the
// work starts, since that refuses a path that cannot be written. Write one at a time.
class OutputFile {
 public:
  explicit OutputFile(const char* path);
  ~OutputFile();

  formats::TextWriter& begin();
  // Ends the program if any write failed, so print the results first.
  void commit();

 private:
  void check(int error) const;

  const char* path_;
  posix::ReplacingFile file_;
  std::vector<char> buffer_;
  formats::TextWriter out_;
};

// For a program that is about to end. A signal handler may call it.
void remove_unfinished_output();

inline constexpr Flag kPlotFlag = output_flag("plot", "FILE.svg", "also draw the result");

// The file of --plot, if there is one. Make it before the work starts.
class PlotFile {
 public:
  explicit PlotFile(const Arguments& arguments);

  bool wanted() const { return file_.has_value(); }
  // Does nothing unless the plot is wanted. Ends the program on failure.
  void write(const Plot& plot);
  void write(const PlotSheet& sheet);

 private:
  std::optional<OutputFile> file_;
};

}  // namespace gilbert::cli
