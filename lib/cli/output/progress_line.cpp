#include "cli/output/progress_line.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <string>

#include "cli/frame/messages.hpp"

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

void draw_bar(double fraction, std::string_view text) {
  const std::size_t width = terminal_width() - 1;  // the last column would wrap
  std::string line(text);
  if (fraction >= 0 && line.size() + kBarCells + 3 <= width) {
    std::string cells(static_cast<std::size_t>(fraction * kBarCells), '#');
    cells.resize(kBarCells, '.');
    line = concat("[", cells, "] ", line);
  }
  show_passing_line(line.substr(0, width));
}

}  // namespace

ProgressLine::ProgressLine(bool quiet)
    : style_(quiet          ? Style::none
             : can_redraw() ? Style::bar
                            : Style::log),
      next_time_(style_ == Style::bar ? kBarInterval : kFirstLogLine) {}

ProgressLine::~ProgressLine() { show_passing_line(""); }

bool ProgressLine::is_due(double seconds) const {
  return style_ != Style::none && seconds >= next_time_ && !messages_are_waiting();
}

void ProgressLine::show(double seconds, double fraction, std::string_view text,
                        double least_pause) {
  if (is_bar()) {
    if (in_foreground()) draw_bar(fraction, text);
  } else {
    start_queueing_messages();
    say(text);
  }
  const double usual = is_bar() ? kBarInterval : std::min(seconds, kLongestLogInterval);
  next_time_ = seconds + std::max(usual, least_pause);
}

}  // namespace gilbert::cli
