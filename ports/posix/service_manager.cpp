#include "posix/service_manager.hpp"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <cstddef>
#include <cstdlib>
#include <cstring>

namespace gilbert::posix {
namespace {

// 0 unless the variable holds a whole number.
unsigned long long number_in_environment(const char* name) {
  const char* text = std::getenv(name);
  if (text == nullptr || text[std::strspn(text, "0123456789")] != '\0') return 0;
  return std::strtoull(text, nullptr, 10);
}

// A path, or after '@' a name in Linux's abstract namespace. Null if there is neither.
const char* manager_socket() {
  const char* name = std::getenv("NOTIFY_SOCKET");
  return name != nullptr && (name[0] == '/' || name[0] == '@') ? name : nullptr;
}

}  // namespace

bool has_service_manager() { return manager_socket() != nullptr; }

bool notify_service_manager(std::string_view lines) {
  const char* name = manager_socket();
  sockaddr_un address{};
  if (name == nullptr || std::strlen(name) >= sizeof address.sun_path) return false;
  address.sun_family = AF_UNIX;
  std::memcpy(address.sun_path, name, std::strlen(name));
  if (name[0] == '@') address.sun_path[0] = '\0';
  const auto size = static_cast<socklen_t>(offsetof(sockaddr_un, sun_path) + std::strlen(name));

  const int sender = ::socket(AF_UNIX, SOCK_DGRAM, 0);
  if (sender < 0) return false;
  const bool sent = ::fcntl(sender, F_SETFL, O_NONBLOCK) == 0 &&
                    ::sendto(sender, lines.data(), lines.size(), 0,
                             reinterpret_cast<const sockaddr*>(&address), size) >= 0;
  ::close(sender);
  return sent;
}

double watchdog_seconds() {
  const unsigned long long watched = number_in_environment("WATCHDOG_PID");
  if (watched != 0 && watched != static_cast<unsigned long long>(::getpid())) return 0;
  return 1e-6 * static_cast<double>(number_in_environment("WATCHDOG_USEC"));
}

}  // namespace gilbert::posix
