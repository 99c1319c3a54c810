// Work that may block, on a thread of its own.
#pragma once

#include <pthread.h>

#include <condition_variable>
#include <functional>
#include <mutex>

namespace gilbert::cli {

class BackgroundTask {
 public:
  // The thread takes no signals. If the system refuses it, the work is not done.
  explicit BackgroundTask(std::function<void()> work);
  BackgroundTask(const BackgroundTask&) = delete;
  BackgroundTask& operator=(const BackgroundTask&) = delete;
  // Waits for the work to end.
  ~BackgroundTask();

  bool started() const { return started_; }
  // Whether the work has ended, after waiting for at most that long.
  bool ends_within(double seconds);

 private:
  void work_and_tell();

  std::function<void()> work_;
  std::mutex mutex_;
  std::condition_variable ending_;
  bool ended_ = false;
  pthread_t thread_{};
  bool started_ = false;
};

}  // namespace gilbert::cli
