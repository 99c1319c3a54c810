// exp, expm1 and pow.
#include <cmath>

#include "special/elementary.hpp"
#include "special/elementary_coefficients.hpp"

namespace gilbert::math {
namespace {

constexpr double kSaturated = 750;  // past this, exp is infinite or zero

double saturating_exp(const DoubleDouble& x) {
  if (std::fabs(x.hi) < kSaturated) return extended_exp(x).rounded();
  return x.hi < 0 ? 0 : x.hi + kInfinity;
}

}  // namespace

// x = (32 e + j) log(2) / 32 + r with |r| <= 0.011, so exp(x) = 2^e 2^(j/32) exp(r).
Scaled extended_exp(const DoubleDouble& x) {
  const double steps = nearest_integer((x.hi + x.lo) * (32 / (kLog2High + kLog2Low)));
  const double r = (x.hi - steps * (kLog2High / 32)) + (x.lo - steps * (kLog2Low / 32));
  const int count = static_cast<int>(steps);
  const DoubleDouble power = kPowersOfTwo[count & 31];
  const double growth = r + r * r * polynomial(kExpSeries, r);
  return {ordered_sum(power.hi, power.lo + power.hi * growth), count >> 5};
}

double exp(double x) { return saturating_exp(x); }

double expm1(double x) {
  if (std::fabs(x) < 0.25) return x == 0 ? x : x + x * x * polynomial(kExpm1Series, x);
  if (!(std::fabs(x) < 50)) return exp(x) - 1;
  const Scaled power = extended_exp(x);
  return Scaled{power.mantissa - power_of_two(-power.exponent), power.exponent}.rounded();
}

double pow(double x, double y) {
  if (y == 0 || x == 1) return 1;
  if (!(x > 0 && x < kInfinity && std::fabs(y) < 0x1p100)) return exp(y * log(x));
  return saturating_exp(extended_log(x) * y);
}

}  // namespace gilbert::math
