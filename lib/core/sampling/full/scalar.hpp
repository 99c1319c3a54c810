// The kernels' building blocks with one lane, which the close calls use too.
//
// Down to the includes, it also shows what every other kernel defines for its instruction set.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "sampling/full/tables.hpp"
#include "sampling/full/workspace.hpp"
#include "sampling/random.hpp"

namespace gilbert::sampling::full::scalar {

inline constexpr std::uint32_t kLanes = 1;
// Each seed waits for the one before, so a processor gains from turning to other samples meanwhile.
inline constexpr std::uint32_t kVectorsInFlight = sizeof(void*) == 8 ? 4 : 1;

using Ints = std::int32_t;
using Words = std::uint32_t;
using Mask = bool;

template <class Vector>
Vector load(const std::int32_t* from) {
  return static_cast<Vector>(*from);
}
inline void store(std::int32_t* to, Ints vector) { *to = vector; }

inline Ints as_ints(Words words) { return static_cast<Ints>(words); }
inline Words as_words(Ints ints) { return static_cast<Words>(ints); }

// a b / 2^32, rounded down.
[[gnu::always_inline]] inline Ints high_product(Ints a, Ints b) {
  return static_cast<Ints>(std::int64_t{a} * b >> 32);
}
// The place of a positive number's highest bit, from 0.
inline Ints highest_bit(Ints a) { return 31 - __builtin_clz(as_words(a)); }
inline bool any(Mask lanes) { return lanes; }
inline std::uint32_t bits_of(Mask lanes) { return lanes ? 1 : 0; }
inline std::int32_t sum_of(Ints a) { return a; }
inline std::int32_t in_lane(Ints a, std::uint32_t /*lane*/) { return a; }
inline Words look_up(const std::uint32_t* table, Ints index) { return table[index]; }

// A number from 0 to 7, which picks from small tables.
struct Piece {
  Words number;

  explicit Piece(Words numbers) : number(numbers) {}
  [[nodiscard]] Ints of(const CubicRow& row) const { return row[number]; }
};

// Some of the lanes.
class Selection {
 public:
  explicit Selection(Mask lanes) : size_(lanes ? 1 : 0) {}

  [[nodiscard]] std::uint32_t size() const { return size_; }
  // In each of them, how many of the others come before it.
  static Ints ranks() { return 0; }
  // Stores their values side by side. It may write anything after those, up to kLanes in all.
  static void pack(Ints values, std::int32_t* to) { *to = values; }

 private:
  std::uint32_t size_;
};

struct Engines : Engine {
  Engines(Words high, Words low, std::uint64_t stream)
      : Engine(std::uint64_t{high} << 32U | low, stream) {}

  void replace(Mask lanes, const Engines& others) {
    if (lanes) *this = others;
  }
  [[nodiscard]] Engines in_lane(std::uint32_t /*lane*/) const { return *this; }
};

// clang-format off
#include "sampling/full/kernel/sweep.hpp"
#include "sampling/full/kernel/poisson.hpp"
// clang-format on

}  // namespace gilbert::sampling::full::scalar
