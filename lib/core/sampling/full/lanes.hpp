// The vector layer: GILBERT_LANES 32-bit integers, with the operators of the language on them.
//
// Each kernel compiles this and the headers built on it with its own instruction set. So they keep
// to an unnamed namespace and call no inline function from elsewhere: the linker would keep just
// one copy, perhaps with instructions that the processor lacks.
#pragma once

#include <cstddef>
#include <cstdint>

#if GILBERT_LANES == 4
#include <arm_neon.h>
#elif GILBERT_LANES > 4
#include <immintrin.h>
#endif

namespace gilbert::sampling::squares {
namespace {

inline constexpr std::size_t kLanes = GILBERT_LANES;

#if GILBERT_LANES == 1
using Ints = std::int32_t;
using Words = std::uint32_t;
#else
using Ints = std::int32_t __attribute__((vector_size(4 * kLanes)));
using Words = std::uint32_t __attribute__((vector_size(4 * kLanes)));
#endif

template <class Vector>
Vector load_as(const void* from) {
  Vector vector;
  __builtin_memcpy(&vector, __builtin_assume_aligned(from, 4), sizeof vector);
  return vector;
}
inline Ints load(const std::int32_t* from) { return load_as<Ints>(from); }
inline Words load(const std::uint32_t* from) { return load_as<Words>(from); }
inline void store(std::int32_t* to, Ints vector) {
  __builtin_memcpy(__builtin_assume_aligned(to, 4), &vector, sizeof vector);
}

inline Ints as_ints(Words words) { return load_as<Ints>(&words); }
inline Words as_words(Ints ints) { return load_as<Words>(&ints); }
inline Ints every(std::int32_t value) { return Ints{} + value; }
inline Ints lesser(Ints a, Ints b) { return a < b ? a : b; }
inline Ints greater(Ints a, Ints b) { return a > b ? a : b; }
inline Ints magnitude(Ints a) { return a < 0 ? -a : a; }

inline Ints lane_numbers() {
  static constexpr std::int32_t kNumbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return load(kNumbers);
}

// Up to `count` words that stand `stride` apart.
inline Words gather(const std::uint32_t* from, [[maybe_unused]] std::size_t stride,
                    [[maybe_unused]] std::size_t count) {
#if GILBERT_LANES == 1
  return *from;
#else
  Words words{};
#pragma GCC unroll 16
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    if (lane < count) words[lane] = from[lane * stride];
  }
  return words;
#endif
}

// What the operators cannot say, for each instruction set:
//   separation(a, b)          |a - b|
//   scaled(fraction, whole)   fraction / 2^31 of whole, rounded down; neither is negative
//   least(a), sum(a)          over the lanes
//   any_below(a, b)           whether a < b in any lane
//   least_where(a, keys, key) the least of a in the lanes that have the least key, which is given
#if GILBERT_LANES == 1

inline Ints separation(Ints a, Ints b) { return magnitude(a - b); }
inline Ints scaled(Ints fraction, std::int32_t whole) {
  return static_cast<Ints>(std::int64_t{fraction} * whole >> 31);
}
inline std::int32_t least(Ints a) { return a; }
inline std::int32_t sum(Ints a) { return a; }
inline bool any_below(Ints a, Ints b) { return a < b; }
inline std::int32_t least_where(Ints a, Ints /*keys*/, std::int32_t /*key*/) { return a; }

#elif GILBERT_LANES == 4

inline Ints separation(Ints a, Ints b) { return vabdq_s32(a, b); }
inline Ints scaled(Ints fraction, std::int32_t whole) { return vqdmulhq_n_s32(fraction, whole); }
inline std::int32_t least(Ints a) { return vminvq_s32(a); }
inline std::int32_t sum(Ints a) { return vaddvq_s32(a); }
inline bool any_below(Ints a, Ints b) { return least(a < b) != 0; }
inline std::int32_t least_where(Ints a, Ints keys, std::int32_t key) {
  return least(keys == key ? a : every(INT32_MAX));
}

#else

using Pairs = std::uint64_t __attribute__((vector_size(4 * kLanes)));

#if GILBERT_LANES == 8
inline Pairs low_products(Pairs a, Words b) {
  const __m256i products = _mm256_mul_epu32(load_as<__m256i>(&a), load_as<__m256i>(&b));
  return load_as<Pairs>(&products);
}
inline unsigned lanes_below(Ints a, Ints b) {
  const Ints below = a < b;
  return static_cast<unsigned>(_mm256_movemask_ps(load_as<__m256>(&below)));
}
#else
inline Pairs low_products(Pairs a, Words b) {
  const __m512i products = _mm512_maskz_mul_epu32(0xff, load_as<__m512i>(&a), load_as<__m512i>(&b));
  return load_as<Pairs>(&products);
}
inline unsigned lanes_below(Ints a, Ints b) {
  return _mm512_cmplt_epi32_mask(load_as<__m512i>(&a), load_as<__m512i>(&b));
}
#endif

template <class Operation>
std::int32_t fold(Ints a, Operation combine) {
#if GILBERT_LANES == 8
  const Ints eight = a;
#else
  const auto eight = combine(__builtin_shufflevector(a, a, 0, 1, 2, 3, 4, 5, 6, 7),
                             __builtin_shufflevector(a, a, 8, 9, 10, 11, 12, 13, 14, 15));
#endif
  const auto four = combine(__builtin_shufflevector(eight, eight, 0, 1, 2, 3),
                            __builtin_shufflevector(eight, eight, 4, 5, 6, 7));
  const auto two = combine(four, __builtin_shufflevector(four, four, 2, 3, 0, 1));
  return combine(two, __builtin_shufflevector(two, two, 1, 0, 3, 2))[0];
}

inline Ints separation(Ints a, Ints b) { return magnitude(a - b); }
inline Ints scaled(Ints fraction, std::int32_t whole) {
  const auto pairs = load_as<Pairs>(&fraction);
  const Words twice = as_words(every(whole)) << 1U;
  const Pairs high_halves =
      low_products(pairs, twice) >> 32U | (low_products(pairs >> 32U, twice) & ~0xffffffffULL);
  return load_as<Ints>(&high_halves);
}
inline std::int32_t least(Ints a) {
  return fold(a, [](auto x, auto y) { return x < y ? x : y; });
}
inline std::int32_t sum(Ints a) {
  return fold(a, [](auto x, auto y) { return x + y; });
}
inline bool any_below(Ints a, Ints b) { return lanes_below(a, b) != 0; }
inline std::int32_t least_where(Ints a, Ints keys, std::int32_t key) {
  const unsigned lanes = lanes_below(keys, every(key + 1));
  if ((lanes & (lanes - 1)) == 0) return a[__builtin_ctz(lanes)];  // nearly always
  return least(keys == key ? a : every(INT32_MAX));
}

#endif

}  // namespace
}  // namespace gilbert::sampling::squares
