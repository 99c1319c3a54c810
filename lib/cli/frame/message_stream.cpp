#include "cli/frame/message_stream.hpp"

#include <poll.h>
#include <unistd.h>

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <utility>

#include "cli/frame/messages.hpp"
#include "posix/file_sink.hpp"
#include "posix/signals.hpp"
#include "posix/threads.hpp"

namespace gilbert::cli {
namespace {

constexpr std::size_t kMostQueuedBytes = 16384;
constexpr std::string_view kEraseLine = "\r\x1b[K";

// A flush looks at the reader at this interval. It gives up on one that was not ready at several
// looks, and after many on one that seemed to be: on a busy machine our own thread may be late.
constexpr std::chrono::milliseconds kLookInterval{20};
constexpr int kLooksAtStoppedReader = 10;
constexpr int kMostLooks = 250;

void write_to_standard_error(std::string_view text) {
  posix::DescriptorSink stream{STDERR_FILENO};
  const gilbert_sink sink = stream.sink();
  sink.write(sink.context, text.data(), text.size());  // there is nowhere to report a failure
}

bool reader_is_ready() {
  pollfd wanted{STDERR_FILENO, POLLOUT, 0};
  return ::poll(&wanted, 1, 0) != 0;
}

class MessageStream {
 public:
  // If the system refuses the thread, messages are written at once, as before.
  void start_queueing() {
    const std::lock_guard lock(mutex_);
    if (queueing_) return;
    const auto enter = [](void* stream) -> void* {
      static_cast<MessageStream*>(stream)->write_for_ever();
    };
    pthread_t thread{};
    queueing_ = posix::start_thread(thread, enter, this);
    if (queueing_) ::pthread_detach(thread);
  }

  void write(std::string_view lines) {
    const std::lock_guard lock(mutex_);
    if (queue_.size() > kMostQueuedBytes) {
      ++dropped_;
      return;
    }
    erase_passing_line();
    send(lines);
  }

  void show_passing_line(std::string_view line) {
    const std::lock_guard lock(mutex_);
    if (line.empty()) {
      erase_passing_line();
    } else if (is_idle()) {
      send(concat("\r", line, kEraseLine.substr(1)));
      passing_line_is_shown_ = true;
    }
  }

  bool is_busy() {
    const std::lock_guard lock(mutex_);
    return !is_idle();
  }

  void flush(bool patiently) {
    std::unique_lock lock(mutex_);
    for (int looks = 0; !changed_.wait_for(lock, kLookInterval, [this] { return is_idle(); });) {
      if (patiently && !posix::stop_requested()) continue;
      if (!reader_is_ready()) ++unready_looks_;
      if (unready_looks_ >= kLooksAtStoppedReader || ++looks == kMostLooks) return;
    }
  }

 private:
  bool is_idle() const { return queue_.empty() && !writing_; }

  void erase_passing_line() {
    if (std::exchange(passing_line_is_shown_, false)) send(kEraseLine);
  }

  void send(std::string_view text) {
    if (!queueing_) return write_to_standard_error(text);
    queue_ += text;
    changed_.notify_all();
  }

  [[noreturn]] void write_for_ever() {
    std::unique_lock lock(mutex_);
    std::string text;
    while (true) {
      changed_.wait(lock, [this] { return !queue_.empty(); });
      text.swap(queue_);
      queue_.clear();
      if (dropped_ > 0) {
        text += concat("gilbert: standard error was blocked; messages dropped: ", dropped_, "\n");
        dropped_ = 0;
      }
      writing_ = true;
      lock.unlock();
      write_to_standard_error(text);
      lock.lock();
      writing_ = false;
      unready_looks_ = 0;
      changed_.notify_all();
    }
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  std::string queue_;
  std::uint64_t dropped_ = 0;
  int unready_looks_ = 0;  // during the present write
  bool queueing_ = false;
  bool writing_ = false;
  bool passing_line_is_shown_ = false;
};

// Never destroyed, since its thread may still be blocked when the program ends.
MessageStream& message_stream() {
  static auto* const stream = new MessageStream;
  return *stream;
}

}  // namespace

void start_queueing_messages() { message_stream().start_queueing(); }

void write_message(std::string_view lines) { message_stream().write(lines); }

void show_passing_line(std::string_view line) {
  if (!line.empty()) start_queueing_messages();
  message_stream().show_passing_line(line);
}

bool messages_are_waiting() { return message_stream().is_busy(); }

void flush_messages() { message_stream().flush(false); }

void deliver_messages() { message_stream().flush(true); }

}  // namespace gilbert::cli
