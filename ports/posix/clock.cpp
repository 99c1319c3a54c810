#include <ctime>

#include "gilbert/posix.h"

gilbert_clock gilbert_posix_clock(void) {
  const auto nanoseconds = [](void* /*context*/) {
    timespec now{};
    ::clock_gettime(CLOCK_MONOTONIC, &now);
    return static_cast<uint64_t>(now.tv_sec) * 1'000'000'000 + static_cast<uint64_t>(now.tv_nsec);
  };
  return {nullptr, nanoseconds};
}
