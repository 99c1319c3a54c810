// How many cores a process may use.
#pragma once

#include <cstdint>

namespace gilbert::posix {

inline constexpr std::uint32_t kMostWorkers = 1024;

// The tightest CPU quota, in cores rounded up, of a control group and those above it; kMostWorkers
// if there is none. `membership` names a file like /proc/self/cgroup, and `mount` a folder like
// /sys/fs/cgroup.
std::uint32_t quota_in_cores(const char* membership, const char* mount);

}  // namespace gilbert::posix
