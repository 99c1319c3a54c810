// Kummer's U: the choice of method, the polynomials, and the expansion for large x.
#include <algorithm>

#include "gilbert/special.hpp"
#include "special/gamma.hpp"
#include "special/kummer.hpp"

namespace gilbert {
namespace math {
namespace {

// U(-n, b, x) = (-1)^n (b)_n M(-n, b, x). If b is whole, it must be above 0 or at most -n.
Bounded polynomial_u(double n, const DoubleDouble& b, double x) {
  if (n > kMaxParameter) return {};
  Scaled factor{1, 0};
  for (int k = 0; k < n; ++k) {
    double& product = factor.mantissa.hi;
    product *= -shifted<double>(b, k);
    if (std::fabs(product) > 0x1p100 || std::fabs(product) < 0x1p-100) {
      const int exponent = std::min(binary_exponent(product), 1022);
      factor = {product * power_of_two(-exponent), factor.exponent + exponent};
    }
  }
  return times(bounded_kummer_m(-n, b, x), factor, 3 * n * kRoundoff);
}

// U where a or c is 0, -1, ...: a polynomial, or x^(1-b) times one. If both are, the one nearer to
// 0 ends the series.
Bounded terminating_u(double a, double b, const DoubleDouble& c, double x) {
  if (is_gamma_pole(a) && !(is_gamma_pole(c) && b < 1)) return polynomial_u(-a, b, x);
  const double sign = x < 0 ? -cos_pi(b) : 1;
  return times_power(times(polynomial_u(-c.hi, exact_sum(2, -b), x), {sign, 0}, 0),
                     short_log(std::fabs(x)), exact_sum(1, -b));
}

// x^-a times the sum of (a)_k (c)_k / (k! (-x)^k). Once a + k and c + k are positive, the remainder
// is below the first term left out. Until then it is enough that the terms keep halving.
Bounded expansion_of_u(double a, const DoubleDouble& c, double x) {
  const double least_x = std::max({8.0, 36 + 0.9 * (a + c.hi), 34 + 2 * (a + c.hi)});
  if (x < least_x || a * c.hi > 2 * x) return {};  // it would diverge too soon, or cancel
  const ShortLog log_x = short_log(x);             // its latency hides behind the series
  return times_power(divergent_series(a, c, -x, 1), log_x, -a);
}

// A seed at level 0 or above.
Seed seed_at(const Point& point, const Argument& argument) {
  const auto suits_series = [&](const Point& p) {
    return argument.x * (p.middle() + 0.5) < 0.9 && p.gap <= 0.5;
  };
  if (suits_series(point)) return seed_by_series(point, argument);
  const int level = point.level();
  if (level <= 0 || (argument.x > 0.25 && (point.a.hi + 1) * point.c.hi < 4 + 5 * argument.x)) {
    return seed_by_rationals(point, argument);
  }
  const Point base = point.moved(-level);
  const Seed at_base =
      suits_series(base) ? seed_by_series(base, argument) : seed_by_rationals(base, argument);
  return seed_by_recurrence(at_base, base, level, argument.x);
}

// The way to H: a seed at `start`, then steps down the diagonal, then steps across it.
struct Route {
  Point start;
  int down, across;
};

// When x is large enough for the rationals to work away from the diagonal, the route starts as near
// to the target as c >= 0 allows.
Route route_to(double a, double b, const DoubleDouble& c, double x) {
  const double whole = nearest_integer(b);
  const int across = static_cast<int>(std::fabs(whole - 1));
  const Point point = whole < 1 ? Point{c, exact_sum(a, across), whole - b}
                                : Point{a, exact_sum(a, whole - b), b - whole};
  const int level = point.level();
  if (level < 0) return {point.moved(-level), -level, across};
  const int skipped = std::min(across, level);
  if (x < 2 + skipped / 2.0) return {point, 0, across};
  return {{point.a, point.c - skipped, point.gap + skipped}, 0, across - skipped};
}

Bounded by_descent(const Seed& seed, const Route& route, double x) {
  constexpr double kLeastRefinable = 1.0 / 64;  // refining takes 100 / x steps
  const auto& [base, down, across] = route;
  Bounded result = descend<double>(seed, base, down, across, x);
  if (result.within(kErrorGoal)) return result;
  result = descend<DoubleDouble>(seed, base, down, across, x);
  if (result.within(kErrorGoal) || x < kLeastRefinable) return result;
  return descend<DoubleDouble>(refined(seed, base, x), base, down, across, x);
}

Bounded by_recurrences(double a, double b, const DoubleDouble& c, double x) {
  if (std::max(std::fabs(a), std::fabs(b)) > kMaxParameter) return {};
  const Route route = route_to(a, b, c, x);
  if (route.down > 0 && 2 * route.down + route.across > kMaxDescent) return {};
  const Seed seed = seed_at(route.start, {x, short_log(x), b <= 0.5 ? 0 : 1 - b});
  return route.down > 0 ? by_descent(seed, route, x) : cross(seed, route.start, route.across, x);
}

// The limit from above.
Result<Estimate> u_at_zero(double a, double b, const DoubleDouble& c) {
  if (b < 1 && is_gamma_pole(c)) return Estimate{0, 0};
  if (is_gamma_pole(a)) return conclude(polynomial_u(-a, b, 0));
  if (b >= 1) return failure(GILBERT_POLE, gamma_sign(a) * kInfinity);
  if (std::max(1 - b, size_of(c)) > kMaxGammaArgument) return failure(GILBERT_INACCURATE);
  return conclude(times_gamma_ratio({1, 0}, gamma_parts(exact_sum(1, -b)), gamma_parts(c)));
}

// Whatever is not finite, and x <= 0.
Result<Estimate> u_at_edge(double a, double b, const DoubleDouble& c, double x) {
  if (!std::isfinite(a) || !std::isfinite(b) || std::isnan(x)) return failure(GILBERT_DOMAIN);
  if (a == 0) return Estimate{1, 0};
  if (!std::isfinite(c.hi)) return failure(GILBERT_INACCURATE);
  if (x == 0) return u_at_zero(a, b, c);
  const bool is_rational = is_gamma_pole(a) || (is_gamma_pole(c) && is_whole(b));
  if (x < 0 && !is_rational) return failure(GILBERT_DOMAIN);
  if (std::isfinite(x)) return conclude(terminating_u(a, b, c, x));
  if (a > 0) return Estimate{0, 0};
  return failure(GILBERT_OVERFLOW, x > 0 ? x : cos_pi(a) * kInfinity);
}

// For when the expansion has missed the goal.
Bounded by_slower_methods(double a, double b, const DoubleDouble& c, double x, Bounded best) {
  if (is_gamma_pole(a) || is_gamma_pole(c)) {
    const Bounded polynomial = terminating_u(a, b, c, x);
    if (polynomial.within(kErrorGoal) || polynomial.is_root) return polynomial;
    best = better(best, polynomial);
  }
  return better(best, by_recurrences(a, b, c, x));
}

}  // namespace
}  // namespace math

Result<Estimate> kummer_u(double a, double b, double x) {
  const math::DoubleDouble c = math::exact_sum(a, -b) + 1;
  if (!(x > 0 && x < math::kInfinity && std::isfinite(c.hi)) || a == 0)
    return math::u_at_edge(a, b, c, x);
  const math::Bounded expansion = math::expansion_of_u(a, c, x);
  if (expansion.within(math::kErrorGoal)) return math::conclude(expansion);
  return math::conclude(math::by_slower_methods(a, b, c, x, expansion));
}

}  // namespace gilbert
