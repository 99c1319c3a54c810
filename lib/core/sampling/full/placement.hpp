// From random words to seeds.
#pragma once

#include "sampling/full/lanes.hpp"
#include "sampling/full/state.hpp"

// The study of rounding bias builds kernels with fewer bits.
#ifndef GILBERT_FIRST_BITS
#define GILBERT_FIRST_BITS 28
#endif

namespace gilbert::sampling::squares {
namespace {

// Coordinates are integers. All are halved whenever the square's side would pass kWidest.
inline constexpr unsigned kFirstBits = GILBERT_FIRST_BITS;
inline constexpr std::int32_t kFirstSide = 1 << kFirstBits;
inline constexpr std::int32_t kWidest = 4 * kFirstSide;

// An absent seed has this x, beyond the eastern corner of any square.
inline constexpr std::int32_t kFar = INT32_MAX;

struct Points {
  Ints x;
  Ints y;
};

inline std::uint32_t count_from(const CountTable& table, std::uint32_t word) {
  std::uint32_t count = table.at_least[word >> CountTable::kGuideShift];
  count += word < table.more_than[count] ? 1U : 0U;  // nearly always enough, and has no branch
  while (word < table.more_than[count]) ++count;
  return count;
}

// One word w gives two fractions of 2^32: w and g w, where g / 2^32 is the golden ratio less 1.
// They form a lattice that is even in the plane, and so is its shadow on either axis or diagonal.
struct Fractions {
  static constexpr unsigned kUnusedBits = 28 - kFirstBits;
  static constexpr std::uint32_t kGolden = 0x9e3779b9U >> kUnusedBits | 1U;

  explicit Fractions(Words words)
      : first(words >> kUnusedBits << kUnusedBits), second(first * kGolden) {}

  Words first;
  Words second;
};

inline Points in_first_square(Words words) {
  const Fractions fractions(words);
  const Ints u = as_ints(fractions.first >> (32 - kFirstBits));
  const Ints v = as_ints(fractions.second >> (32 - kFirstBits));
  return {u + v, u - v};
}

// The square of side `outer` less that of side `inner`.
struct Ring {
  std::int32_t inner;
  std::int32_t outer;
};

// The ring's two arms, laid end to end, make one strip.
inline Points in_ring(Words words, Ring ring) {
  const Fractions fractions(words);
  const Ints across = ring.inner + scaled(as_ints(fractions.first >> 1U), ring.outer - ring.inner);
  const Ints along = scaled(as_ints(fractions.second >> 1U), ring.inner + ring.outer);
  const auto northern = along < ring.outer;
  const Ints in_arm = northern ? along : along - ring.outer;
  return {across + in_arm, northern ? across - in_arm : in_arm - across};
}

// Adds 1 to `count` for a seed in the square that decides whether the test ray reaches `length`.
inline Ints count_inside(Ints count, Points seed, Ints length) {
  const Words frontier = as_words(seed.x) + as_words(magnitude(seed.y));
  return frontier <= as_words(length + length) ? count + 1 : count;
}

}  // namespace
}  // namespace gilbert::sampling::squares
