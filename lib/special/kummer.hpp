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

// M for finite arguments, poles excepted.
Bounded bounded_kummer_m(DoubleDouble a, DoubleDouble b, double x);

// Parameters near the diagonal: a - c = gap, with |gap| <= 1/2.
struct Diagonal {
  DoubleDouble a, c;
  double gap;

  double middle() const { return a.hi - gap / 2; }
  Diagonal moved(double steps) const { return {a + steps, c + steps, gap}; }
  // How many steps above the base this is. The base's middle is in [1/4, 5/4), so a, c >= 0 there.
  int level() const { return static_cast<int>(std::floor(middle() - 0.25)); }
};

// H(a, c) = scale here and a H(a + 1, c) = scale beside, from which all the neighbours follow.
struct Seed {
  Bounded scale;
  double here = 1, here_error = 0;
  DoubleDouble beside = 0;
  double beside_error = 0;
};

// Whether the power series cancels little enough.
inline bool suits_series(const Diagonal& point, double x) {
  return x * (point.middle() + 0.5) < 1.5;
}

// By the power series, at level 0 or above.
Seed seed_by_series(const Diagonal& point, double x);

// By backward recurrence, at level 0 or above, in about 100 / x to 400 / x steps.
Seed seed_by_recurrence(const Diagonal& point, double x);

// A seed at the base, with some three more digits in the ratio of its two values.
Seed refined(const Seed& seed, const Diagonal& base, double x);

// H(a - down, c - down - across), in 2 down + across steps, of which there may be kMaxDescent.
inline constexpr int kMaxDescent = 256;
template <class Real>
Bounded descend(const Seed& seed, const Diagonal& start, int down, int across, double x);

}  // namespace gilbert::math
