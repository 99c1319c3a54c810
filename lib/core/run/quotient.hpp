// Division of 64-bit counts.
#pragma once

#include <cstdint>

namespace gilbert::run {

// By long division, for a divisor from 1 to 2^63. On a 32-bit board the compiler's routine would
// take 750 bytes of flash, and no division here is frequent.
std::uint64_t long_quotient(std::uint64_t dividend, std::uint64_t divisor);

inline std::uint64_t quotient(std::uint64_t dividend, std::uint64_t divisor) {
  return sizeof(void*) < sizeof dividend ? long_quotient(dividend, divisor) : dividend / divisor;
}

}  // namespace gilbert::run
