#include "special/long_float.hpp"

#include <doctest/doctest.h>

#include <cfloat>

#include "special/random.hpp"

namespace gilbert::test {
namespace {

using math::Bounded;
using math::LongFloatOf;

double value_of(const math::LongFloat& number) {
  const Bounded rounded = number.rounded();
  return math::times_power_of_two(rounded.value, rounded.exponent);
}

TEST_CASE("a long float holds any double, and keeps the least beside the greatest") {
  for (const double x : {5e-324, -DBL_MIN, 0.1, -0x1p27, 0x1p27, 0x1.fffffffffffffp55, -DBL_MAX}) {
    LongFloatOf<80> number;
    number.assign(x);
    CHECK(value_of(number) == x);
    number.add(1e308);
    number.add(-5e-324);
    number.add(-1e308);
    number.add(-x);
    CHECK(value_of(number) == -5e-324);
  }
}

TEST_CASE("a long float's bound covers its distance from the same sum in exact arithmetic") {
  Random random;
  for (int trial = 0; trial < 200; ++trial) {
    LongFloatOf<8> brief;
    LongFloatOf<120> exact;
    math::LongFloat* const both[] = {&brief, &exact};
    for (int step = 0; step < 20; ++step) {
      const double factor = random.either(-1, 1) * random.log_uniform(1e-9, 1e9);
      // Half the additions cancel the leading digits.
      const double term = random.either(random.uniform(-1, 1), -value_of(exact));
      for (math::LongFloat* number : both) {
        number->add(term);
        number->multiply(factor);
      }
    }
    // Nothing is left but the bound, or the bound would be false.
    exact.multiply(-1);
    exact.add(brief);
    const Bounded difference = exact.rounded();
    CHECK(std::fabs(difference.value) <= difference.error);
  }
}

TEST_CASE("a long float's bound stays small over many operations") {
  LongFloatOf<8> number;
  number.assign(1);
  for (int i = 0; i < 1000; ++i) number.multiply(1.0001);
  CHECK(number.error_exponent() < -80);
  CHECK(value_of(number) == doctest::Approx(std::pow(1.0001, 1000)).epsilon(1e-12));
}

}  // namespace
}  // namespace gilbert::test
