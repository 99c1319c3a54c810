// systemd's notify protocol, as sd_notify(3) describes it.
#pragma once

#include <string_view>

namespace gilbert::posix {

// Whether the environment names a socket on which a service manager listens.
bool has_service_manager();

// Sends lines such as "READY=1" in one datagram, without ever waiting. Returns whether it went.
bool notify_service_manager(std::string_view lines);

// How long this process may go without sending "WATCHDOG=1", or 0 if nothing watches it.
double watchdog_seconds();

}  // namespace gilbert::posix
