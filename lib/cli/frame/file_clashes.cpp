#include "cli/frame/file_clashes.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <optional>
#include <string>

#include "cli/frame/files.hpp"

namespace gilbert::cli {
namespace {

// A regular file, or a name in a folder where nothing is yet. Pipes and devices lose nothing.
struct FileIdentity {
  dev_t device;
  ino_t inode;
  std::string new_name;  // if not empty, the numbers are the folder's

  bool operator==(const FileIdentity& other) const {
    return device == other.device && inode == other.inode && new_name == other.new_name;
  }
};

enum class Use {
  kept,  // an input, or a checkpoint that is added to and never loses a sample
  replaced,
  streamed,  // written through standard output or error, after whatever else went there
};

struct FileUse {
  std::string role;  // as a message names it
  Use use;
  std::optional<FileIdentity> file;
  const char* path = nullptr;
};

std::optional<FileIdentity> identity_of_stream(int descriptor) {
  struct stat file {};
  if (::fstat(descriptor, &file) != 0 || !S_ISREG(file.st_mode)) return {};
  return FileIdentity{file.st_dev, file.st_ino, ""};
}

std::optional<FileIdentity> identity_of_path(const char* path) {
  struct stat file {};
  if (::stat(path, &file) == 0) {
    if (!S_ISREG(file.st_mode)) return {};
    return FileIdentity{file.st_dev, file.st_ino, ""};
  }
  const std::optional<FilePlace> place = place_of_file(path);
  if (!place || ::stat(place->folder.c_str(), &file) != 0) return {};
  return FileIdentity{file.st_dev, file.st_ino, place->name};
}

// Whether the user asked for a stream in so many words, perhaps through a link.
bool names_a_stream(const char* path) {
  const auto is_stream = [](std::string_view name) {
    return name == "/dev/stdout" || name == "/dev/stderr" || name == "/dev/fd/1" ||
           name == "/dev/fd/2" || name == "/proc/self/fd/1" || name == "/proc/self/fd/2";
  };
  char link[PATH_MAX];
  const ssize_t size = ::readlink(path, link, sizeof link);
  return is_stream(path) || (size > 0 && is_stream({link, static_cast<std::size_t>(size)}));
}

std::string role_of(const NamedFile& named) {
  return concat(named.origin == "FILE" ? "the input" : named.origin, " ", quoted(named.path));
}

bool is_dash(const NamedFile& named) { return std::string_view(named.path) == "-"; }

FileUse use_of_input(const NamedFile& named) {
  // A checkpoint is never a stream, so for one "-" is a name like any other.
  if (is_dash(named) && (named.origin == "--seeds" || named.origin == "--polygon")) {
    return {role_of(named), Use::kept, identity_of_stream(STDIN_FILENO)};
  }
  return {role_of(named), Use::kept, identity_of_path(named.path), named.path};
}

FileUse use_of_output(const Verb& verb, const NamedFile& named) {
  const bool pools = std::string_view(verb.name) == "merge" && named.origin == "--output";
  if (pools || named.origin == "--checkpoint") return use_of_input(named);
  if (is_dash(named)) return {role_of(named), Use::streamed, identity_of_stream(STDOUT_FILENO)};
  return {role_of(named), names_a_stream(named.path) ? Use::streamed : Use::replaced,
          identity_of_path(named.path), named.path};
}

// Whether `writer` would damage what `other` reads or writes.
bool damages(const FileUse& writer, const FileUse& other) {
  if (writer.use == Use::kept || !writer.file || !(writer.file == other.file)) return false;
  return writer.use != Use::streamed || other.use != Use::streamed;
}

// The refusal itself must not land in the file that it protects.
void send_messages_to_the_terminal() {
  const int terminal = ::open("/dev/tty", O_WRONLY | O_CLOEXEC);
  ::dup2(terminal >= 0 ? terminal : ::open("/dev/null", O_WRONLY | O_CLOEXEC), STDERR_FILENO);
}

}  // namespace

void refuse_file_clashes(const Verb& verb, const Arguments& arguments) {
  std::vector<FileUse> uses;
  for (const NamedFile& named : arguments.inputs()) uses.push_back(use_of_input(named));
  for (const NamedFile& named : arguments.outputs()) uses.push_back(use_of_output(verb, named));
  const FileUse errors{"standard error", Use::streamed, identity_of_stream(STDERR_FILENO)};
  for (const FileUse& use : uses) {
    if (damages(errors, use)) send_messages_to_the_terminal();
  }
  uses.push_back({"standard output", Use::streamed, identity_of_stream(STDOUT_FILENO)});
  uses.push_back(errors);

  for (const FileUse& writer : uses) {
    for (const FileUse& other : uses) {
      if (&writer == &other || !damages(writer, other)) continue;
      const bool is_saved_run = other.path != nullptr && holds_checkpoint(other.path);
      fail(writer.role, " is the same file as ", other.role,
           is_saved_run             ? ": it is a checkpoint, which would be lost"
           : other.use == Use::kept ? ", which would be lost"
                                    : ", and one would replace the other",
           "; write to another file");
    }
  }
}

}  // namespace gilbert::cli
