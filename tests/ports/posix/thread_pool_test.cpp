#include <doctest/doctest.h>
#include <pthread.h>
#include <sched.h>

#include <atomic>
#include <csignal>
#include <cstdint>
#include <vector>

#include "gilbert/posix.h"

namespace {

class StartedPool {
 public:
  explicit StartedPool(std::uint32_t workers) {
    REQUIRE(gilbert_posix_pool_start(workers, &executor_) == GILBERT_OK);
  }
  StartedPool(const StartedPool&) = delete;
  StartedPool& operator=(const StartedPool&) = delete;
  ~StartedPool() { gilbert_posix_pool_stop(&executor_); }

  template <class Task>
  void run(std::uint32_t workers, std::uint32_t jobs, Task task) {
    const auto call = [](void* argument, std::uint32_t worker, std::uint32_t job) {
      (*static_cast<Task*>(argument))(worker, job);
    };
    executor_.run(executor_.context, workers, jobs, call, &task);
  }

 private:
  gilbert_executor executor_{};
};

// Counts the caller in, and returns whether all the others arrive within a minute.
bool meet(std::atomic<std::uint32_t>& arrived, std::uint32_t expected) {
  const gilbert_clock clock = gilbert_posix_clock();
  const std::uint64_t deadline = clock.nanoseconds(clock.context) + 60'000'000'000;
  ++arrived;
  while (arrived < expected && clock.nanoseconds(clock.context) < deadline) ::sched_yield();
  return arrived == expected;
}

}  // namespace

// The counters are plain, so ThreadSanitizer sees any overlap on a worker or any late write.
TEST_CASE("each job runs once, on a worker that was asked for, before the run returns") {
  for (const std::uint32_t threads : {1U, 2U, 5U}) {
    StartedPool pool(threads);
    for (std::uint32_t round = 0; round < 100; ++round) {
      const std::uint32_t workers = 1 + round % 7;
      const std::uint32_t jobs = round * round % 101;
      std::vector<int> runs(jobs);
      std::vector<std::uint32_t> by_worker(8);
      pool.run(workers, jobs, [&](std::uint32_t worker, std::uint32_t job) {
        if (job == 0) ::sched_yield();
        ++runs[job];
        ++by_worker[worker];
      });
      CHECK(runs == std::vector<int>(jobs, 1));
      std::uint32_t by_allowed_workers = 0;
      for (std::uint32_t i = 0; i < workers && i < threads; ++i) by_allowed_workers += by_worker[i];
      CHECK(by_allowed_workers == jobs);
    }
  }
}

TEST_CASE("all workers run at once, and only the caller's thread takes signals") {
  constexpr std::uint32_t kWorkers = 4;
  StartedPool pool(kWorkers);
  for (int round = 0; round < 3; ++round) {
    std::atomic<std::uint32_t> arrived{0};
    std::vector<int> met(kWorkers), blocked(kWorkers);
    pool.run(kWorkers, kWorkers, [&](std::uint32_t worker, std::uint32_t /*job*/) {
      met[worker] += meet(arrived, kWorkers) ? 1 : 0;
      sigset_t mask;
      ::pthread_sigmask(SIG_BLOCK, nullptr, &mask);
      blocked[worker] = ::sigismember(&mask, SIGINT);
    });
    CHECK(met == std::vector<int>{1, 1, 1, 1});
    CHECK(blocked == std::vector<int>{0, 1, 1, 1});
  }
}

TEST_CASE("a bad request for a pool leaves the executor untouched") {
  int marker = 0;
  gilbert_executor executor{&marker, nullptr};
  CHECK(gilbert_posix_pool_start(2, nullptr) == GILBERT_NULL_POINTER);
  CHECK(gilbert_posix_pool_start(0, &executor) == GILBERT_BAD_WORKERS);
  CHECK(gilbert_posix_pool_start(1025, &executor) == GILBERT_BAD_WORKERS);
  gilbert_posix_pool_stop(&executor);
  CHECK(executor.context == &marker);
}

TEST_CASE("a pool can be stopped unused, and stopped twice") {
  gilbert_executor executor{};
  REQUIRE(gilbert_posix_pool_start(3, &executor) == GILBERT_OK);
  gilbert_posix_pool_stop(&executor);
  CHECK(executor.context == nullptr);
  gilbert_posix_pool_stop(&executor);
  gilbert_posix_pool_stop(nullptr);
}
