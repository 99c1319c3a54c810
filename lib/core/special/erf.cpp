// The error function and its complements.
#include <cmath>

#include "gilbert/special.hpp"
#include "special/elementary.hpp"
#include "special/erf_coefficients.hpp"

namespace gilbert {
namespace {

using math::DoubleDouble;
using math::Scaled;

// erf(x) - x, for |x| <= 1.
double erf_excess(double x) { return x * math::polynomial(math::kErfSeries, x * x); }

DoubleDouble central_erfc(double x) { return math::ordered_sum(1, -x) - erf_excess(x); }

// For x from 1/2 to 2^500.
DoubleDouble tail_erfcx(double x) {
  if (x < 8) return math::evaluate(math::kErfcxPieces, x);
  const double z = 1 / (x * x);
  const DoubleDouble leading = math::kInverseSqrtPi / x;
  return {leading.hi, leading.lo + leading.hi * z * math::polynomial(math::kErfcxTail, z)};
}

Scaled tail_erfc(double x) {
  const Scaled gaussian = math::extended_exp(-math::exact_product(x, x));
  return {gaussian.mantissa * tail_erfcx(x), gaussian.exponent};
}

// For x >= 1/2, where erfc is subtracted from 1 or 2 and so needs fewer digits.
double subtrahend_erfc(double x) {
  if (x >= 6) return 0;
  const Scaled gaussian = math::extended_exp(-math::exact_product(x, x));
  return gaussian.rounded() * tail_erfcx(x).hi;
}

}  // namespace

double erf(double x) {
  const double size = std::fabs(x);
  if (size >= 1) return std::copysign(1 - subtrahend_erfc(size), x);
  return x + erf_excess(x);
}

double erfc(double x) {
  if (x >= 0.5) return x < 28 ? tail_erfc(x).rounded() : 0;
  if (x <= -1) return 2 - subtrahend_erfc(-x);
  return central_erfc(x).hi;
}

double erfcx(double x) {
  if (x >= 0x1p500) return math::kInverseSqrtPi.hi / x;
  if (x >= 0.5) return Scaled{tail_erfcx(x), 0}.rounded();
  if (!(x > -27)) return math::kInfinity - x;
  const Scaled growth = math::extended_exp(math::exact_product(x, x));
  return Scaled{growth.mantissa * (x > -1 ? central_erfc(x) : erfc(x)), growth.exponent}.rounded();
}

}  // namespace gilbert
