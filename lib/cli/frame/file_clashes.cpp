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
  read,
  written,
  pooled,    // merge's output, which keeps every sample that it held
  streamed,  // written through standard output or error, after whatever else went there
};

struct FileUse {
  std::string role;  // as a message names it
  Use use;
  std::optional<FileIdentity> file;
  const char* path = nullptr;
};

bool begins_with(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}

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
  char resolved[PATH_MAX];
  if (posix::find_target(path, resolved) != 0) return {};
  const std::string target = resolved;
  const std::size_t name = target.rfind('/') + 1;  // 0 if there is no folder
  if (::stat((target.substr(0, name) + ".").c_str(), &file) != 0) return {};
  return FileIdentity{file.st_dev, file.st_ino, target.substr(name)};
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

FileUse use_of_flag(std::string_view verb, std::string_view flag, const char* path) {
  const std::string role = concat("--", flag, " ", quoted(path));
  const bool is_dash = std::string_view(path) == "-";
  if (flag == "seeds" || flag == "polygon") {
    if (is_dash) return {concat("--", flag, " -"), Use::read, identity_of_stream(STDIN_FILENO)};
    return {role, Use::read, identity_of_path(path), path};
  }
  // A checkpoint is never a stream, so "-" is a name like any other.
  if (flag == "run") return {role, Use::read, identity_of_path(path), path};
  if (flag == "checkpoint") return {role, Use::written, identity_of_path(path), path};
  if (verb == "merge" && flag == "output") return {role, Use::pooled, identity_of_path(path), path};
  if (is_dash) return {role, Use::streamed, identity_of_stream(STDOUT_FILENO)};
  return {role, names_a_stream(path) ? Use::streamed : Use::written, identity_of_path(path), path};
}

std::vector<FileUse> files_named(const Verb& verb, const Arguments& arguments) {
  std::vector<FileUse> uses;
  if (begins_with(verb.operands, "FILE")) {
    for (const char* path : arguments.operands()) {
      uses.push_back({concat("the input ", quoted(path)), Use::read, identity_of_path(path), path});
    }
  }
  for (const Flag& flag : verb.flags) {
    if (!begins_with(flag.value, "FILE") || !arguments.given(flag.name)) continue;
    uses.push_back(use_of_flag(verb.name, flag.name, arguments.text(flag.name)));
  }
  return uses;
}

// Whether `writer` would damage what `other` reads or writes.
bool damages(const FileUse& writer, const FileUse& other) {
  if (writer.use == Use::read || !writer.file || !(writer.file == other.file)) return false;
  if (writer.use == Use::pooled) return other.use != Use::read;
  return writer.use != Use::streamed || other.use != Use::streamed;
}

// The refusal itself must not land in the file that it protects.
void send_messages_to_the_terminal() {
  const int terminal = ::open("/dev/tty", O_WRONLY | O_CLOEXEC);
  ::dup2(terminal >= 0 ? terminal : ::open("/dev/null", O_WRONLY | O_CLOEXEC), STDERR_FILENO);
}

}  // namespace

void refuse_file_clashes(const Verb& verb, const Arguments& arguments) {
  std::vector<FileUse> uses = files_named(verb, arguments);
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
           : other.use == Use::read ? ", which would be lost"
                                    : ", and one would replace the other",
           "; write to another file");
    }
  }
}

}  // namespace gilbert::cli
