// Signals as flags that a long run reads between its steps.
#pragma once

namespace gilbert::posix {

// From now on SIGINT, SIGTERM, SIGHUP (unless it is ignored, as under nohup) and SIGXCPU ask the
// program to stop, and SIGUSR1 asks for news. Another SIGINT, a second or more after the request to
// stop, kills the program.
void watch_signals();

bool stop_requested();
// True once for each time that news was asked for.
bool take_news_request();

}  // namespace gilbert::posix
