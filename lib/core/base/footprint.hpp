// The sizing pass that goes before a series of arena allocations.
#pragma once

#include <cstddef>
#include <cstdint>

namespace gilbert {

// Counts the worst padding too, so the total holds at any alignment. It sticks at SIZE_MAX, which
// no arena can satisfy, rather than wrap.
class Footprint {
 public:
  template <class T>
  constexpr Footprint& add(std::uint64_t count = 1) {
    return add_bytes(alignof(T) - 1).add_bytes(sizeof(T), count);
  }

  constexpr Footprint& add_bytes(std::size_t bytes, std::uint64_t times = 1) {
    std::size_t product = 0;
    if (__builtin_mul_overflow(bytes, times, &product) ||
        __builtin_add_overflow(bytes_, product, &bytes_)) {
      bytes_ = SIZE_MAX;
    }
    return *this;
  }

  constexpr std::size_t bytes() const { return bytes_; }

 private:
  std::size_t bytes_ = 0;
};

}  // namespace gilbert
