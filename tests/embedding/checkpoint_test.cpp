#include <doctest/doctest.h>

#include <cstring>
#include <vector>

#include "sweep.hpp"

TEST_CASE("formatting survives misuse") {
  std::vector<unsigned char> memory(1024, 'x');
  gilbert_storage storage{memory.data(), memory.size(), 256, nullptr, nullptr, nullptr, nullptr};
  CHECK_EQ(gilbert_checkpoint_format(&storage), GILBERT_NULL_POINTER);
  storage.read = [](void* bytes, uint64_t offset, void* data, size_t size) -> gilbert_status {
    std::memcpy(data, static_cast<char*>(bytes) + offset, size);
    return GILBERT_OK;
  };
  storage.write = [](void* bytes, uint64_t offset, const void* data,
                     size_t size) -> gilbert_status {
    std::memcpy(static_cast<char*>(bytes) + offset, data, size);
    return GILBERT_OK;
  };
  const gilbert_storage& complete = storage;
  SWEEP(gilbert_checkpoint_format, &complete);
}
