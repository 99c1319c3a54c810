#include "cli/frame/background_task.hpp"

#include <chrono>
#include <utility>

#include "posix/threads.hpp"

namespace gilbert::cli {

BackgroundTask::BackgroundTask(std::function<void()> work) : work_(std::move(work)) {
  const auto enter = [](void* task) -> void* {
    static_cast<BackgroundTask*>(task)->work_and_tell();
    return nullptr;
  };
  started_ = posix::start_thread(thread_, enter, this);
}

BackgroundTask::~BackgroundTask() {
  if (started_) ::pthread_join(thread_, nullptr);
}

bool BackgroundTask::ends_within(double seconds) {
  std::unique_lock lock(mutex_);
  return ending_.wait_for(lock, std::chrono::duration<double>(seconds), [this] { return ended_; });
}

void BackgroundTask::work_and_tell() {
  work_();
  const std::lock_guard lock(mutex_);
  ended_ = true;
  ending_.notify_all();
}

}  // namespace gilbert::cli
