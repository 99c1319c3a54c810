#include "gilbert/arena.hpp"

#include <cstdint>

#include "gilbert/c/assertion.h"

namespace gilbert {

void* Arena::take(std::size_t count, std::size_t size, std::size_t alignment) {
  GILBERT_ASSERT(size > 0 && alignment > 0 && (alignment & (alignment - 1)) == 0);
  GILBERT_ASSERT(used_ <= peak_ && peak_ <= size_);
  if (memory_ == nullptr) return nullptr;
  const auto address = reinterpret_cast<std::uintptr_t>(memory_ + used_);
  const std::size_t padding = (0 - address) & (alignment - 1);
  if (padding > available() || count > (available() - padding) / size) return nullptr;

  void* start = memory_ + used_ + padding;
  used_ += padding + count * size;
  if (used_ > peak_) peak_ = used_;
  return start;
}

}  // namespace gilbert
