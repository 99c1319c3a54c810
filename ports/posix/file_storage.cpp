// A checkpoint's storage as one file, written in place so that a full disk rarely matters.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <new>

#include "gilbert/checkpoint.hpp"
#include "gilbert/posix.h"
#include "posix/file_sink.hpp"

namespace gilbert::posix {
namespace {

// The generations then share no sector and no page of the cache.
constexpr std::uint32_t kFileBlock = 4096;

// The first kind belongs to one opening of a file; the second to the whole process.
#ifdef F_OFD_SETLK
constexpr int kSetLock = F_OFD_SETLK, kGetLock = F_OFD_GETLK;
#else
constexpr int kSetLock = F_SETLK, kGetLock = F_GETLK;
#endif

struct flock whole_file_lock() {
  struct flock lock {};
  lock.l_type = F_WRLCK;
  lock.l_whence = SEEK_SET;
  return lock;
}

Status failure_with(int error) {
  errno = error;
  return GILBERT_IO;
}

// A new file is a draft under another name until both generations are durable. So a file under the
// real name never reads as blank, unless it has been damaged.
class StorageFile {
 public:
  Status open_to_read(const char* path) { return open_at(AT_FDCWD, path, O_RDONLY); }
  Status open_to_write(const char* path);
  void close();

  bool is_draft() const { return is_draft_; }
  bool is_locked_by_another() const;

  Status read(std::uint64_t offset, void* data, std::size_t size) const;
  Status write(std::uint64_t offset, const void* data, std::size_t size);
  Status sync();

 private:
  Status open_at(int folder, const char* name, int flags);
  Status open_folder_of(const char* path);
  Status open_draft();
  Status lock() const;
  void forget_cache() const;
  bool has_name(const char* name) const;

  int file_ = -1;
  int folder_ = -1;
  bool is_draft_ = false;
  bool reached_second_block_ = false;
  bool is_synced_ = false;  // not at first, since the last writer may have been killed
  bool folder_is_synced_ = false;
  char name_[PATH_MAX] = "";
  char draft_name_[PATH_MAX + 16] = "";
};

Status StorageFile::open_at(int folder, const char* name, int flags) {
  if (file_ >= 0) ::close(file_);
  file_ =
      ::openat(folder, name, flags | O_CLOEXEC | O_NONBLOCK | O_NOCTTY, 0666);  // a FIFO would wait
  struct stat file {};
  if (file_ < 0 || ::fstat(file_, &file) != 0) return GILBERT_IO;
  if (S_ISREG(file.st_mode)) return GILBERT_OK;
  return failure_with(S_ISDIR(file.st_mode) ? EISDIR : ESPIPE);
}

Status StorageFile::open_folder_of(const char* path) {
  char target[PATH_MAX];
  if (const int error = find_target(path, target)) return failure_with(error);
  char* const slash = std::strrchr(target, '/');
  const char* const name = slash != nullptr ? slash + 1 : target;
  if (*name == '\0') return failure_with(slash != nullptr ? EISDIR : ENOENT);
  std::snprintf(name_, sizeof name_, "%s", name);
  std::snprintf(draft_name_, sizeof draft_name_, ".%s.gilbert-new", name);
  if (slash != nullptr) slash[1] = '\0';
  folder_ = ::open(slash != nullptr ? target : ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  return folder_ >= 0 ? GILBERT_OK : GILBERT_IO;
}

Status StorageFile::open_to_write(const char* path) {
  if (const Status status = open_folder_of(path); !status.ok()) return status;
  if (open_at(folder_, name_, O_RDWR).ok()) return lock();
  return errno == ENOENT ? open_draft() : GILBERT_IO;
}

// The draft has a fixed name, so that its lock keeps a second creator out, and so that one left by
// a crash is used again.
Status StorageFile::open_draft() {
  if (!open_at(folder_, draft_name_, O_RDWR | O_CREAT | O_NOFOLLOW).ok()) return GILBERT_IO;
  if (const Status status = lock(); !status.ok()) return status;
  is_draft_ = has_name(draft_name_);
  const bool overtaken = !is_draft_ || ::faccessat(folder_, name_, F_OK, 0) == 0;
  if (overtaken) return GILBERT_IN_USE;
  return ::ftruncate(file_, 0) == 0 ? GILBERT_OK : GILBERT_IO;
}

// Some cluster file systems have no locks. Saving still refuses to lose another writer's samples.
Status StorageFile::lock() const {
  struct flock lock = whole_file_lock();
  const bool refused = ::fcntl(file_, kSetLock, &lock) != 0 && (errno == EAGAIN || errno == EACCES);
  return refused ? GILBERT_IN_USE : GILBERT_OK;
}

bool StorageFile::is_locked_by_another() const {
  struct flock lock = whole_file_lock();
  return ::fcntl(file_, kGetLock, &lock) == 0 && lock.l_type != F_UNLCK;
}

bool StorageFile::has_name(const char* name) const {
  struct stat open {};
  struct stat named {};
  return ::fstat(file_, &open) == 0 && ::fstatat(folder_, name, &named, 0) == 0 &&
         open.st_dev == named.st_dev && open.st_ino == named.st_ino;
}

void StorageFile::close() {
  if (is_draft_ && has_name(draft_name_)) ::unlinkat(folder_, draft_name_, 0);
  if (file_ >= 0) ::close(file_);
  if (folder_ >= 0) ::close(folder_);
}

// Past its end a file reads as zeros, as its holes do.
Status StorageFile::read(std::uint64_t offset, void* data, std::size_t size) const {
  std::memset(data, 0, size);
  for (std::size_t done = 0; done < size;) {
    const ssize_t count = ::pread(file_, static_cast<char*>(data) + done, size - done,
                                  static_cast<off_t>(offset + done));
    if (count == 0) break;
    if (count < 0 && errno != EINTR) return GILBERT_IO;
    if (count > 0) done += static_cast<std::size_t>(count);
  }
  return GILBERT_OK;
}

Status StorageFile::write(std::uint64_t offset, const void* data, std::size_t size) {
  is_synced_ = false;
  for (std::size_t done = 0; done < size;) {
    const ssize_t count = ::pwrite(file_, static_cast<const char*>(data) + done, size - done,
                                   static_cast<off_t>(offset + done));
    if (count == 0) return failure_with(EIO);
    if (count < 0 && errno != EINTR) return GILBERT_IO;
    if (count > 0) done += static_cast<std::size_t>(count);
  }
  reached_second_block_ = reached_second_block_ || offset == kFileBlock;
  return GILBERT_OK;
}

// Drops the file's pages from the system's cache, so that the next reads come from the device. A
// card that takes writes and loses them then fails the read-back.
void StorageFile::forget_cache() const {
#ifdef POSIX_FADV_DONTNEED
  ::posix_fadvise(file_, 0, 0, POSIX_FADV_DONTNEED);
#endif
}

Status StorageFile::sync() {
  if (!is_synced_) {  // even an idle fsync can take most of a second on a card
    if (::fsync(file_) != 0) return GILBERT_IO;
    is_synced_ = true;
    forget_cache();
  }
  if (!has_name(is_draft_ ? draft_name_ : name_)) return failure_with(ESTALE);
  if (is_draft_) {
    if (!reached_second_block_) return GILBERT_OK;
    if (::faccessat(folder_, name_, F_OK, 0) == 0) return failure_with(ESTALE);
    if (::renameat(folder_, draft_name_, folder_, name_) != 0) return GILBERT_IO;
    is_draft_ = false;
  }
  // EINVAL comes from file systems that cannot sync a folder.
  folder_is_synced_ = folder_is_synced_ || ::fsync(folder_) == 0 || errno == EINVAL;
  return folder_is_synced_ ? GILBERT_OK : GILBERT_IO;
}

StorageFile& file_of(void* context) { return *static_cast<StorageFile*>(context); }

gilbert_status read_storage(void* file, std::uint64_t offset, void* data, std::size_t size) {
  return file_of(file).read(offset, data, size).code();
}

gilbert_status write_storage(void* file, std::uint64_t offset, const void* data, std::size_t size) {
  return file_of(file).write(offset, data, size).code();
}

gilbert_status sync_storage(void* file) { return file_of(file).sync().code(); }

bool is_file_storage(const gilbert_storage* storage) {
  return storage != nullptr && storage->read == read_storage;
}

}  // namespace
}  // namespace gilbert::posix

namespace posix = gilbert::posix;

gilbert_status gilbert_posix_file_open(const char* path, int32_t access, gilbert_storage* storage) {
  if (path == nullptr || storage == nullptr) return GILBERT_NULL_POINTER;
  const bool writes = access == GILBERT_POSIX_WRITE;
  if (!writes && access != GILBERT_POSIX_READ) return GILBERT_BAD_OPTION;
  void* memory = std::malloc(sizeof(posix::StorageFile));
  if (memory == nullptr) return GILBERT_IO;

  auto* file = new (memory) posix::StorageFile;
  gilbert_storage opened{file,
                         UINT64_MAX,
                         posix::kFileBlock,
                         posix::read_storage,
                         nullptr,
                         writes ? posix::write_storage : nullptr,
                         writes ? posix::sync_storage : nullptr};
  gilbert::Status status = writes ? file->open_to_write(path) : file->open_to_read(path);
  if (status.ok() && !file->is_draft() &&
      gilbert::checkpoint::inspect(opened).status() == GILBERT_NO_CHECKPOINT) {
    status = GILBERT_NOT_A_CHECKPOINT;
  }
  if (status.ok()) {
    *storage = opened;
  } else {
    gilbert_posix_file_close(&opened);
  }
  return status.code();
}

int32_t gilbert_posix_file_in_use(const gilbert_storage* storage) {
  return posix::is_file_storage(storage) && posix::file_of(storage->context).is_locked_by_another()
             ? 1
             : 0;
}

void gilbert_posix_file_close(gilbert_storage* storage) {
  if (!posix::is_file_storage(storage)) return;
  const int error = errno;
  posix::file_of(storage->context).close();
  std::free(storage->context);
  *storage = {};
  errno = error;
}
