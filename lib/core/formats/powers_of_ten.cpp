#include "formats/powers_of_ten.hpp"

namespace gilbert::formats {
namespace {

constexpr int kStride = 27;  // 5^26 fits in 64 bits
constexpr int kStridesEachWay = 13;

// Just enough long arithmetic for the compiler to make the table.
class LongInteger {
 public:
  constexpr explicit LongInteger(int power_of_two) {
    limbs_[power_of_two / 32] = std::uint32_t{1} << (power_of_two % 32);
  }

  constexpr void multiply_by_five() {
    std::uint64_t carry = 0;
    for (std::uint32_t& limb : limbs_) {
      carry += std::uint64_t{limb} * 5;
      limb = static_cast<std::uint32_t>(carry);
      carry >>= 32U;
    }
  }

  constexpr void divide_by_five() {
    std::uint64_t rest = 0;
    for (int i = kLimbs - 1; i >= 0; --i) {
      rest = rest << 32U | limbs_[i];
      limbs_[i] = static_cast<std::uint32_t>(rest / 5);
      rest %= 5;
    }
  }

  constexpr Wide leading_bits() const {
    Wide bits{};
    for (int i = 32 * kLimbs - 1; bits.high >> 63U == 0; --i) {
      bits = {bits.high << 1U | bits.low >> 63U,
              bits.low << 1U | (limbs_[i / 32] >> (i % 32) & 1U)};
    }
    return bits;
  }

 private:
  static constexpr int kLimbs = 32;
  std::uint32_t limbs_[kLimbs] = {};
};

// Powers of five, which have the same leading bits as those of ten. All are rounded down.
struct Table {
  Wide coarse[2 * kStridesEachWay] = {};
  std::uint64_t fine[kStride] = {};
};

constexpr Table make_table() {
  Table table;
  LongInteger rising(128);
  LongInteger falling(1023);
  for (int i = 0; i < kStridesEachWay; ++i) {
    table.coarse[kStridesEachWay + i] = rising.leading_bits();
    for (auto& fine : table.fine) {
      if (i == 0) fine = rising.leading_bits().high;
      rising.multiply_by_five();
      falling.divide_by_five();
    }
    table.coarse[kStridesEachWay - 1 - i] = falling.leading_bits();
  }
  return table;
}

constexpr Table kTable = make_table();

}  // namespace

Wide power_of_ten(int n) {
  const auto index = static_cast<unsigned>(n + kStride * kStridesEachWay);
  const Wide coarse = kTable.coarse[index / kStride];
  const std::uint64_t fine = kTable.fine[index % kStride];

  Wide power = multiply_high(coarse, fine);
  if (power.high >> 63U == 0) {
    power = {power.high << 1U | power.low >> 63U, power.low << 1U | (coarse.low * fine) >> 63U};
  }
  // Rounding the coarse factor lost under 2, and rounding the product under 1.
  const std::uint64_t low = power.low + 3;
  return {power.high + (low < power.low ? 1 : 0), low};
}

}  // namespace gilbert::formats
