// The gamma function and its logarithm, both from one extended logarithm.
#include "special/gamma.hpp"

#include "gilbert/special.hpp"
#include "special/gamma_coefficients.hpp"

namespace gilbert {
namespace math {
namespace {

// For x from 1/2 to 2^900. Below 8 the zeros at 1 and 2 are factored out; above, Stirling's series.
DoubleDouble extended_lgamma(const DoubleDouble& x) {
  if (x.hi < 8) return (x - 1) * (x - 2) * evaluate(kLogGammaPieces, x);
  const double inverse = 1 / x.hi;
  const double correction = inverse * polynomial(kStirlingSeries, inverse * inverse);
  return (x - 0.5) * (extended_log(x) - 1) + (kStirlingConstant + correction);
}

// pi / (Gamma(x) Gamma(-x)) = -x sin(pi x), for x <= -1/2.
DoubleDouble reflection_factor(const DoubleDouble& x) {
  if (x.lo == 0) return exact_product(-x.hi, sin_pi(x.hi));
  const double whole = nearest_integer(x.hi);
  return -x * (cos_pi(whole) * sin_pi((x.hi - whole) + x.lo));
}

}  // namespace

GammaParts gamma_parts(const DoubleDouble& x) {
  if (x.hi >= 0.5) return {extended_lgamma(x), 1};
  if (x.hi > -0.5) return {extended_lgamma(x + 1), x};
  return {kLogPi - extended_lgamma(-x), reflection_factor(x)};
}

Scaled extended_gamma(const DoubleDouble& x) {
  const auto [logarithm, divisor] = gamma_parts(x);
  const Scaled power = extended_exp(logarithm);
  if (x.hi >= 0.5) return power;
  const int shift = -binary_exponent(divisor.hi);  // keeps the quotient in range
  return {power.mantissa / scaled(divisor, power_of_two(shift)), power.exponent + shift};
}

double gamma_sign(const DoubleDouble& x) {
  if (x.hi > 0) return 1;
  const double whole = std::floor(x.hi);
  return cos_pi(whole) * (whole == x.hi ? cos_pi(std::floor(x.lo)) : 1);
}

}  // namespace math

double gamma(double x) {
  if (!(x < 172)) return x + math::kInfinity;
  if (x == 0) return 1 / x;
  if (math::is_gamma_pole(x)) return math::kNaN;
  if (x < -200) return 0 * math::sin_pi(x);
  if (x <= 23 && x == math::nearest_integer(x)) {  // up to 22! the factorials are exact doubles
    double factorial = 1;
    for (int k = 2; k < x; ++k) factorial *= k;
    return factorial;
  }
  return math::extended_gamma(x).rounded();
}

double lgamma(double x) {
  if (!(std::fabs(x) < 0x1p900)) return x > 0 ? x * (math::log(x) - 1) : math::kInfinity - x;
  if (x >= 0.5) return math::extended_lgamma(x).hi;
  if (math::is_gamma_pole(x)) return math::kInfinity;
  const auto [logarithm, divisor] = math::gamma_parts(x);
  return (logarithm - math::extended_log(divisor.hi < 0 ? -divisor : divisor)).hi;
}

}  // namespace gilbert
