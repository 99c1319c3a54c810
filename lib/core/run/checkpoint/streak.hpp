// What a simulation remembers of its own saves.
#pragma once

#include <cstdint>

#include "gilbert/c/ports.h"

namespace gilbert::run {

// Generations that one simulation wrote to one storage in a row. The low half of a sequence number
// is enough to tell them from their neighbours.
struct SaveStreak {
  const void* context = nullptr;  // the storage's
  std::uint32_t last = 0;
  std::uint32_t length = 0;

  bool holds(const gilbert_storage& storage, std::uint64_t sequence) const {
    return context == storage.context && last - static_cast<std::uint32_t>(sequence) < length;
  }

  // Starts afresh unless this generation follows the last.
  void add(const gilbert_storage& storage, std::uint64_t sequence) {
    if (holds(storage, sequence)) return;
    *this = {storage.context, static_cast<std::uint32_t>(sequence),
             holds(storage, sequence - 1) ? length + 1 : 1};
  }
};

}  // namespace gilbert::run
