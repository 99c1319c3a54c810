// The caller's memory, handed out from the front. The library uses no other.
//
// Each call that takes an arena has a `bytes` partner that says how much it needs, and fails with
// GILBERT_NO_MEMORY if less is available. One thread at a time may use an arena.
#pragma once

#include <cstddef>
#include <type_traits>

namespace gilbert {

class Arena {
 public:
  // The memory may have any alignment. It must outlive everything that is built in it.
  Arena(void* memory, std::size_t bytes)
      : memory_(static_cast<unsigned char*>(memory)), size_(memory != nullptr ? bytes : 0) {}
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;

  // Room for `count` values, not initialised, or null if they do not fit.
  template <class T>
  [[nodiscard]] T* allocate(std::size_t count = 1) {
    static_assert(std::is_trivially_destructible_v<T>, "an arena runs no destructors");
    return static_cast<T*>(take(count, sizeof(T), alignof(T)));
  }

  // In bytes. The peak is the most that was ever in use, scratch included.
  std::size_t available() const { return size_ - used_; }
  std::size_t used() const { return used_; }
  std::size_t peak() const { return peak_; }

  // Gives back, when it ends, whatever was allocated during its life.
  class Scope {
   public:
    explicit Scope(Arena& arena) : arena_(arena), mark_(arena.used_) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { arena_.used_ = mark_; }

   private:
    Arena& arena_;
    std::size_t mark_;
  };

 private:
  void* take(std::size_t count, std::size_t size, std::size_t alignment);

  unsigned char* memory_;
  std::size_t size_;
  std::size_t used_ = 0;
  std::size_t peak_ = 0;
};

}  // namespace gilbert
