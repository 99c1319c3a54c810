// Spacing out what a run does between its steps. At an extreme q, reading the estimate or checking
// the tally takes a good part of a second.
#pragma once

#include <algorithm>
#include <ctime>

namespace gilbert::cli {

// Make one just before the chore.
class ChoreTimer {
 public:
  // How long to wait before doing it again: `usual` seconds, or more if the chore was slow.
  double pause(double usual) const {
    constexpr double kRunTimeOverChoreTime = 200;
    return std::max(usual, kRunTimeOverChoreTime * (processor_seconds() - start_));
  }

 private:
  // Not elapsed time, so that a busy machine does not make a chore look slow.
  static double processor_seconds() {
    timespec used{};
    ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return static_cast<double>(used.tv_sec) + 1e-9 * static_cast<double>(used.tv_nsec);
  }

  double start_ = processor_seconds();
};

}  // namespace gilbert::cli
