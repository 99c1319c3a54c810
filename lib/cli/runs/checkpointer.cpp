#include "cli/runs/checkpointer.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <cmath>

#include "cli/frame/readable.hpp"

namespace gilbert::cli {
namespace {

// By default the first saves come at 1, 2, 4, ... seconds. `report` then has something to show, and
// a machine that keeps losing power still gets on.
constexpr double kFirstSave = 1;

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
    save();
  }
}

void Checkpointer::resume(const Goal& goal) {
  const Result<checkpoint::Info> info = file_.resume(simulation_);
  if (!info.ok()) file_.give_up("resume", simulation_.params());
  saved_samples_ = info->samples;
  file_.warn_of_damage(*info);
  if (info->damaged != 0) save();

  if (goal.samples != 0 && saved_samples_ > goal.samples) {
    warn(quoted(file_.path()), " already holds ", counted(saved_samples_, "sample"),
         ", more than --samples; the result uses them all");
  } else if (!quiet_) {
    say(concat("resuming ", quoted(file_.path()), " at ", counted(saved_samples_, "sample")));
  }
}

void Checkpointer::save() {
  if (file_.save(simulation_).ok()) {
    if (!failure_.empty()) say(concat("saving to ", quoted(file_.path()), " works again"));
    failure_.clear();
    saved_samples_ = simulation_.summary().samples;
  } else if (const std::string cause = file_.why(simulation_.params()); cause != failure_) {
    failure_ = cause;  // said once, since the log may be on the same full disk
    warn("cannot save ", quoted(file_.path()), ": ", cause, "; the run goes on and will try again");
  }
}

void Checkpointer::update(const Progress& progress) {
  if (progress.seconds < next_time_ || progress.fraction == 1) return;
  save();
  next_time_ = progress.seconds + std::min(progress.seconds, interval_);
}

bool Checkpointer::finish() {
  const std::uint64_t samples = simulation_.summary().samples;
  if (samples == saved_samples_ && failure_.empty() && parts_ > 0) return true;
  if (file_.save(simulation_).ok()) return true;
  say(concat("cannot save ", quoted(file_.path()), ": ", file_.why(simulation_.params()),
             "; the result follows, but only ", readable_count(saved_samples_), " of its ",
             counted(samples, "sample"), " were saved"));
  return false;
}

}  // namespace gilbert::cli
