// The sampler's tables are constants, but under an operating system they too are read from RAM.
#pragma once

#include <cstddef>

#include "sampling/full/tables.hpp"
#include "sampling/kernels.hpp"
#include "sampling/parity.hpp"

namespace gilbert::sampling::full {

constexpr Parity table_parity(std::uint32_t word) { return word; }
constexpr Parity table_parity(std::int32_t word) { return static_cast<std::uint32_t>(word); }

template <class Item, std::size_t kSize>
constexpr Parity table_parity(const Item (&table)[kSize]) {
  Parity parity = 0;
  for (const Item& item : table) parity ^= table_parity(item);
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
  constexpr Parity kCompiled =
      table_parity(kPacking<kLanes>.order) ^ table_parity(kPacking<kLanes>.ranks);
  return parity_of(in_memory(kPacking<kLanes>)) == kCompiled;
}

inline bool tables_are_intact() {
  constexpr Parity kCompiled = table_parity(kPoisson.aliases) ^ table_parity(kPoisson.more_than) ^
                               table_parity(kLogarithm) ^ table_parity(kSquareRoot);
#if defined(__x86_64__)
  if (!packing_is_intact<8>()) return false;
#elif GILBERT_HAS_NEON_KERNEL
  if (!packing_is_intact<4>()) return false;
#endif
  return (parity_of(in_memory(kPoisson)) ^ parity_of(in_memory(kLogarithm)) ^
          parity_of(in_memory(kSquareRoot))) == kCompiled;
}

}  // namespace gilbert::sampling::full
