#include "cli/frame/files.hpp"

#include <fcntl.h>
#include <strings.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstring>

#include "gilbert/checkpoint.hpp"
#include "gilbert/posix.h"

namespace gilbert::cli {
namespace {

constexpr std::size_t kBufferBytes = 65536;

posix::DescriptorSink output_stream{STDOUT_FILENO};
posix::DescriptorSink error_stream{STDERR_FILENO};
std::atomic<const char*> unfinished_output{nullptr};

bool is_dash(std::string_view path) { return path == "-"; }

// A slip of the name must not put a picture in place of months of work.
void spare_checkpoint(const char* path) {
  if (holds_checkpoint(path)) {
    fail("cannot write ", quoted(path), ": it is a checkpoint, which would be lost");
  }
}

void remove_output_and_die(int signal) {
  remove_unfinished_output();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

// Leaves alone any signal that the verb handles or the user ignores.
void clean_up_on_signals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction current {};
    ::sigaction(signal, nullptr, &current);
    if (current.sa_handler == SIG_DFL) std::signal(signal, remove_output_and_die);
  }
}

}  // namespace

formats::TextWriter& standard_output() {
  static char buffer[kBufferBytes];
  static formats::TextWriter out(output_stream.sink(), buffer);
  return out;
}

formats::TextWriter& standard_error() {
  static char buffer[4096];
  static formats::TextWriter out(error_stream.sink(), buffer);
  return out;
}

bool finish_standard_output() {
  if (standard_output().flush().ok()) return true;
  if (output_stream.error != EPIPE) {
    say(concat("cannot write to standard output: ", std::strerror(output_stream.error)));
  }
  return false;
}

std::string read_file(const char* path) {
  const auto give_up = [path] {
    const char* cause = std::strerror(errno);
    fail("cannot read ", is_dash(path) ? "standard input" : quoted(path), ": ", cause);
  };
  const int descriptor = is_dash(path) ? STDIN_FILENO : ::open(path, O_RDONLY | O_CLOEXEC);
  struct stat file {};
  if (descriptor < 0 || ::fstat(descriptor, &file) != 0) give_up();

  std::string text;
  if (S_ISREG(file.st_mode) && static_cast<std::uint64_t>(file.st_size) < text.max_size()) {
    text.reserve(static_cast<std::size_t>(file.st_size));
  }
  char block[kBufferBytes];
  while (const ssize_t size = ::read(descriptor, block, sizeof block)) {
    if (size < 0 && errno != EINTR) give_up();
    if (size > 0) text.append(block, static_cast<std::size_t>(size));
  }
  if (!is_dash(path)) ::close(descriptor);
  return text;
}

std::optional<FilePlace> place_of_file(const char* path) {
  char resolved[PATH_MAX];
  if (posix::find_target(path, resolved) != 0) return {};
  const std::string target = resolved;
  const std::size_t name = target.rfind('/') + 1;  // 0 if there is no folder
  return FilePlace{target.substr(0, name) + ".", target.substr(name)};
}

bool standard_output_is_terminal() { return ::isatty(STDOUT_FILENO) != 0; }

std::optional<Disk> disk_under(const char* path) {
  struct stat file {};
  const bool exists = ::stat(path, &file) == 0;
  const std::optional<FilePlace> place = place_of_file(path);
  if (exists ? !S_ISREG(file.st_mode) : !place) return {};
  const char* probed = exists ? path : place->folder.c_str();
  struct statvfs disk {};
  if (::stat(probed, &file) != 0 || ::statvfs(probed, &disk) != 0 || disk.f_blocks == 0) return {};
  const auto blocks = static_cast<double>(::geteuid() == 0 ? disk.f_bfree : disk.f_bavail);
  return Disk{file.st_dev, blocks * static_cast<double>(disk.f_frsize)};
}

bool holds_checkpoint(const char* path) {
  struct stat file {};
  gilbert_storage storage{};
  if (::stat(path, &file) != 0 || !S_ISREG(file.st_mode) ||
      gilbert_posix_file_open(path, GILBERT_POSIX_READ, &storage) != GILBERT_OK) {
    return false;
  }
  const Status status = checkpoint::inspect(storage).status();
  gilbert_posix_file_close(&storage);
  return status != GILBERT_NOT_A_CHECKPOINT && status != GILBERT_IO;
}

OutputFile::OutputFile(const char* path)
    : path_(is_dash(path) ? "/dev/stdout" : path),
      buffer_(kBufferBytes),
      out_(file_.sink(), buffer_) {
  spare_checkpoint(path_);
  check(file_.open(path_));
  // No draft lies around during a long run. A pipe stays open, or its reader would see the end.
  if (*file_.draft_path() != '\0') file_.discard();
}

OutputFile::~OutputFile() { unfinished_output = nullptr; }

formats::TextWriter& OutputFile::begin() {
  spare_checkpoint(path_);
  clean_up_on_signals();
  unfinished_output = file_.draft_path();
  if (!file_.is_open()) check(file_.open(path_));
  return out_;
}

void OutputFile::commit() {
  static_cast<void>(out_.flush());  // the file remembers a failure, and its cause
  check(file_.commit());
}

void OutputFile::check(int error) const {
  if (error != 0) fail("cannot write ", quoted(path_), ": ", std::strerror(error));
}

void remove_unfinished_output() {
  const char* path = unfinished_output;
  if (path != nullptr) ::unlink(path);
}

PlotFile::PlotFile(const Arguments& arguments) {
  if (!arguments.given("plot")) return;
  const char* path = arguments.text("plot");
  const char* extension = std::strrchr(path, '.');
  if (extension != nullptr && std::strchr(extension, '/') == nullptr &&
      ::strcasecmp(extension, ".svg") != 0) {
    arguments.reject("plot", "plots are SVG, so the name must end in .svg");
  }
  file_.emplace(path);
}

void PlotFile::write(const PlotSheet& sheet) {
  if (!file_.has_value()) return;
  write_svg(file_->begin(), sheet);
  file_->commit();
}

void PlotFile::write(const Plot& plot) {
  if (!file_.has_value()) return;
  write_svg(file_->begin(), plot);
  file_->commit();
}

}  // namespace gilbert::cli
