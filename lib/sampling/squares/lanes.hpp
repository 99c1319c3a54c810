// The vector layer: GILBERT_LANES 32-bit integers, with the operators of the language on them.
//
// Each kernel compiles this and the headers built on it with its own instruction set. So they keep
// to an unnamed namespace and call no inline function from elsewhere: the linker would keep just
// one copy, perhaps with instructions that the processor lacks.
#pragma once

#include <cstdint>

#if GILBERT_LANES == 4
#include <arm_neon.h>
#elif GILBERT_LANES > 4
#include <immintrin.h>
#endif

namespace gilbert::sampling::squares {
namespace {

inline constexpr std::uint32_t kLanes = GILBERT_LANES;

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
  __builtin_memcpy(&vector, from, sizeof vector);
  return vector;
}
inline Ints load(const std::int32_t* from) { return load_as<Ints>(from); }
inline Words load(const std::uint32_t* from) { return load_as<Words>(from); }
inline void store(void* to, Ints vector) { __builtin_memcpy(to, &vector, sizeof vector); }

inline Ints as_ints(Words words) { return load_as<Ints>(&words); }
inline Ints every(std::int32_t value) { return Ints{} + value; }
inline Ints lesser(Ints a, Ints b) { return a < b ? a : b; }
inline Ints greater(Ints a, Ints b) { return a > b ? a : b; }
inline Ints magnitude(Ints a) { return a < 0 ? -a : a; }

inline Ints lane_numbers() {
  static constexpr std::int32_t kNumbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return load(kNumbers);
}

// Across the lanes: the least, the sum, and whether a < b in any.
#if GILBERT_LANES == 1
inline std::int32_t least(Ints a) { return a; }
inline std::int32_t sum(Ints a) { return a; }
inline bool any_below(Ints a, Ints b) { return a < b; }
#elif GILBERT_LANES == 4
inline std::int32_t least(Ints a) { return vminvq_s32(a); }
inline std::int32_t sum(Ints a) { return vaddvq_s32(a); }
inline bool any_below(Ints a, Ints b) { return least(a < b) != 0; }
#else
template <class Operation>
std::int32_t fold(Ints a, Operation combine) {
#if GILBERT_LANES == 16
  const auto low = __builtin_shufflevector(a, a, 0, 1, 2, 3, 4, 5, 6, 7);
  const auto eight = combine(low, __builtin_shufflevector(a, a, 8, 9, 10, 11, 12, 13, 14, 15));
#else
  const auto eight = a;
#endif
  auto four = combine(__builtin_shufflevector(eight, eight, 0, 1, 2, 3),
                      __builtin_shufflevector(eight, eight, 4, 5, 6, 7));
  four = combine(four, __builtin_shufflevector(four, four, 2, 3, 0, 1));
  return combine(four, __builtin_shufflevector(four, four, 1, 0, 3, 2))[0];
}
inline std::int32_t least(Ints a) {
  return fold(a, [](auto x, auto y) { return x < y ? x : y; });
}
inline std::int32_t sum(Ints a) {
  return fold(a, [](auto x, auto y) { return x + y; });
}
inline bool any_below(Ints a, Ints b) {
#if GILBERT_LANES == 16
  return _mm512_cmplt_epi32_mask(load_as<__m512i>(&a), load_as<__m512i>(&b)) != 0;
#else
  const Ints below = a < b;
  return _mm256_movemask_epi8(load_as<__m256i>(&below)) != 0;
#endif
}
#endif

}  // namespace
}  // namespace gilbert::sampling::squares
