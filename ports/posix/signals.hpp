// Signals as flags that a long run reads between its steps.
#pragma once

namespace gilbert::posix {

// From now on SIGINT, SIGTERM, SIGHUP (unless it is ignored, as under nohup) and SIGXCPU ask the
// program to stop, and SIGUSR1 asks for news. Another SIGINT, a second or more after the request to
// stop, kills the program.
void watch_signals();

// As if SIGTERM had come.
void request_stop();
bool stop_requested();
// Whole seconds since a signal other than SIGINT asked the program to stop, or 0. Each new second
// interrupts a blocked system call with EINTR, so that the caller can choose to give it up.
int seconds_overdue();
// True once for each time that news was asked for.
bool take_news_request();

}  // namespace gilbert::posix
