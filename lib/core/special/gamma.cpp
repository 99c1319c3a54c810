// The gamma function and its logarithm, from polynomials below 8 and Stirling's series above.
#include "special/gamma.hpp"

#include <iterator>

#include "gilbert/special.hpp"
#include "special/gamma_coefficients.hpp"
#include "special/gamma_zero_coefficients.hpp"

namespace gilbert {
namespace math {

double stirling_correction(double x) {
  const double inverse = 1 / x;
  return inverse * polynomial(kStirlingSeries, inverse * inverse);
}

namespace {

// For x from 1/2 to 8. The zeros at 1 and 2 are factored out.
DoubleDouble central_lgamma(const DoubleDouble& x) {
  const DoubleDouble zeros =
      x.lo == 0 && x.hi >= 1 ? exact_product(x.hi - 1, x.hi - 2) : (x - 1) * (x - 2);
  return zeros * evaluate(kLogGammaPieces, x);
}

// For x from 1/2 to 2^52, with the small absolute error that its exponential needs.
DoubleDouble extended_lgamma(const DoubleDouble& x) {
  if (x.hi < 8) return central_lgamma(x);
  const DoubleDouble log_x = extended_log(x.hi);
  const DoubleDouble product = exact_product(x.hi - 0.5, log_x.hi - 1);
  const DoubleDouble sum = ordered_sum(product.hi, kStirlingConstant.hi);
  const double shift = x.lo == 0 ? 0 : x.lo * (log_x.hi - 0.5 / x.hi);
  const double low = (product.lo + sum.lo) + ((x.hi - 0.5) * log_x.lo + kStirlingConstant.lo);
  return ordered_sum(sum.hi, (low + shift) + stirling_correction(x.hi));
}

// For x from 1/2 to 2^900, within a quarter of an ulp, in two parts that may overlap.
DoubleDouble quick_lgamma(double x) {
  if (x < 8) return central_lgamma(x);
  const ShortLog log_x = short_log(x);
  const DoubleDouble product = ShortLog{log_x.high - 1, log_x.low}.times(ordered_sum(x, -0.5));
  return {product.hi, product.lo + (kStirlingConstant.hi + stirling_correction(x))};
}

// log |x|, within kShortLogError, in two parts that may overlap.
DoubleDouble quick_log(const DoubleDouble& x) {
  const ShortLog log_x = short_log(std::fabs(x.hi));
  return {log_x.high, log_x.low + x.lo / x.hi};
}

// pi / (Gamma(x) Gamma(-x)) = -x sin(pi x), for x <= -1/2.
DoubleDouble reflection_factor(const DoubleDouble& x) {
  if (x.lo == 0) return exact_product(-x.hi, sin_pi(x.hi));
  const double whole = nearest_integer(x.hi);
  return -x * (cos_pi(whole) * sin_pi((x.hi - whole) + x.lo));
}

// For x < -2 with |lgamma(x)| < kGammaZeroReach, where the reflection formula cancels.
double lgamma_near_zero(double x) {
  const double whole = std::ceil(x);
  const bool lower = x < (whole == -2 ? kGammaZerosMeet : whole - 0.5);
  const auto index = static_cast<std::size_t>(-2 * (whole + 2)) + (lower ? 1 : 0);
  GILBERT_ASSERT(index < std::size(kGammaZeros));
  const GammaZero& fit = kGammaZeros[index];
  const DoubleDouble d = exact_sum(x - fit.zero.hi, -fit.zero.lo);
  double rest = 0;
  for (int k = fit.terms - 1; k >= 0; --k) rest = rest * d.hi + kGammaZeroSeries[fit.offset + k];
  const DoubleDouble excess = d * (fit.first + d * (fit.second + d.hi * rest));
  return -(log1p(excess.hi) + excess.lo / (1 + excess.hi));
}

}  // namespace

GammaParts gamma_parts(const DoubleDouble& x) {
  if (x.hi >= 0.5) return {extended_lgamma(x), 1};
  if (x.hi > -0.5) return {extended_lgamma(x + 1), x};
  // So near a pole, the sine would lose digits among the subnormals.
  if (is_whole(x.hi) && std::fabs(x.lo) < 0x1p-900) {
    return {-extended_lgamma(1 - x.hi), cos_pi(x.hi) * x.lo};
  }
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
  if (x > 23) return math::extended_exp(math::extended_lgamma(x)).rounded();
  if (math::is_gamma_pole(x)) return math::kNaN;
  if (x < -200) return 0 * math::sin_pi(x);
  if (x == math::nearest_integer(x)) {  // up to 22! the factorials are exact doubles
    double factorial = 1;
    for (int k = 2; k < x; ++k) factorial *= k;
    return factorial;
  }
  return math::extended_gamma(x).rounded();
}

double lgamma(double x) {
  if (!(std::fabs(x) < 0x1p900)) return x > 0 ? x * (math::log(x) - 1) : math::kInfinity - x;
  if (x >= 0.5) {
    const math::DoubleDouble parts = math::quick_lgamma(x);
    return parts.hi + parts.lo;
  }
  if (math::is_gamma_pole(x)) return math::kInfinity;
  if (x > -0.5) return (math::central_lgamma(math::ordered_sum(1, x)) - math::quick_log(x)).hi;
  const double reflected =
      (math::kLogPi - math::quick_lgamma(-x) - math::quick_log(math::reflection_factor(x))).hi;
  return std::fabs(reflected) < math::kGammaZeroReach ? math::lgamma_near_zero(x) : reflected;
}

}  // namespace gilbert
