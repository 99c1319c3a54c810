#include "posix/file_sink.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "posix/signals.hpp"

namespace gilbert::posix {
namespace {

// A reader that takes nothing for this long must not keep a terminated program alive.
constexpr int kPatienceSeconds = 2;

gilbert_status write_to_descriptor(void* context, const void* data, std::size_t size) {
  auto& out = *static_cast<DescriptorSink*>(context);
  const char* next = static_cast<const char*>(data);
  int last_progress = seconds_overdue();
  while (size > 0) {
    const ssize_t written = ::write(out.descriptor, next, size);
    if (written > 0) {
      next += written;
      size -= static_cast<std::size_t>(written);
      last_progress = seconds_overdue();
    } else if (written == 0 || (errno != EINTR && errno != EAGAIN)) {
      out.error = written == 0 ? EIO : errno;
      return GILBERT_IO;
    } else if (seconds_overdue() - last_progress >= kPatienceSeconds) {
      out.error = ETIMEDOUT;
      return GILBERT_IO;
    } else if (errno == EAGAIN) {  // we inherited a descriptor that does not block
      pollfd wanted{out.descriptor, POLLOUT, 0};
      ::poll(&wanted, 1, -1);
    }
  }
  return GILBERT_OK;
}

// The standard stream that is open on this file, or -1.
int standard_stream_on(const struct stat& file) {
  for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; ++stream) {
    struct stat open {};
    if (::fstat(stream, &open) == 0 && open.st_dev == file.st_dev && open.st_ino == file.st_ino) {
      return stream;
    }
  }
  return -1;
}

// Replaces the last part of `path`, or all of it if `name` is absolute.
int replace_name(char (&path)[PATH_MAX], const char* name) {
  const char* slash = name[0] == '/' ? nullptr : std::strrchr(path, '/');
  const std::size_t kept = slash != nullptr ? static_cast<std::size_t>(slash + 1 - path) : 0;
  const std::size_t size = std::strlen(name) + 1;
  if (size > sizeof path - kept) return ENAMETOOLONG;
  std::memcpy(path + kept, name, size);
  return 0;
}

// Unlike realpath, this also follows a link to a file that does not exist yet.
int follow_links(char (&path)[PATH_MAX]) {
  for (int hops = 0; hops < 40; ++hops) {
    char link[PATH_MAX];
    const ssize_t size = ::readlink(path, link, sizeof link - 1);
    if (size < 0) return 0;
    link[size] = '\0';
    if (const int error = replace_name(path, link)) return error;
  }
  return ELOOP;
}

}  // namespace

int find_target(const char* path, char (&target)[PATH_MAX]) {
  target[0] = '\0';
  const int error = replace_name(target, path);
  return error != 0 ? error : follow_links(target);
}

gilbert_sink DescriptorSink::sink() { return {this, write_to_descriptor}; }

int ReplacingFile::open(const char* path) {
  discard();
  out_.error = 0;
  struct stat old {};
  const bool exists = ::stat(path, &old) == 0;
  if (!exists && (errno != ENOENT || path[0] == '\0')) return errno;

  const int stream = exists ? standard_stream_on(old) : -1;
  if (exists && (stream >= 0 || !S_ISREG(old.st_mode) || old.st_nlink == 0)) {
    out_.descriptor = stream >= 0 ? ::dup(stream) : ::open(path, O_WRONLY | O_TRUNC | O_CLOEXEC);
    return is_open() ? 0 : errno;
  }
  if (exists && ::access(path, W_OK) != 0) return errno;

  if (const int error = find_target(path, target_)) return error;
  if (const int error = open_draft()) return error;
  if (exists) ::fchmod(out_.descriptor, old.st_mode & 0777U);  // FAT has no permissions to keep
  return 0;
}

int ReplacingFile::open_draft() {
  int error = EEXIST;
  for (int attempt = 0; attempt < 1000 && error == EEXIST; ++attempt) {
    char name[48];
    std::snprintf(name, sizeof name, ".gilbert-%ld-%d.part", static_cast<long>(::getpid()),
                  attempt);
    std::memcpy(draft_, target_, sizeof draft_);
    error = replace_name(draft_, name);
    if (error != 0) break;
    out_.descriptor = ::open(draft_, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (is_open()) return 0;
    error = errno;
  }
  draft_[0] = '\0';
  return error;
}

int ReplacingFile::commit() {
  const bool drafted = draft_[0] != '\0';
  int error = out_.error;
  if (error == 0 && drafted && ::fsync(out_.descriptor) != 0) error = errno;
  if (::close(out_.descriptor) != 0 && error == 0) error = errno;
  out_.descriptor = -1;
  if (error == 0 && drafted && ::rename(draft_, target_) != 0) error = errno;
  if (error == 0) draft_[0] = '\0';
  discard();
  return error;
}

void ReplacingFile::discard() {
  if (is_open()) ::close(out_.descriptor);
  out_.descriptor = -1;
  if (draft_[0] != '\0') ::unlink(draft_);
  draft_[0] = '\0';
}

}  // namespace gilbert::posix
