// An arena on the heap.
#pragma once

#include <cstddef>
#include <string_view>

#include "gilbert/arena.hpp"

namespace gilbert::cli {

class HeapArena : public Arena {
 public:
  // Ends the program if the machine cannot give that much. The message names the purpose, such as
  // "a table of 5000 terms".
  HeapArena(std::size_t bytes, std::string_view purpose);
  ~HeapArena();

 private:
  HeapArena(void* block, std::size_t bytes) : Arena(block, bytes), block_(block) {}

  void* block_;
};

}  // namespace gilbert::cli
