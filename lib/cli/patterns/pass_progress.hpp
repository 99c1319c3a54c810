// How the work on a tessellation is getting on, on standard error.
#pragma once

#include <chrono>
#include <string>

#include "cli/output/progress_line.hpp"
#include "gilbert/tessellation.hpp"

namespace gilbert::cli {

class PassProgress {
 public:
  explicit PassProgress(bool quiet) : line_(quiet) {}

  // Reports on the tessellation's passes from now on, as "growing" or the like. It must not take
  // steps after this object has gone.
  void follow(Tessellation& tessellation, std::string task);
  // Takes the bar away, before results are printed.
  static void clear();

 private:
  using Clock = std::chrono::steady_clock;

  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }
  void update(double fraction);

  ProgressLine line_;
  Clock::time_point start_ = Clock::now();
  std::string task_;
  int pass_ = 1;  // of the task
  double pass_start_ = 0;
  double fraction_ = 0;
};

}  // namespace gilbert::cli
