// What the files of Kummer's functions share.
//
// U has two parameters of equal standing, a and c = a - b + 1: x^a U(a, b, x) is symmetric in them.
// We work with H(a, c) = U(c, c - a + 1, x) = x^(a-c) U(a, a - c + 1, x), which stays moderate at
// small x when a is the larger. Its neighbours obey
//
//   H(a, c - 1) = x H(a, c) + a H(a + 1, c)
//   H(a - 1, c) = H(a, c) + c H(a, c + 1)
//   H(a, c - 1) = (x + a - c) H(a, c) + c x H(a, c + 1)
#pragma once

#include "special/bounded.hpp"

namespace gilbert::math {

// The recurrences and expansions take about as many steps as their parameters are large.
inline constexpr double kMaxParameter = 4096;

// The sum of (p)_k (q)_k / (k! x^k), for either sign of x, if its terms become negligible before
// they diverge. The error includes `remainder_factor` times the last term.
Bounded divergent_series(const DoubleDouble& p, const DoubleDouble& q, double x,
                         double remainder_factor);

// The same in double-doubles, for terms that cancel.
Bounded careful_divergent_series(const DoubleDouble& p, const DoubleDouble& q, double x,
                                 double remainder_factor);

// M for finite arguments, poles excepted, by the methods that need little time, stack and flash.
// They are enough for nearly all |a| and |b| up to 20. gilbert::kummer_m goes on where they fail.
Bounded bounded_kummer_m(const DoubleDouble& a, const DoubleDouble& b, double x);

// The parameters of H. On "the diagonal", |gap| <= 1/2.
struct Point {
  DoubleDouble a, c;
  double gap;  // a - c

  double middle() const { return a.hi - gap / 2; }
  Point moved(double steps) const { return {a + steps, c + steps, gap}; }

  // How many steps above its base this is. At the base the lesser parameter is in [0, 1).
  int level() const {
    const DoubleDouble lesser = gap > 0 ? c : a;
    const double nearest = nearest_integer(lesser.hi);
    return static_cast<int>(nearest) - (shifted<double>(lesser, -nearest) < 0 ? 1 : 0);
  }
};

// The argument, and the power of it that turns H into U. Seeds include that factor.
struct Argument {
  double x;
  ShortLog log;
  double power;
};

// H(a, c) = scale here and a H(a + 1, c) = scale beside, from which all the neighbours follow.
struct Seed {
  Bounded scale;
  double here = 1, here_error = 0;
  DoubleDouble beside = 0;
  double beside_error = 0;
};

// These two give a seed at level 0 or above. The series is for the diagonal, and cancels as x times
// the middle grows. The rationals take 25 / sqrt(x) steps or so, which must be under 60, and cancel
// as a c / x grows.
Seed seed_by_series(const Point& point, const Argument& argument);
Seed seed_by_rationals(const Point& point, const Argument& argument);

// A seed at any level from one at the base, in about (sqrt(level) + 8 / sqrt(x))^2 steps.
Seed seed_by_recurrence(const Seed& at_base, const Point& base, int level, double x);

// A seed at the base, with some three more digits in the ratio of its two values.
Seed refined(const Seed& seed, const Point& base, double x);

// H(a, c - across), from a seed at level 0 or above.
Bounded cross(const Seed& seed, const Point& start, int across, double x);

// H(a - down, c - down - across) for down > 0, in 2 down + across steps: at most kMaxDescent.
inline constexpr int kMaxDescent = 256;
template <class Real>
Bounded descend(const Seed& seed, const Point& base, int down, int across, double x);

}  // namespace gilbert::math
