// The kernel for AVX2. scalar.hpp says what each definition means.
#include "sampling/kernels.hpp"

#if defined(__x86_64__)
#include <immintrin.h>

#include "sampling/full/scalar.hpp"

GILBERT_BEGIN_TARGET(GILBERT_AVX2_TARGET)

namespace gilbert::sampling::full::avx2 {

inline constexpr std::uint32_t kLanes = 8;
inline constexpr std::uint32_t kVectorsInFlight = 4;

#include "sampling/full/kernel/vectors.hpp"

inline __m256i raw(Ints a) { return bits_as<__m256i>(a); }
inline __m256i raw(Words a) { return bits_as<__m256i>(a); }

// Products take the even lanes, and fill a pair of lanes each.
inline __m256i swapped(__m256i a) { return _mm256_shuffle_epi32(a, 0xb1); }
inline __m256i interleaved(__m256i even, __m256i odd) {
  return _mm256_blend_epi32(even, odd, 0xaa);
}

inline Ints high_product(Ints a, Ints b) {
  return bits_as<Ints>(interleaved(swapped(_mm256_mul_epi32(raw(a), raw(b))),
                                   _mm256_mul_epi32(swapped(raw(a)), swapped(raw(b)))));
}

// The two halves of a b + c.
inline void multiply_add(Words a, std::uint32_t b, std::uint64_t c, Words& high, Words& low) {
  const __m256i factor = raw(Words{} + b);
  const __m256i term = _mm256_set1_epi64x(static_cast<long long>(c));
  const __m256i even = _mm256_add_epi64(_mm256_mul_epu32(raw(a), factor), term);
  const __m256i odd = _mm256_add_epi64(_mm256_mul_epu32(swapped(raw(a)), factor), term);
  high = bits_as<Words>(interleaved(swapped(even), odd));
  low = bits_as<Words>(interleaved(even, swapped(odd)));
}

// It is the exponent of a float. With the next bit cleared, no rounding can carry into that.
inline Ints highest_bit(Ints a) {
  return (bits_as<Ints>(_mm256_cvtepi32_ps(raw(a & ~(a >> 1)))) >> 23) - 127;
}

inline std::uint32_t bits_of(Mask lanes) {
  return static_cast<std::uint32_t>(_mm256_movemask_ps(bits_as<__m256>(lanes)));
}
inline bool any(Mask lanes) { return bits_of(lanes) != 0; }

inline std::int32_t sum_of(Ints a) {
  std::int32_t sum = 0;
  for (std::uint32_t lane = 0; lane < kLanes; ++lane) sum += a[lane];
  return sum;
}

inline Words look_up(const std::uint32_t* table, Ints index) {
  Words entries{};
  for (std::uint32_t lane = 0; lane < kLanes; ++lane) entries[lane] = table[index[lane]];
  return entries;
}

struct Piece {
  Words number;

  explicit Piece(Words numbers) : number(numbers) {}
  [[nodiscard]] Ints of(const CubicRow& row) const {
    return bits_as<Ints>(_mm256_permutevar8x32_epi32(raw(load<Ints>(row)), raw(number)));
  }
};

class Selection {
 public:
  explicit Selection(Mask lanes) : bits_(bits_of(lanes)) {}

  [[nodiscard]] std::uint32_t size() const {
    return static_cast<std::uint32_t>(__builtin_popcount(bits_));
  }
  [[nodiscard]] Ints ranks() const { return items(kPacking<kLanes>.ranks[bits_]) & 7; }
  void pack(Ints values, std::int32_t* to) const {
    const __m256i packed =
        _mm256_permutevar8x32_epi32(raw(values), raw(items(kPacking<kLanes>.order[bits_])));
    __builtin_memcpy(to, &packed, sizeof packed);
  }

 private:
  static Ints items(std::uint32_t list) {
    return as_ints((Words{} + list) >> Words{0, 4, 8, 12, 16, 20, 24, 28});
  }

  std::uint32_t bits_;
};

// clang-format off
#include "sampling/full/kernel/engines.hpp"
#include "sampling/full/kernel/sweep.hpp"
#include "sampling/full/kernel/poisson.hpp"
#include "sampling/full/kernel/kernel.hpp"
// clang-format on

}  // namespace gilbert::sampling::full::avx2

GILBERT_END_TARGET

void gilbert::sampling::full::draw_avx2(const Block& block, std::uint32_t first, std::uint32_t end,
                                        Workspace& workspace, Tally& tally) {
  avx2::screen(block, first, end, workspace, tally);
}
#endif
