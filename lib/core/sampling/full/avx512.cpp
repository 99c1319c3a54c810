// The kernel for AVX-512. scalar.hpp says what each definition means.
#include "sampling/kernels.hpp"

#if defined(__x86_64__)
#include <immintrin.h>

#include "sampling/full/scalar.hpp"

GILBERT_BEGIN_TARGET(GILBERT_AVX512_TARGET)

namespace gilbert::sampling::full::avx512 {

inline constexpr std::uint32_t kLanes = 16;
inline constexpr std::uint32_t kVectorsInFlight = 4;

#include "sampling/full/kernel/vectors.hpp"

inline __m512i raw(Ints a) { return bits_as<__m512i>(a); }
inline __m512i raw(Words a) { return bits_as<__m512i>(a); }

// GCC 12 warns about the undefined values inside the intrinsics that take no mask.
inline constexpr __mmask8 kAllPairs = 0xff;
inline constexpr __mmask16 kAllLanes = 0xffff;
inline constexpr __mmask16 kEvenLanes = 0x5555;
inline constexpr __mmask16 kOddLanes = 0xaaaa;

// Products take the even lanes, and fill a pair of lanes each.
inline __m512i swapped(__m512i a) {
  return _mm512_maskz_shuffle_epi32(kAllLanes, a, _MM_PERM_CDAB);
}
inline __m512i high_halves(__m512i even, __m512i odd) {
  return _mm512_mask_shuffle_epi32(odd, kEvenLanes, even, _MM_PERM_CDAB);
}

inline Ints high_product(Ints a, Ints b) {
  return bits_as<Ints>(
      high_halves(_mm512_maskz_mul_epi32(kAllPairs, raw(a), raw(b)),
                  _mm512_maskz_mul_epi32(kAllPairs, swapped(raw(a)), swapped(raw(b)))));
}

// The two halves of a b + c.
inline void multiply_add(Words a, std::uint32_t b, std::uint64_t c, Words& high, Words& low) {
  const __m512i factor = raw(Words{} + b);
  const __m512i term = _mm512_set1_epi64(static_cast<long long>(c));
  const __m512i even = _mm512_add_epi64(_mm512_maskz_mul_epu32(kAllPairs, raw(a), factor), term);
  const __m512i odd =
      _mm512_add_epi64(_mm512_maskz_mul_epu32(kAllPairs, swapped(raw(a)), factor), term);
  high = bits_as<Words>(high_halves(even, odd));
  low = bits_as<Words>(_mm512_mask_shuffle_epi32(even, kOddLanes, odd, _MM_PERM_CDAB));
}

inline Ints highest_bit(Ints a) { return 31 - bits_as<Ints>(_mm512_lzcnt_epi32(raw(a))); }
inline std::uint32_t bits_of(Mask lanes) { return _mm512_movepi32_mask(raw(lanes)); }
inline bool any(Mask lanes) { return bits_of(lanes) != 0; }

inline std::int32_t sum_of(Ints a) {
  std::int32_t sum = 0;
  for (std::uint32_t lane = 0; lane < kLanes; ++lane) sum += a[lane];
  return sum;
}

inline Words look_up(const std::uint32_t* table, Ints index) {
  return bits_as<Words>(_mm512_mask_i32gather_epi32(raw(Ints{}), kAllLanes, raw(index), table, 4));
}

struct Piece {
  Words number;

  explicit Piece(Words numbers) : number(numbers) {}
  [[nodiscard]] Ints of(const CubicRow& row) const {
    const Ints table = {row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7]};
    return bits_as<Ints>(_mm512_maskz_permutexvar_epi32(kAllLanes, raw(number), raw(table)));
  }
};

class Selection {
 public:
  explicit Selection(Mask lanes) : bits_(_mm512_movepi32_mask(raw(lanes))) {}

  [[nodiscard]] std::uint32_t size() const {
    return static_cast<std::uint32_t>(__builtin_popcount(bits_));
  }
  [[nodiscard]] Ints ranks() const {
    return bits_as<Ints>(_mm512_maskz_expand_epi32(bits_, raw(load<Ints>(kLaneNumbers))));
  }
  void pack(Ints values, std::int32_t* to) const {
    _mm512_storeu_si512(to, _mm512_mask_compress_epi32(raw(values), bits_, raw(values)));
  }

 private:
  __mmask16 bits_;
};

// clang-format off
#include "sampling/full/kernel/engines.hpp"
#include "sampling/full/kernel/sweep.hpp"
#include "sampling/full/kernel/poisson.hpp"
#include "sampling/full/kernel/kernel.hpp"
// clang-format on

}  // namespace gilbert::sampling::full::avx512

GILBERT_END_TARGET

void gilbert::sampling::full::draw_avx512(const Block& block, std::uint32_t first,
                                          std::uint32_t end, Workspace& workspace, Tally& tally) {
  avx512::screen(block, first, end, workspace, tally);
}
#endif
