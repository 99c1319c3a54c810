// The sampler's tables are constants, but under an operating system they too are read from RAM.
#pragma once

#include <cstddef>

#include "sampling/full/tables.hpp"
#include "sampling/kernels.hpp"
#include "sampling/parity.hpp"

namespace gilbert::sampling::full {

template <std::size_t kSize>
constexpr Parity table_parity(const std::uint32_t (&table)[kSize]) {
  Parity parity = 0;
  for (const std::uint32_t word : table) parity ^= word;
  return parity;
}

// The table, as memory holds it now and not as the compiler knows it.
template <class Table>
const Table& in_memory(const Table& table) {
  const Table* volatile address = &table;
  return *address;
}

template <std::uint32_t kLanes>
bool packing_is_intact() {
  constexpr Parity kCompiled = table_parity(kPacking<kLanes>.order);
  return parity_of(in_memory(kPacking<kLanes>)) == kCompiled;
}

inline bool tables_are_intact() {
  constexpr Parity kCompiled = table_parity(kPoisson.aliases) ^ table_parity(kPoisson.more_than);
#if defined(__x86_64__)
  if (!packing_is_intact<8>()) return false;
#elif GILBERT_HAS_NEON_KERNEL
  if (!packing_is_intact<4>()) return false;
#endif
  return parity_of(in_memory(kPoisson)) == kCompiled;
}

}  // namespace gilbert::sampling::full
