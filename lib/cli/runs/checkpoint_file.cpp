#include "cli/runs/checkpoint_file.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "cli/frame/model_flags.hpp"
#include "cli/frame/readable.hpp"
#include "gilbert/posix.h"

namespace gilbert::cli {
namespace {

Status status_of(Status status) { return status; }

template <class T>
Status status_of(const Result<T>& result) {
  return result.status();
}

std::string system_cause(int error) {
  switch (error) {
    case 0: return "what was written does not read back";
    case ESPIPE: return "a checkpoint must be a regular file";
    default: return std::strerror(error);
  }
}

// A wrong flag, file or permission needs a person. These may pass by themselves.
bool may_pass(Status status, int error) {
  if (status != GILBERT_IO) return status == GILBERT_IN_USE || status == GILBERT_CORRUPTED;
  constexpr int kPassing[] = {EIO,    ENOSPC, EDQUOT, ENOMEM,   EMFILE,
                              ENFILE, EAGAIN, ESTALE, ETIMEDOUT};
  return std::find(std::begin(kPassing), std::end(kPassing), error) != std::end(kPassing);
}

template <class Value>
std::string has_other(const char* flag, const Value& saved, const Value& wanted) {
  return concat("it holds another run, with --", flag, " ", saved, " and not ", wanted);
}

std::string other_run(const SimulationParams& saved, const SimulationParams& wanted) {
  const Process& a = saved.process;
  const Process& b = wanted.process;
  if (saved.model != wanted.model) {
    return has_other("model", name_of(saved.model), name_of(wanted.model));
  }
  if (a.q != b.q) return has_other("q", a.q, b.q);
  if (a.ray != b.ray) return has_other("ray", name_of(a.ray), name_of(b.ray));
  if (a.intensity != b.intensity) return has_other("intensity", a.intensity, b.intensity);
  return "its samples are cut into blocks that this release does not know";
}

std::string shard_of(const SimulationParams& params) {
  return concat(params.shard, "/", params.shards);
}

std::string mismatch(Status status, const checkpoint::Contents& saved,
                     const SimulationParams& wanted) {
  switch (status.code()) {
    case GILBERT_OTHER_RUN: return other_run(saved.params, wanted);
    case GILBERT_OTHER_SEED: return has_other("seed", saved.params.seed, wanted.seed);
    case GILBERT_OTHER_SHARD:
      if (saved.info.parts == 1)
        return has_other("shard", shard_of(saved.params), shard_of(wanted));
      return concat("its parts are not all of shard ", shard_of(wanted), "; the first is of ",
                    shard_of(saved.params),
                    ". If it was merged, resume each shard's own file and merge again");
    case GILBERT_OTHER_MAX_SEEDS:
      return concat("it has --max-seeds ", saved.params.max_seeds, " and not ", wanted.max_seeds,
                    ", and one of its samples needed more than the smaller");
    case GILBERT_WOULD_LOSE_SAMPLES: return "it holds other samples, which would be lost";
    default: return status.message();
  }
}

}  // namespace

CheckpointFile::~CheckpointFile() { gilbert_posix_file_close(&storage_); }

template <class Call>
auto CheckpointFile::attempt(Call call) -> decltype(call()) {
  if (storage_.read == nullptr) {
    const auto access = access_ == Access::read ? GILBERT_POSIX_READ : GILBERT_POSIX_WRITE;
    status_ = Status(gilbert_posix_file_open(path_, access, &storage_));
    error_ = errno;
    if (!status_.ok()) return status_;
  }
  errno = 0;
  const auto result = call();
  error_ = errno;
  status_ = status_of(result);
  return result;
}

Result<checkpoint::Contents> CheckpointFile::inspect() {
  return attempt([this] { return checkpoint::inspect(storage_); });
}

Result<checkpoint::Info> CheckpointFile::resume(Simulation simulation) {
  const auto info = attempt([&] { return checkpoint::resume(simulation, storage_); });
  // The first save would have to do this, perhaps with only a second left to live. If it fails, so
  // will that.
  if (info.ok() && storage_.sync != nullptr) storage_.sync(storage_.context);
  return info;
}

Result<checkpoint::Info> CheckpointFile::merge(Simulation simulation) {
  return attempt([&] { return checkpoint::merge(simulation, storage_); });
}

Status CheckpointFile::save(Simulation simulation) {
  const auto save_once = [&] { return checkpoint::save(simulation, storage_); };
  if (attempt(save_once).ok() || status_ == GILBERT_CORRUPTED) return status_;
  const bool lost_its_name = status_ == GILBERT_IO && error_ == ESTALE;
  // The user may remove a file that has gone bad, which only a new opening notices.
  if (lost_its_name || status_ != GILBERT_IO) gilbert_posix_file_close(&storage_);
  if (!lost_its_name) return status_;
  warn(quoted(path_), " was moved, removed or replaced; saving under that name again");
  return attempt(save_once);
}

bool CheckpointFile::disk_is_full() const {
  return status_ == GILBERT_IO && (error_ == ENOSPC || error_ == EDQUOT);
}

std::string CheckpointFile::why(const SimulationParams& wanted) {
  const Status status = status_;
  struct stat file {};
  const bool exists = ::stat(path_, &file) == 0;
  if (status == GILBERT_IO && error_ == EACCES && exists && file.st_uid != ::geteuid()) {
    return concat(system_cause(error_), "; the file belongs to another user");
  }
  if (status == GILBERT_IO) return system_cause(error_);
  if (status == GILBERT_NOT_A_CHECKPOINT && exists && file.st_size == 0) {
    return "it is empty, so it is not a checkpoint, or no longer one; remove it to start afresh";
  }
  const Result<checkpoint::Contents> saved = inspect();
  return saved.ok() ? mismatch(status, *saved, wanted) : status.message();
}

void CheckpointFile::give_up(const char* action, const SimulationParams& wanted) {
  const Exit exit = may_pass(status_, error_) ? Exit::try_again : Exit::failure;
  const std::string cause = why(wanted);
  gilbert_posix_file_close(&storage_);
  quit(exit, concat("cannot ", action, " ", quoted(path_), ": ", cause));
}

void CheckpointFile::warn_of_damage(const checkpoint::Info& info) const {
  if (info.damaged == 0 || gilbert_posix_file_in_use(&storage_) != 0) return;
  warn("one generation of ", quoted(path_), " is damaged or was never finished; using the other, ",
       "which may be older, with ", counted(info.samples, "sample"));
}

}  // namespace gilbert::cli
