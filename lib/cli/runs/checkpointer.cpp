#include "cli/runs/checkpointer.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <cmath>

#include "cli/frame/background_task.hpp"
#include "cli/frame/readable.hpp"
#include "posix/signals.hpp"

namespace gilbert::cli {
namespace {

// By default the first saves come at 1, 2, 4, ... seconds. `report` then has something to show, and
// a machine that keeps losing power still gets on.
constexpr double kFirstSave = 1;

// A save that takes longer is slow, and is then looked at as often.
constexpr double kQuickSaveSeconds = 0.1;

}  // namespace

Checkpointer::Checkpointer(const Arguments& arguments)
    : file_(arguments.text("checkpoint"), CheckpointFile::Access::write),
      interval_(arguments.seconds("checkpoint-every")),
      next_time_(arguments.given("checkpoint-every") ? interval_ : kFirstSave),
      quiet_(arguments.given("quiet")) {
  const Result<checkpoint::Contents> contents = file_.inspect();
  struct stat file {};
  if (contents.ok()) {
    parts_ = contents->params.max_parts;
  } else if (contents.status() != GILBERT_NO_CHECKPOINT &&
             !(file_.disk_is_full() && ::stat(file_.path(), &file) != 0)) {
    file_.give_up("use checkpoint");
  }
}

void Checkpointer::start(Simulation simulation, Goal& goal) {
  simulation_ = simulation;
  goal.step_milliseconds = static_cast<std::uint32_t>(
      std::min<double>(goal.step_milliseconds, std::ceil(1000 * interval_)));
  if (parts_ > 0) {
    resume(goal);
  } else {
    static_cast<void>(save());  // the first step notices corruption too
  }
}

void Checkpointer::resume(const Goal& goal) {
  const Result<checkpoint::Info> info = file_.resume(simulation_);
  if (!info.ok()) file_.give_up("resume", simulation_.params());
  saved_samples_ = info->samples;
  file_.warn_of_damage(*info);
  if (info->damaged != 0) static_cast<void>(save());

  if (goal.samples != 0 && saved_samples_ > goal.samples) {
    warn(quoted(file_.path()), " already holds ", counted(saved_samples_, "sample"),
         ", more than --samples; the result uses them all");
  } else if (!quiet_) {
    say(concat("resuming ", quoted(file_.path()), " at ", counted(saved_samples_, "sample")));
  }
}

Status Checkpointer::write_file() {
  const std::uint64_t samples = simulation_.summary().samples;
  Status status;
  const auto write = [&] { status = file_.save(simulation_); };
  BackgroundTask writing(write);
  if (!writing.started()) write();
  while (writing.started() && !writing.ends_within(kQuickSaveSeconds)) {
    if (hurry_ && posix::stop_requested()) hurry_();
  }
  if (status.ok()) saved_samples_ = samples;
  return status;
}

Status Checkpointer::save() {
  const Status status = write_file();
  if (status == GILBERT_CORRUPTED) return status;
  if (status.ok()) {
    if (!failure_.empty()) say(concat("saving to ", quoted(file_.path()), " works again"));
    failure_.clear();
  } else if (const std::string cause = file_.why(simulation_.params()); cause != failure_) {
    failure_ = cause;  // said once, since the log may be on the same full disk
    warn("cannot save ", quoted(file_.path()), ": ", cause, "; the run goes on and will try again");
  }
  return GILBERT_OK;
}

Status Checkpointer::update(const Progress& progress) {
  if (progress.seconds < next_time_ || progress.fraction == 1) return GILBERT_OK;
  next_time_ = progress.seconds + std::min(progress.seconds, interval_);
  return save();
}

Status Checkpointer::finish() {
  const std::uint64_t samples = simulation_.summary().samples;
  if (samples == saved_samples_ && failure_.empty()) return GILBERT_OK;
  const Status status = write_file();
  if (status == GILBERT_CORRUPTED) return status;
  failure_ = status.ok() ? "" : file_.why(simulation_.params());
  if (!status.ok()) {
    say(concat("cannot save ", quoted(file_.path()), ": ", failure_,
               "; the result follows, but only ", readable_count(saved_samples_), " of its ",
               counted(samples, "sample"), " were saved"));
  }
  return GILBERT_OK;
}

Status Checkpointer::restore() {
  const Result<checkpoint::Info> info = file_.resume(simulation_);
  if (info.ok()) {
    saved_samples_ = info->samples;
    file_.warn_of_damage(*info);
  } else if (info.status() == GILBERT_CORRUPTED) {
    return info.status();
  } else if (saved_samples_ > 0) {
    file_.give_up("resume", simulation_.params());
  }
  return GILBERT_OK;
}

}  // namespace gilbert::cli
