// U near the diagonal for small x. It is the difference of two M series over the gap,
//
//   H(a, c) = sum of (A_k - B_k) / gap,
//   A_k = Gamma(1 + gap) / Gamma(a) (c)_k x^k / ((1 - gap)_k k!),
//   B_k = Gamma(1 - gap) / Gamma(c) (a)_k x^(k + gap) / ((1 + gap)_k k!).
//
// As in Temme's method we carry D_k = (A_k - B_k) / gap itself, so a gap of 0 is nothing special.
#include <algorithm>
#include <iterator>

#include "special/gamma.hpp"
#include "special/gamma_coefficients.hpp"
#include "special/kummer.hpp"

namespace gilbert::math {
namespace {

// A function at s, and its divided difference between s and t.
struct Secant {
  double value, slope;
};

// Of 1 / Gamma(1 + z), for z from -1/2 to 1. The even and odd parts run side by side.
Secant reciprocal_gamma(double s, double t) {
  const double s2 = s * s;
  const double t2 = t * t;
  Secant even{0, 0};
  Secant odd{0, 0};
  for (std::size_t i = std::size(kReciprocalGamma); i > 0; i -= 2) {
    odd = {odd.value * s2 + kReciprocalGamma[i - 1], odd.slope * t2 + odd.value};
    even = {even.value * s2 + kReciprocalGamma[i - 2], even.slope * t2 + even.value};
  }
  return {even.value + s * odd.value, odd.value + (s + t) * (even.slope + t * odd.slope)};
}

// x^y, and (x^y - 1) / y within 4 roundoffs.
Secant power_from_zero(const ShortLog& log_x, double y) {
  if (std::fabs(y) < 0x1p-70) return {1, log_x.rounded()};
  const DoubleDouble exponent = log_x.times(y);
  if (std::fabs(exponent.hi + exponent.lo) < 0.25) {
    const double excess = expm1(exponent.hi + exponent.lo);
    return {1 + excess, excess / y};
  }
  const Scaled power = extended_exp(exponent);
  const DoubleDouble value = scaled(power.mantissa, power_of_two(power.exponent));
  return {value.hi, ((value.hi - 1) + value.lo) / y};
}

// A_0 = scale a_term and D_0 = scale d_term.
struct FirstTerms {
  Bounded scale;
  double a_term, d_term, d_error;
};

FirstTerms first_terms(const Point& point, const ShortLog& log_x) {
  // We start where the middle is from 3/4 to 7/4, with B_0 / A_0 = 1 + gap h.
  const double gap = point.gap;
  const int rise = static_cast<int>(nearest_integer(point.middle() - 1.25));
  const Secant ends = reciprocal_gamma(shifted<double>(point.a, -rise - 1),  //
                                       shifted<double>(point.c, -rise - 1));
  const Secant centre = reciprocal_gamma(-gap, gap);
  const Secant power = power_from_zero(log_x, gap);
  const double by_ends = -ends.slope / ends.value;
  const double by_centre = 2 * centre.slope / centre.value;
  const double by_gammas = by_ends + by_centre + gap * by_ends * by_centre;
  DoubleDouble h = exact_sum(power.slope, by_gammas * power.value);
  double h_error = kRoundoff * (4 * std::fabs(power.slope) + 14 * power.value);

  const double reciprocal = centre.value + 2 * gap * centre.slope;  // 1 / Gamma(1 + gap)
  if (rise <= 0) {
    const Bounded scale = times({1, 0}, {ends.value / reciprocal, 0}, 12 * kRoundoff);
    h_error += std::fabs(h.lo);
    if (rise == 0) return {scale, 1, -h.hi, h_error};
    const double carried = point.c.hi * h.hi;
    const double error = point.c.hi * h_error + kRoundoff * (3 * std::fabs(carried) + 1);
    return {scale, point.a.hi, 1 - carried, error};
  }
  for (int k = -rise; k < 0; ++k) {
    const double inverse = 1 / shifted<double>(point.c, k);
    const double step = inverse + (gap * inverse) * h.hi;
    const DoubleDouble sum = exact_sum(h.hi, step);
    h_error += (gap * inverse) * h_error + kRoundoff * 4 * std::fabs(step) +
               std::fabs(gap * inverse) * (kRoundoff * 2 * std::fabs(h.hi) + std::fabs(h.lo));
    h = {sum.hi, h.lo + sum.lo};
  }
  const Bounded scale = times_gamma_ratio({1, 0}, {0, reciprocal}, gamma_parts(point.a));
  return {scale, 1, -(h.hi + h.lo), h_error + kRoundoff * std::fabs(h.hi)};
}

}  // namespace

// The value beside is the sum of A_k - k D_k.
Seed seed_by_series(const Point& point, const Argument& argument) {
  auto [scale, a_term, d_term, d_error] = first_terms(point, argument.log);
  if (argument.power != 0) scale = times_power(scale, argument.log, argument.power);
  const double x = argument.x;
  const double a = point.a.hi;
  const double c = point.c.hi;
  double here = d_term;
  double beside = a_term;
  double here_error = d_error;
  double beside_error = kRoundoff * a_term + 0x1p-1000;
  for (double k = 0;; k += 1) {
    const double next = k + 1;
    const double below = next - point.gap;
    const double above = next + point.gap;
    const double common = x / (next * below * above);
    const double carry = (a + k) * below * common;
    const double feed = common * a_term;
    d_error = carry * (d_error + 10 * kRoundoff * std::fabs(d_term)) +
              feed * (a + c + k + 0.5) * (10 * kRoundoff * next);
    d_term = carry * d_term + (a + c + (k - 1)) * feed;
    a_term *= (c + k) * above * common;

    const double weighted = next * std::fabs(d_term);
    here += d_term;
    beside += a_term - next * d_term;
    here_error += d_error + kRoundoff * std::fabs(here);
    beside_error +=
        next * d_error + kRoundoff * (12 * next * a_term + 2 * weighted + std::fabs(beside));
    const double last = a_term + weighted;  // by now more than all the terms to come
    if (!(last > 0x1p-54 * std::min(std::fabs(here), std::fabs(beside)))) {
      return {scale, here, here_error + last, beside, beside_error + last};
    }
  }
}

}  // namespace gilbert::math
