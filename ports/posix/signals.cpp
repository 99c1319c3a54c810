#include "posix/signals.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdint>

#include "gilbert/posix.h"

namespace gilbert::posix {
namespace {

// Wrappers such as timeout pass one signal on twice, which is not the user insisting.
constexpr std::uint32_t kEchoMilliseconds = 1000;

std::atomic<int> stop_wanted{0};
std::atomic<int> news_wanted{0};
std::atomic<std::uint32_t> stop_time{0};
std::atomic<int> terminating{0};
std::atomic<int> overdue{0};

void handle(int signal, void (*handler)(int), int flags = SA_RESTART) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = flags;
  ::sigfillset(&action.sa_mask);
  ::sigaction(signal, &action, nullptr);
}

void note_second(int /*signal*/) {
  ++overdue;
  ::alarm(1);
}

void note_stop(int signal) {
  const auto now = static_cast<std::uint32_t>(gilbert_posix_clock().nanoseconds(nullptr) / 1000000);
  if (stop_wanted.exchange(1) == 0) {
    stop_time = now;
  } else if (signal == SIGINT && now - stop_time >= kEchoMilliseconds) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
  // After Ctrl-C there is a person to read the output, or to press it again.
  if (signal != SIGINT && terminating.exchange(1) == 0) {
    handle(SIGALRM, note_second, 0);
    ::alarm(1);
  }
}

void note_news(int /*signal*/) { news_wanted = 1; }

}  // namespace

void watch_signals() {
  handle(SIGINT, note_stop);
  handle(SIGTERM, note_stop);
  handle(SIGXCPU, note_stop);
  handle(SIGUSR1, note_news);
  struct sigaction hangup {};
  ::sigaction(SIGHUP, nullptr, &hangup);
  if (hangup.sa_handler != SIG_IGN) handle(SIGHUP, note_stop);
}

void request_stop() { note_stop(SIGTERM); }

bool stop_requested() { return stop_wanted != 0; }

int seconds_overdue() { return overdue; }

bool take_news_request() { return news_wanted.exchange(0) != 0; }

}  // namespace gilbert::posix
