#include "formats/decimal.hpp"

namespace gilbert::formats {

Expansion::Expansion(Binary number) {
  for (std::uint64_t rest = number.significand; rest != 0; rest /= kLimbBase) {
    limbs_[size_++] = static_cast<std::uint32_t>(rest % kLimbBase);
  }
  // 2^-n is 5^n with the point moved n places.
  const bool fractional = number.exponent < 0;
  if (fractional) unit_place_ = number.exponent;
  const std::uint32_t base = fractional ? 5 : 2;
  for (int left = fractional ? -number.exponent : number.exponent; left > 0;) {
    std::uint32_t factor = 1;
    for (; left > 0 && factor < kLimbBase / 5; --left) factor *= base;
    multiply(factor);
  }
}

void Expansion::multiply(std::uint32_t factor) {
  std::uint64_t carry = 0;
  for (int i = 0; i < size_; ++i) {
    carry += std::uint64_t{limbs_[i]} * factor;
    limbs_[i] = static_cast<std::uint32_t>(carry % kLimbBase);
    carry /= kLimbBase;
  }
  if (carry != 0) limbs_[size_++] = static_cast<std::uint32_t>(carry);
}

unsigned Expansion::digit(int place) const {
  const int index = place - unit_place_;
  if (index < 0 || index >= size_ * kLimbDigits) return 0;
  std::uint32_t limb = limbs_[index / kLimbDigits];
  for (int i = index % kLimbDigits; i > 0; --i) limb /= 10;
  return limb % 10;
}

int Expansion::first_place() const {
  int place = unit_place_ + size_ * kLimbDigits - 1;
  while (digit(place) == 0) --place;
  return place;
}

int Expansion::last_place() const {
  int place = unit_place_;
  while (digit(place) == 0) ++place;
  return place;
}

Decimal Expansion::rounded(int place) const {
  if (size_ == 0) return {0, place};
  std::uint64_t digits = 0;
  for (int i = first_place(); i >= place; --i) digits = 10 * digits + digit(i);
  const unsigned next = digit(place - 1);
  const bool up = next > 5 || (next == 5 && (digits % 2 != 0 || last_place() < place - 1));
  return {digits + (up ? 1 : 0), place};
}

}  // namespace gilbert::formats
