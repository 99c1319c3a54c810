#include "cli/runs/service_report.hpp"

#include <algorithm>
#include <cmath>

#include "cli/frame/chore_timer.hpp"
#include "cli/output/progress.hpp"
#include "posix/service_manager.hpp"

namespace gilbert::cli {
namespace {

// So that a slow save has nearly all of the watchdog's time.
constexpr double kFeedingsPerTimeout = 10;
// The status is renewed at doubling times, and then at this interval.
constexpr double kLongestStatusInterval = 2;

}  // namespace

ServiceReport::ServiceReport(Simulation simulation, Goal& goal)
    : simulation_(simulation),
      managed_(posix::has_service_manager()),
      feeding_interval_(managed_ ? posix::watchdog_seconds() / kFeedingsPerTimeout : 0),
      ready_(posix::notify_service_manager("READY=1")) {
  if (feeding_interval_ > 0) {
    goal.step_milliseconds = static_cast<std::uint32_t>(
        std::min<double>(goal.step_milliseconds, std::ceil(1000 * feeding_interval_)));
  }
}

// A datagram that finds the manager's queue full is sent again after the next step.
void ServiceReport::update(const Progress& progress, const std::string& save_failure) {
  if (!managed_) return;
  if (!ready_) ready_ = posix::notify_service_manager("READY=1");
  if (feeding_interval_ > 0 && progress.seconds >= next_feeding_ &&
      posix::notify_service_manager("WATCHDOG=1")) {
    next_feeding_ = progress.seconds + feeding_interval_;
  }

  const bool changed = save_failure != save_failure_;
  progress_ = progress;
  save_failure_ = save_failure;
  if (changed || progress.seconds >= next_status_) show_status();
}

void ServiceReport::stopping() {
  if (!managed_) return;
  posix::notify_service_manager("STOPPING=1");
  show_status();
}

void ServiceReport::show_status() {
  const ChoreTimer timer;
  std::string text = progress_in_words(simulation_, progress_);
  if (!save_failure_.empty()) text = concat("cannot save: ", save_failure_, "; ", text);
  show_service_status(text);
  const double usual = std::clamp(progress_.seconds, 0.1, kLongestStatusInterval);
  next_status_ = progress_.seconds + timer.pause(usual);
}

}  // namespace gilbert::cli
