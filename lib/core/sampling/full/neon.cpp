// The kernel for NEON, on AArch64 and on ARMv7. scalar.hpp says what each definition means.
#include "sampling/kernels.hpp"

#if GILBERT_HAS_NEON_KERNEL
#include <arm_neon.h>

#include "sampling/full/scalar.hpp"

#if !defined(__ARM_NEON)
GILBERT_BEGIN_TARGET(GILBERT_NEON_TARGET)
#endif

namespace gilbert::sampling::full::neon {

inline constexpr std::uint32_t kLanes = 4;
inline constexpr std::uint32_t kVectorsInFlight = 1;

#include "sampling/full/kernel/vectors.hpp"

inline Ints high_product(Ints a, Ints b) { return vqdmulhq_s32(a, b) >> 1; }

// The two halves of a b + c.
inline void multiply_add(Words a, std::uint32_t b, std::uint64_t c, Words& high, Words& low) {
  const uint64x2_t term = vdupq_n_u64(c);
  const uint32x4x2_t halves =
      vuzpq_u32(vreinterpretq_u32_u64(vmlal_n_u32(term, vget_low_u32(a), b)),
                vreinterpretq_u32_u64(vmlal_n_u32(term, vget_high_u32(a), b)));
  low = halves.val[0];
  high = halves.val[1];
}

inline Ints highest_bit(Ints a) { return 31 - vclzq_s32(a); }

inline std::int32_t sum_of(Ints a) {
#if defined(__aarch64__)
  return vaddvq_s32(a);
#else
  const int32x2_t two = vadd_s32(vget_low_s32(a), vget_high_s32(a));
  return vget_lane_s32(vpadd_s32(two, two), 0);
#endif
}
inline bool any(Mask lanes) { return sum_of(lanes) != 0; }
inline std::uint32_t bits_of(Mask lanes) {
  return static_cast<std::uint32_t>(sum_of(lanes & Ints{1, 2, 4, 8}));
}

inline Words look_up(const std::uint32_t* table, Ints index) {
  return Words{table[index[0]], table[index[1]], table[index[2]], table[index[3]]};
}

// The numbers of the four bytes of each lane's entry in a table of 32-bit integers.
inline uint8x16_t bytes_of(Words entries) {
  return vreinterpretq_u8_u32(entries * 0x04040404U + 0x03020100U);
}

struct Piece {
  uint8x16_t bytes;

  explicit Piece(Words numbers) : bytes(bytes_of(numbers)) {}
  [[nodiscard]] Ints of(const CubicRow& row) const {
#if defined(__aarch64__)
    return vreinterpretq_s32_u8(
        vqtbl2q_u8(vld1q_u8_x2(reinterpret_cast<const std::uint8_t*>(row)), bytes));
#else
    const auto table = load<uint8x8x4_t>(row);
    return vreinterpretq_s32_u8(
        vcombine_u8(vtbl4_u8(table, vget_low_u8(bytes)), vtbl4_u8(table, vget_high_u8(bytes))));
#endif
  }
};

class Selection {
 public:
  explicit Selection(Mask lanes)
      : summary_(static_cast<std::uint32_t>(sum_of(lanes & Ints{0x11, 0x12, 0x14, 0x18}))) {}

  [[nodiscard]] std::uint32_t size() const { return summary_ >> 4U; }
  [[nodiscard]] Ints ranks() const { return as_ints(items(kPacking<kLanes>.ranks)); }
  void pack(Ints values, std::int32_t* to) const {
    const uint8x16_t bytes = bytes_of(items(kPacking<kLanes>.order));
    const uint8x16_t from = vreinterpretq_u8_s32(values);
#if defined(__aarch64__)
    const uint8x16_t packed = vqtbl1q_u8(from, bytes);
#else
    const uint8x8x2_t table = {{vget_low_u8(from), vget_high_u8(from)}};
    const uint8x16_t packed =
        vcombine_u8(vtbl2_u8(table, vget_low_u8(bytes)), vtbl2_u8(table, vget_high_u8(bytes)));
#endif
    vst1q_s32(to, vreinterpretq_s32_u8(packed));
  }

 private:
  [[nodiscard]] Words items(const std::uint32_t* lists) const {
    return (Words{} + lists[summary_ & 15U]) >> Words{0, 4, 8, 12} & 3U;
  }

  std::uint32_t summary_;  // a bit for each lane, and above those four bits their number
};

// clang-format off
#include "sampling/full/kernel/engines.hpp"
#include "sampling/full/kernel/sweep.hpp"
#include "sampling/full/kernel/poisson.hpp"
#include "sampling/full/kernel/kernel.hpp"
// clang-format on

}  // namespace gilbert::sampling::full::neon

#if !defined(__ARM_NEON)
GILBERT_END_TARGET
#endif

void gilbert::sampling::full::draw_neon(const Block& block, std::uint32_t first, std::uint32_t end,
                                        Workspace& workspace, Tally& tally) {
  neon::screen(block, first, end, workspace, tally);
}
#endif
