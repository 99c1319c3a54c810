// Where and how often news of long work appears on standard error.
#pragma once

#include <string_view>

namespace gilbert::cli {

// A bar on a terminal; in a log, plain lines that grow rarer as the work goes on. It never waits
// for the reader. Times are in seconds from the start of the work.
class ProgressLine {
 public:
  explicit ProgressLine(bool quiet);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  bool is_bar() const { return style_ == Style::bar; }
  // Whether it is time to call `show`.
  bool is_due(double seconds) const;
  // A negative fraction draws no bar. The next news comes no sooner than `least_pause` later.
  void show(double seconds, double fraction, std::string_view text, double least_pause = 0);

 private:
  enum class Style { none, bar, log };

  Style style_;
  double next_time_;
};

}  // namespace gilbert::cli
