#include "gilbert/arena.hpp"

#include <doctest/doctest.h>

#include <cstdint>

#include "base/footprint.hpp"

using gilbert::Arena;
using gilbert::Footprint;

TEST_CASE("a footprint is enough at every alignment") {
  const std::size_t bytes = Footprint().add<char>(3).add<double>(5).bytes();
  alignas(double) unsigned char memory[128];
  for (std::size_t offset = 0; offset < 16; ++offset) {
    Arena arena(memory + offset, bytes);
    CHECK(arena.allocate<char>(3) != nullptr);
    const double* values = arena.allocate<double>(5);
    CHECK(values != nullptr);
    CHECK(reinterpret_cast<std::uintptr_t>(values) % alignof(double) == 0);
  }
}

TEST_CASE("a request that does not fit gives null and takes nothing") {
  alignas(double) unsigned char memory[32];
  Arena arena(memory, sizeof memory);
  CHECK(arena.allocate<double>(5) == nullptr);
  CHECK(arena.allocate<double>(SIZE_MAX / 8 + 2) == nullptr);
  CHECK(arena.used() == 0);
  CHECK(arena.allocate<double>(4) != nullptr);
  CHECK(Arena(nullptr, 100).allocate<char>() == nullptr);
}

TEST_CASE("a scope gives memory back and the peak remembers it") {
  unsigned char memory[32];
  Arena arena(memory, sizeof memory);
  {
    const Arena::Scope scope(arena);
    CHECK(arena.allocate<char>(20) != nullptr);
  }
  CHECK(arena.used() == 0);
  CHECK(arena.peak() == 20);
}

TEST_CASE("a footprint that overflows stays impossible") {
  CHECK(Footprint().add<double>(UINT64_MAX / 4).add<char>(9).bytes() == SIZE_MAX);
}
