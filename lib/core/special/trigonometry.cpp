// sin_pi, cos_pi and atan2.
#include <cmath>

#include "special/elementary.hpp"
#include "special/elementary_coefficients.hpp"

namespace gilbert::math {
namespace {

// sin(pi (x + quarter_turns / 2)) for x >= 0.
double turned_sine(double x, int quarter_turns) {
  if (!(x < kInfinity)) return kNaN;
  if (x >= 0x1p29) x -= 2 * std::floor(x / 2);
  const double halves = nearest_integer(2 * x);
  const double r = x - halves / 2;
  const int quadrant = static_cast<int>(halves) + quarter_turns;

  DoubleDouble angle = exact_product(kPi, r);
  angle.lo += kExtendedPi.lo * r;
  const double square = angle.hi * angle.hi;
  double value = 0;
  if (quadrant % 2 == 0) {
    const double slope = 1 - square / 2;
    value = angle.hi + (angle.lo * slope + angle.hi * square * polynomial(kSineSeries, square));
  } else {
    const DoubleDouble leading = ordered_sum(1, -square / 2);
    const double rest = square * square * polynomial(kCosineSeries, square);
    value = leading.hi + (leading.lo + (rest - angle.hi * angle.lo));
  }
  return quadrant % 4 < 2 ? value : 0 - value;  // not -value: a zero stays positive
}

// atan(small / large) for 0 <= small <= large.
DoubleDouble octant_angle(double small, double large) {
  if (small == large) return small == 0 ? 0 : kArctangents[4];
  if (small / large < 0x1p-30) return small / large;

  const int shift = -binary_exponent(large);
  const DoubleDouble slope =
      DoubleDouble(times_power_of_two(small, shift)) / times_power_of_two(large, shift);
  const int nearest = static_cast<int>(nearest_integer(4 * slope.hi));
  const DoubleDouble t = (slope - nearest / 4.0) / (slope * (nearest / 4.0) + 1);
  const double square = t.hi * t.hi;
  return kArctangents[nearest] + (t + t.hi * square * polynomial(kArctangentSeries, square));
}

}  // namespace

double sin_pi(double x) {
  // Dekker's product is not exact among the subnormals.
  if (std::fabs(x) < 0x1p-900) return x == 0 ? x : (kExtendedPi * (x * 0x1p200)).hi * 0x1p-200;
  return x < 0 ? -turned_sine(-x, 0) : turned_sine(x, 0);
}

double cos_pi(double x) { return turned_sine(std::fabs(x), 1); }

double atan2(double y, double x) {
  if (std::isnan(x) || std::isnan(y)) return kNaN;
  const double run = std::fabs(x);
  const double rise = std::fabs(y);
  constexpr DoubleDouble kRightAngle{kExtendedPi.hi / 2, kExtendedPi.lo / 2};
  DoubleDouble angle =
      rise <= run ? octant_angle(rise, run) : kRightAngle - octant_angle(run, rise);
  if (std::signbit(x)) angle = kExtendedPi - angle;
  return std::copysign(angle.hi, y);
}

}  // namespace gilbert::math
