#include "gilbert/seed_file.hpp"

gilbert_status gilbert_seed_file_capacity(const void* data, size_t size, size_t* capacity) {
  if (data == nullptr || capacity == nullptr) return GILBERT_NULL_POINTER;
  *capacity = gilbert::seed_file_capacity({static_cast<const char*>(data), size});
  return GILBERT_OK;
}

gilbert_status gilbert_seed_file_read(const void* data, size_t size, gilbert_seed* seeds,
                                      size_t* lines, size_t capacity, gilbert_seed_file* file) {
  if (data == nullptr || seeds == nullptr || lines == nullptr || file == nullptr) {
    return GILBERT_NULL_POINTER;
  }
  const std::string_view bytes(static_cast<const char*>(data), size);
  return gilbert::read_seed_file(bytes, {seeds, capacity}, {lines, capacity}, *file).code();
}
