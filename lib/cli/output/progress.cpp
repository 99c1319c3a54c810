#include "cli/output/progress.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "cli/frame/chore_timer.hpp"
#include "cli/frame/readable.hpp"
#include "posix/signals.hpp"

namespace gilbert::cli {
namespace {

constexpr double kBarInterval = 0.15;
constexpr double kFirstLogLine = 2;
constexpr double kLongestLogInterval = 600;
constexpr std::size_t kBarCells = 20;

bool can_redraw() {
  const char* terminal = std::getenv("TERM");
  return ::isatty(STDERR_FILENO) != 0 &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

// A job in the background must not draw over the shell's prompt.
bool in_foreground() {
  const pid_t owner = ::tcgetpgrp(STDERR_FILENO);
  return owner <= 0 || owner == ::getpgrp();
}

std::size_t terminal_width() {
  winsize size{};
  return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

// With a space after it. A run without a limit has none.
std::string percentage(const Progress& progress) {
  if (progress.fraction == 0 && std::isinf(progress.seconds_left)) return "";
  return concat(static_cast<int>(100 * progress.fraction), "% ");
}

// The estimate, the rate and the time left, as far as they are known.
std::string figures(const Simulation& simulation, const Progress& progress, const char* gap) {
  const Result<Estimate> mean = simulation.mean();
  std::string text = mean.ok() ? concat("mean ", readable_estimate(*mean), gap) : "";
  text += readable_rate(progress.samples_per_second);
  if (std::isfinite(progress.seconds_left)) {
    text += concat(gap, readable_duration(std::ceil(progress.seconds_left)), " left");
  }
  return text;
}

void draw_bar(const Simulation& simulation, const Progress& progress) {
  const std::size_t width = terminal_width() - 1;  // the last column would wrap
  const std::string done = percentage(progress);
  std::string line = concat(done, done.empty() ? "" : " ", figures(simulation, progress, "  "));
  if (!done.empty() && line.size() + kBarCells + 3 <= width) {
    std::string cells(static_cast<std::size_t>(progress.fraction * kBarCells), '#');
    cells.resize(kBarCells, '.');
    line = concat("[", cells, "] ", line);
  }
  show_passing_line(line.substr(0, width));
}

}  // namespace

ProgressDisplay::ProgressDisplay(bool quiet)
    : style_(quiet          ? Style::none
             : can_redraw() ? Style::bar
                            : Style::log),
      next_time_(style_ == Style::bar ? kBarInterval : kFirstLogLine) {}

void ProgressDisplay::update(const Simulation& simulation, const Progress& progress) {
  if (posix::take_news_request()) say(progress_in_words(simulation, progress));
  if (style_ == Style::none || progress.seconds < next_time_ || progress.fraction == 1) return;
  if (messages_are_waiting()) return;
  const ChoreTimer timer;
  if (style_ == Style::bar) {
    if (in_foreground()) draw_bar(simulation, progress);
    next_time_ = progress.seconds + timer.pause(kBarInterval);
  } else {
    say(progress_in_words(simulation, progress));
    next_time_ = progress.seconds + timer.pause(std::min(progress.seconds, kLongestLogInterval));
  }
}

std::string progress_in_words(const Simulation& simulation, const Progress& progress) {
  return concat(percentage(progress), "after ", readable_duration(progress.seconds), ": ",
                counted(simulation.summary().samples, "sample"), ", ",
                figures(simulation, progress, ", "));
}

std::string readable_rate(double samples_per_second) {
  constexpr const char* kPrefixes[] = {"", " k", " M", " G", " T"};
  std::size_t prefix = 0;
  for (; samples_per_second >= 999.5 && prefix + 1 < std::size(kPrefixes); ++prefix) {
    samples_per_second /= 1000;
  }
  return concat(NumberText::significant(samples_per_second, 3), kPrefixes[prefix], " samples/s");
}

}  // namespace gilbert::cli
