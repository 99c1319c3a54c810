#include <doctest/doctest.h>
#include <sched.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <string>

#include "gilbert/posix.h"
#include "posix/cores.hpp"

namespace {

// A stand-in for /proc/self/cgroup and /sys/fs/cgroup.
class ControlGroups {
 public:
  ControlGroups() { REQUIRE(::mkdtemp(root_.data()) != nullptr); }
  ControlGroups(const ControlGroups&) = delete;
  ControlGroups& operator=(const ControlGroups&) = delete;
  ~ControlGroups() { std::filesystem::remove_all(root_); }

  void write(const char* name, const char* text) const {
    const std::filesystem::path path = root_ + name;
    std::filesystem::create_directories(path.parent_path());
    std::FILE* file = std::fopen(path.c_str(), "w");
    REQUIRE(file != nullptr);
    std::fputs(text, file);
    std::fclose(file);
  }

  std::uint32_t cores() const {
    return gilbert::posix::quota_in_cores((root_ + "/membership").c_str(), root_.c_str());
  }

 private:
  std::string root_ = std::filesystem::temp_directory_path() / "gilbert-groups-XXXXXX";
};

}  // namespace

TEST_CASE("the clock counts nanoseconds") {
  const gilbert_clock clock = gilbert_posix_clock();
  const std::uint64_t before = clock.nanoseconds(clock.context);
  ::usleep(20'000);
  const std::uint64_t elapsed = clock.nanoseconds(clock.context) - before;
  CHECK(elapsed >= 20'000'000);
  CHECK(elapsed < 19'000'000'000);
}

TEST_CASE("the tightest CPU quota above a process limits its cores, rounded up") {
  const ControlGroups groups;
  CHECK(groups.cores() == gilbert::posix::kMostWorkers);
  groups.write("/membership", "3:cpu:/old\n0::/jobs/7\n");
  groups.write("/jobs/7/cpu.max", "max 100000\n");
  CHECK(groups.cores() == gilbert::posix::kMostWorkers);
  groups.write("/cpu.max", "800000 100000\n");
  CHECK(groups.cores() == 8);
  groups.write("/jobs/cpu.max", "250000 100000\n");
  CHECK(groups.cores() == 3);
  groups.write("/jobs/7/cpu.max", "1000 100000\n");
  CHECK(groups.cores() == 1);
}

#ifdef CPU_COUNT
TEST_CASE("a process that is pinned to one core has one core") {
  cpu_set_t before;
  REQUIRE(::sched_getaffinity(0, sizeof before, &before) == 0);
  std::size_t first = 0;
  while (!CPU_ISSET(first, &before)) ++first;
  cpu_set_t one;
  CPU_ZERO(&one);
  CPU_SET(first, &one);
  REQUIRE(::sched_setaffinity(0, sizeof one, &one) == 0);
  CHECK(gilbert_posix_cores() == 1);
  REQUIRE(::sched_setaffinity(0, sizeof before, &before) == 0);
}
#endif
