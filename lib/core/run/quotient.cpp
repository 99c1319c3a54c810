#include "run/quotient.hpp"

#include "gilbert/c/assertion.h"

namespace gilbert::run {

// The quotient's bits take the place of the dividend's.
std::uint64_t long_quotient(std::uint64_t dividend, std::uint64_t divisor) {
  GILBERT_ASSERT(divisor >= 1 && divisor <= std::uint64_t{1} << 63U);
  std::uint64_t remainder = 0;
  for (int bit = 0; bit < 64; ++bit) {
    remainder = remainder << 1U | dividend >> 63U;
    dividend <<= 1U;
    if (remainder >= divisor) {
      remainder -= divisor;
      dividend |= 1U;
    }
  }
  return dividend;
}

}  // namespace gilbert::run
