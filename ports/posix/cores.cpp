#include "posix/cores.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <cstdio>
#include <cstring>

#include "gilbert/posix.h"

namespace gilbert::posix {
namespace {

long scheduled_cores() {
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (::sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return ::sysconf(_SC_NPROCESSORS_ONLN);
}

// Leaves `group` alone unless the process is in a group of version 2.
void read_group(const char* membership, char (&group)[PATH_MAX]) {
  std::FILE* file = std::fopen(membership, "re");
  if (file == nullptr) return;
  char line[PATH_MAX];
  while (std::fgets(line, sizeof line, file) != nullptr) {
    line[std::strcspn(line, "\n")] = '\0';
    if (std::strncmp(line, "0::", 3) == 0) std::memcpy(group, line + 3, std::strlen(line) - 2);
  }
  std::fclose(file);
}

// The file holds "QUOTA PERIOD", or "max PERIOD" for no limit.
std::uint32_t own_quota(const char* mount, const char* group) {
  char path[2 * PATH_MAX];
  std::snprintf(path, sizeof path, "%s%s/cpu.max", mount, group);
  std::FILE* file = std::fopen(path, "re");
  if (file == nullptr) return kMostWorkers;
  long long quota = 0;
  long long period = 0;
  const bool limited = std::fscanf(file, "%lld %lld", &quota, &period) == 2;
  std::fclose(file);
  if (!limited || quota <= 0 || period <= 0) return kMostWorkers;
  return static_cast<std::uint32_t>(std::min<long long>((quota - 1) / period + 1, kMostWorkers));
}

}  // namespace

std::uint32_t quota_in_cores(const char* membership, const char* mount) {
  char group[PATH_MAX] = "";
  read_group(membership, group);
  std::uint32_t cores = own_quota(mount, group);
  while (char* last_slash = std::strrchr(group, '/')) {
    *last_slash = '\0';
    cores = std::min(cores, own_quota(mount, group));
  }
  return cores;
}

}  // namespace gilbert::posix

uint32_t gilbert_posix_cores(void) {
  namespace posix = gilbert::posix;
  const auto quota =
      static_cast<long>(posix::quota_in_cores("/proc/self/cgroup", "/sys/fs/cgroup"));
  return static_cast<uint32_t>(std::clamp(posix::scheduled_cores(), 1L, quota));
}
