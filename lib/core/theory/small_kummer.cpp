#include "theory/small_kummer.hpp"

#include "gilbert/c/assertion.h"
#include "gilbert/special.hpp"
#include "special/elementary.hpp"

namespace gilbert::theory {
namespace {

// For positive arguments, so that no term is negative. A small a makes the first terms tiny, so the
// sum may stop only once they are past their peak.
double positive_kummer_series(double a, double b, double x) {
  double sum = 1;
  double term = 1;
  for (int n = 0; n < x || term > 0x1p-58 * sum; ++n) {
    term *= (a + n) * x / ((b + n) * (n + 1));
    sum += term;
  }
  return sum;
}

}  // namespace

double small_kummer_u(double a, double z) {
  GILBERT_ASSERT(a > 0 && a <= 1 && z >= 0);
  const double x = z * z;
  constexpr double kSeriesReach = 1;  // beyond it the two series cancel more than 20 to 1
  if (x < kSeriesReach) {
    return math::kSqrtPi * (positive_kummer_series(a, 0.5, x) / gamma(a + 0.5) -
                            2 * z * positive_kummer_series(a + 0.5, 1.5, x) / gamma(a));
  }
  // x^-a is the sum of (a)_n (a + 1/2)_n U(a + n, 1/2, x) / n!, whose terms fall as
  // exp(-2 sqrt(n x)). The recurrence in a gives their ratios, from the far end.
  double ratio = 0;  // U(a + n) / U(a + n - 1)
  double sum = 1;
  for (int n = static_cast<int>(15 + 40 / z + 400 / x); n > 0; --n) {
    ratio = 1 / (x + 2 * (a + n) - 0.5 - (a + n) * (a + n + 0.5) * ratio);
    sum = 1 + sum * ratio * (a + (n - 1)) * (a + n - 0.5) / n;
  }
  return math::pow(x, -a) / sum;
}

double damped_kummer_m(double a, double z) {
  GILBERT_ASSERT(a > 0 && a <= 0.5 && z >= 0);
  const double x = z * z;
  constexpr double kAsymptoticStart = 60;  // what that series leaves out is about exp(-x) / a
  if (x < kAsymptoticStart) return math::exp(-x) * positive_kummer_series(a, 0.5, x);
  double sum = 1;
  double term = 1;
  for (int n = 0; term > 0x1p-58; ++n) {
    term *= (n + 0.5 - a) * (n + 1 - a) / ((n + 1) * x);
    sum += term;
  }
  return math::kSqrtPi / gamma(a) * math::pow(x, a) / z * sum;
}

}  // namespace gilbert::theory
