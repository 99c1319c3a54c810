#include "special/bounded.hpp"

#include <cstdlib>

#include "special/gamma.hpp"

namespace gilbert::math {

Bounded times(const Bounded& number, const Scaled& factor, double factor_error) {
  const double value = number.value * factor.mantissa.hi;
  const double own_error = std::fabs(value) * (factor_error + 2 * kRoundoff);
  return {value, number.error * size_of(factor.mantissa) + own_error,
          number.exponent + factor.exponent, number.is_root};
}

Bounded times_exp(const Bounded& number, DoubleDouble x, double x_error) {
  constexpr double kReach = 0x1p19;  // e^kReach is over 2^756000
  if (std::fabs(x.hi) < kReach) return times(number, extended_exp(x), x_error + 0x1p-57);
  // The product overflows or underflows, unless the number is as extreme.
  if (std::isnan(x.hi) || std::abs(number.exponent) > 750000) return {};
  return {number.value, number.error, x.hi > 0 ? 1 << 20 : -(1 << 20)};
}

Bounded times_power(const Bounded& number, double x, DoubleDouble y) {
  const DoubleDouble logarithm = extended_log(x) * y;
  return times_exp(number, logarithm, 0x1p-63 * size_of(logarithm));
}

Bounded times_gamma_ratio(const Bounded& number, const Scaled& above, const Scaled& below) {
  const Scaled ratio{above.mantissa.hi / below.mantissa.hi, above.exponent - below.exponent};
  return times(number, ratio, 2 * (kGammaError + kRoundoff));
}

Result<Estimate> conclude(const Bounded& number) {
  if (!number.within(kErrorLimit) && !number.is_root) return failure(GILBERT_INACCURATE);
  const double value = times_power_of_two(number.value, number.exponent);
  if (std::isinf(value)) return failure(GILBERT_OVERFLOW, value);
  // The margin covers products of errors, and the roundings of the bound itself.
  const double error = times_power_of_two(number.error * (1 + 0x1p-10), number.exponent);
  return Estimate{value, error < 0x1p-1000 ? error + 0x1p-1073 : error};
}

}  // namespace gilbert::math
