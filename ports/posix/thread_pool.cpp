// An executor on POSIX threads, without the C++ runtime.
#include <pthread.h>

#include <atomic>
#include <cstdlib>
#include <new>

#include "gilbert/posix.h"
#include "posix/cores.hpp"
#include "posix/threads.hpp"

namespace gilbert::posix {
namespace {

class Pool {
 public:
  bool start(std::uint32_t helpers);
  void stop();
  void run(std::uint32_t workers, std::uint32_t jobs, gilbert_task task, void* argument);

 private:
  void help();
  void take_jobs(std::uint32_t worker);

  pthread_mutex_t mutex_ = PTHREAD_MUTEX_INITIALIZER;
  pthread_cond_t call_ = PTHREAD_COND_INITIALIZER;
  pthread_cond_t idle_ = PTHREAD_COND_INITIALIZER;

  // Under the mutex. A helper that wakes after a run has closed is not waited for.
  std::uint32_t workers_ = 0;  // how many may join the open run; 0 if none is open
  std::uint32_t numbered_ = 0;
  std::uint32_t busy_ = 0;
  bool stopping_ = false;

  // Constant while any helper is busy.
  std::uint32_t jobs_ = 0;
  gilbert_task task_ = nullptr;
  void* argument_ = nullptr;

  std::atomic<std::uint32_t> next_job_{0};
  std::uint32_t helpers_ = 0;
  pthread_t threads_[kMostWorkers - 1];
};

bool Pool::start(std::uint32_t helpers) {
  const auto enter = [](void* pool) -> void* {
    static_cast<Pool*>(pool)->help();
    return nullptr;
  };
  while (helpers_ < helpers && start_thread(threads_[helpers_], enter, this)) ++helpers_;
  return helpers_ == helpers;
}

void Pool::stop() {
  ::pthread_mutex_lock(&mutex_);
  stopping_ = true;
  ::pthread_mutex_unlock(&mutex_);
  ::pthread_cond_broadcast(&call_);
  for (std::uint32_t i = 0; i < helpers_; ++i) ::pthread_join(threads_[i], nullptr);
  ::pthread_cond_destroy(&call_);
  ::pthread_cond_destroy(&idle_);
  ::pthread_mutex_destroy(&mutex_);
}

void Pool::run(std::uint32_t workers, std::uint32_t jobs, gilbert_task task, void* argument) {
  ::pthread_mutex_lock(&mutex_);
  workers_ = workers;
  jobs_ = jobs;
  task_ = task;
  argument_ = argument;
  next_job_ = 0;
  ::pthread_mutex_unlock(&mutex_);
  ::pthread_cond_broadcast(&call_);

  take_jobs(0);

  ::pthread_mutex_lock(&mutex_);
  workers_ = 0;
  while (busy_ > 0) ::pthread_cond_wait(&idle_, &mutex_);
  ::pthread_mutex_unlock(&mutex_);
}

// A helper keeps its number for life, and so keeps that worker's memory in its core's cache.
void Pool::help() {
  ::pthread_mutex_lock(&mutex_);
  const std::uint32_t worker = ++numbered_;
  while (!stopping_) {
    if (worker >= workers_ || next_job_ == jobs_) {
      ::pthread_cond_wait(&call_, &mutex_);
      continue;
    }
    ++busy_;
    ::pthread_mutex_unlock(&mutex_);
    take_jobs(worker);
    ::pthread_mutex_lock(&mutex_);
    if (--busy_ == 0) ::pthread_cond_signal(&idle_);
  }
  ::pthread_mutex_unlock(&mutex_);
}

void Pool::take_jobs(std::uint32_t worker) {
  std::uint32_t job = next_job_;
  while (job < jobs_) {
    if (!next_job_.compare_exchange_weak(job, job + 1)) continue;
    task_(argument_, worker, job);
    job = next_job_;
  }
}

void run_on_pool(void* pool, std::uint32_t workers, std::uint32_t jobs, gilbert_task task,
                 void* argument) {
  static_cast<Pool*>(pool)->run(workers, jobs, task, argument);
}

void destroy(Pool* pool) {
  pool->stop();
  std::free(pool);
}

}  // namespace
}  // namespace gilbert::posix

gilbert_status gilbert_posix_pool_start(uint32_t workers, gilbert_executor* pool) {
  namespace posix = gilbert::posix;
  if (pool == nullptr) return GILBERT_NULL_POINTER;
  if (workers < 1 || workers > posix::kMostWorkers) return GILBERT_BAD_WORKERS;
  void* memory = std::malloc(sizeof(posix::Pool));
  if (memory == nullptr) return GILBERT_NO_THREADS;

  auto* state = new (memory) posix::Pool;
  if (!state->start(workers - 1)) {
    posix::destroy(state);
    return GILBERT_NO_THREADS;
  }
  *pool = {state, posix::run_on_pool};
  return GILBERT_OK;
}

void gilbert_posix_pool_stop(gilbert_executor* pool) {
  namespace posix = gilbert::posix;
  if (pool == nullptr || pool->run != posix::run_on_pool) return;
  posix::destroy(static_cast<posix::Pool*>(pool->context));
  *pool = {};
}
