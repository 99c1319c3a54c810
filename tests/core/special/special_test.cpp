// What needs no mpmath: the C library as a second opinion, the edges, and identities.
#include "gilbert/special.hpp"

#include <doctest/doctest.h>

#include <cfloat>
#include <cmath>

#include "heavy.hpp"
#include "special/elementary.hpp"
#include "special/random.hpp"

namespace gilbert::test {
namespace {

using math::kInfinity;

constexpr double kEdges[] = {0.0,     -0.0,     1,         -1,         2,     -2,
                             200,     -200,     5e-324,    -5e-324,    1e300, -1e300,
                             DBL_MAX, -DBL_MAX, kInfinity, -kInfinity, NAN};

// The reference is within 1 ulp itself where a long double is only a double.
bool within_ulps(double ulps, double value, long double reference) {
  const auto rounded = static_cast<double>(reference);
  if (std::isnan(rounded)) return std::isnan(value);
  if (std::signbit(value) != std::signbit(rounded)) return false;
  if (std::isinf(rounded)) return value == rounded;
  const double ulp = std::ldexp(DBL_EPSILON, std::ilogb(std::fmax(std::fabs(rounded), DBL_MIN)));
  return std::fabs(value - reference) / ulp <= ulps + (LDBL_MANT_DIG > DBL_MANT_DIG ? 0 : 1);
}

void check_elementary(double x, double y) {
  CAPTURE(x);
  CAPTURE(y);
  const long double wide = x;
  CHECK(within_ulps(1, math::exp(x), std::exp(wide)));
  CHECK(within_ulps(1, math::expm1(x), std::expm1(wide)));
  CHECK(within_ulps(1, math::log(x), std::log(wide)));
  CHECK(within_ulps(1, math::log1p(x), std::log1p(wide)));
  CHECK(within_ulps(1, math::atan2(x, y), std::atan2(wide, y)));
  CHECK(within_ulps(1, math::pow(std::fabs(x), y), std::pow(std::fabs(wide), y)));
}

TEST_CASE("the elementary functions are within 1 ulp, and treat the edges as C does") {
  Random random;
  for (int i = 0; i < 2000; ++i) {
    check_elementary(random.uniform(-2, 2), random.uniform(-300, 300));
    check_elementary(random.uniform(-750, 750), random.uniform(-100, 100));
    check_elementary(random.log_uniform(1e-320, 1e308), random.uniform(-1, 1));
  }
  for (const double x : kEdges) {
    for (const double y : kEdges) check_elementary(x, y);
  }
}

TEST_CASE("sin_pi and cos_pi are exact at the half-integers, and right between them") {
  constexpr long double kLongPi = 3.14159265358979323846264338327950288L;
  Random random;
  for (int i = -500; i < 500; ++i) {
    const double sign = i % 2 == 0 ? 1 : -1;
    CHECK(math::sin_pi(i) == 0);
    CHECK(math::cos_pi(i + 0.5) == 0);
    CHECK(math::sin_pi(i + 0.5) == sign);
    const double x = i + random.uniform(-0.25, 0.25);
    // Rounding the angle costs the reference an ulp more where a long double is only a double.
    const double ulps = LDBL_MANT_DIG > DBL_MANT_DIG ? 1 : 2;
    CHECK(within_ulps(ulps, sign * math::sin_pi(x), std::sin(kLongPi * (x - i))));
    CHECK(within_ulps(ulps, sign * math::cos_pi(x), std::cos(kLongPi * (x - i))));
  }
}

TEST_CASE("poles, overflow, infinities and NaN are as in C") {
  for (const double x : kEdges) {
    CAPTURE(x);
    const long double wide = x;
    CHECK(within_ulps(2, erf(x), std::erf(wide)));
    CHECK(within_ulps(2, erfc(x), std::erfc(wide)));
    CHECK(within_ulps(4, gamma(x), std::tgamma(wide)));
    CHECK(within_ulps(2, lgamma(x), std::lgamma(wide)));
  }
  CHECK(erfcx(kInfinity) == 0);
  CHECK(erfcx(-kInfinity) == kInfinity);
  CHECK(std::isnan(erfcx(NAN)));
  CHECK(gamma(23) == 1124000727777607680000.0);
}

TEST_CASE("M and U give a finite value and bound, or a status, at every edge") {
  for (const double a : kEdges) {
    for (const double b : kEdges) {
      for (const double x : kEdges) {
        CAPTURE(a);
        CAPTURE(b);
        CAPTURE(x);
        for (const Result<Estimate>& result : {kummer_m(a, b, x), kummer_u(a, b, x)}) {
          CHECK(std::isfinite(result->value) == result.ok());
          CHECK(std::isfinite(result->error) == result.ok());
        }
      }
    }
  }
}

TEST_CASE("each failure of M and U has its own status") {
  CHECK(kummer_m(NAN, 1, 1).status() == GILBERT_DOMAIN);
  CHECK(kummer_u(0.5, 0.25, -1).status() == GILBERT_DOMAIN);
  CHECK(kummer_m(1, -2, 3).status() == GILBERT_POLE);
  CHECK(kummer_m(-3, -2, 3).status() == GILBERT_POLE);
  CHECK(kummer_u(1, 2, 0).status() == GILBERT_POLE);
  CHECK(kummer_m(1, 2, 800).status() == GILBERT_OVERFLOW);
  CHECK(kummer_m(-0.5, 2, 800)->value == -kInfinity);
  CHECK(kummer_u(-1000.5, 0.25, 3).status() == GILBERT_INACCURATE);
  CHECK(kummer_m(-2, -2, 3)->value == 1 + 3 + 4.5);
}

TEST_CASE("M names an overflow or an underflow at large parameters") {
  CHECK(kummer_m(1, 1e6, 2e6).status() == GILBERT_OVERFLOW);
  CHECK(kummer_m(-0.5, 1e12, 1.1e12)->value == -kInfinity);
  CHECK(kummer_m(-999, 1, 1e300)->value == -kInfinity);
  CHECK(kummer_m(900, 1000, -15000)->value == 0);
  CHECK(kummer_m(1000, 1, -1e300)->value == 0);
}

// (b - a) M(a - 1, b, x) + (2 a - b + x) M(a, b, x) - a M(a + 1, b, x) = 0, within the three
// bounds.
void check_recurrence(double a, double b, double x) {
  CAPTURE(a);
  CAPTURE(b);
  CAPTURE(x);
  const double weights[] = {b - a, (x - b) + 2 * a, -a};
  double sum = 0, allowed = 0;
  for (int i = 0; i < 3; ++i) {
    const Result<Estimate> m = kummer_m(a + i - 1, b, x);
    if (m.status() == GILBERT_OVERFLOW || std::fabs(m->value) > 1e250) return;
    CHECK(m.ok());
    CHECK(m->error <= 1e-12 * std::fabs(m->value) + 1e-322);
    sum += weights[i] * m->value;
    allowed += std::fabs(weights[i]) * (m->error + 4 * DBL_EPSILON * std::fabs(m->value));
  }
  CHECK(std::fabs(sum) <= allowed);
}

TEST_CASE("each of M's slow methods keeps the recurrence in a") {
  check_recurrence(-100.25, 20.125, 100);
  check_recurrence(100.5, 500, -20000);
  check_recurrence(-2.5, 1e12, 1e12 + 1e6);
}

HEAVY_TEST_CASE("M keeps the recurrence in a at large parameters") {
  Random random;
  for (int i = 0; i < 150; ++i) {
    const double a = std::round(random.uniform(-999, 999) * 0x1p36) * 0x1p-36;
    const double x = random.either(-1, 1) * random.log_uniform(1, 1e5);
    check_recurrence(a, random.uniform(-1000, 1000), x);
    const double b = random.log_uniform(1e5, 1e30);
    check_recurrence(a / 32, b, b + random.uniform(-20, 20) * std::sqrt(b));
  }
}

// M(a, b, x) U(a + 1, b + 1, x) + M(a + 1, b + 1, x) U(a, b, x) / b = Gamma(b) e^x / (Gamma(a + 1)
// x^b)
TEST_CASE("M and U satisfy their Wronskian") {
  Random random;
  for (int i = 0; i < 3000; ++i) {
    // Sums with 1 are exact for these.
    const double a = std::round(random.uniform(-19, 19) * 0x1p40) * 0x1p-40;
    const double b = std::round(random.uniform(-19, 19) * 0x1p40) * 0x1p-40;
    const double x = random.log_uniform(1e-3, 200);
    const double first = kummer_m(a, b, x)->value * kummer_u(a + 1, b + 1, x)->value;
    const double second = kummer_m(a + 1, b + 1, x)->value * kummer_u(a, b, x)->value / b;
    const double wronskian = std::tgamma(b) / std::tgamma(a + 1) * std::exp(x) * std::pow(x, -b);
    CHECK(std::fabs(first + second - wronskian) < 2e-13 * (std::fabs(first) + std::fabs(second)));
  }
}

}  // namespace
}  // namespace gilbert::test
