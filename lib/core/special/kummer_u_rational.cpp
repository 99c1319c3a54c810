// U for moderate x, by Luke's rational approximations. R_n is the mean of the partial sums of the
// divergent expansion of x^c H(a, c), weighted by the terms of
// B_n = 2F2(-n, n + 1; a + 1, c + 1; -x). It is within about exp(-4.5 (n^2 x)^(1/3)) of the limit.
#include "base/square_root.hpp"
#include "special/kummer.hpp"
#include "special/pair.hpp"

namespace gilbert::math {
namespace {

// B_n and B_n R_n obey one recurrence of four terms. We carry the changes in R_n, whose rounding
// errors shrink as they do. The lanes are the seed's two values.
struct Rationals {
  Pair a, c, twice_x;
  Pair n{1, 1};
  Pair older = (a + 1) * (c + 1);  // B_(n-2), B_(n-1) and B_n, up to a common factor
  Pair old = older;
  Pair last = old + twice_x;
  Pair change = -2 * a * c / last;
  Pair change_before{2, 2};  // B_-1 = 1 and R_-1 = -1 extend the recurrence to its first step
  Pair sum = change;
  Pair weighted_changes = sizes_of(change);

  void advance() {
    const Pair odd_before = n + (n - 1);
    const Pair odd = odd_before + 2;
    const Pair third = ((n - 1) - a) * ((n - 1) - c) * (odd / odd_before);
    const Pair shared = odd * (n + n);
    const Pair push = odd * twice_x;
    n += 1;
    const Pair lead = (a + n) * (c + n);
    const Pair from_last = ((shared + push) - third) * last;
    const Pair from_older = third * older;
    const Pair from_earlier = ((lead - shared) + push) * old + from_older;
    older = lead * old;
    old = lead * last;
    last = from_last + from_earlier;

    const Pair next = (from_earlier * change + from_older * change_before) * (-1 / last);
    change_before = change;
    change = next;
    sum += change;
    weighted_changes += n * sizes_of(change);
  }

  // The changes more than halve with each step, but oscillate, so one alone may be small by chance.
  Pair remainder() const { return 8 * sizes_of(change) + sizes_of(change_before); }
};

}  // namespace

Seed seed_by_rationals(const Point& point, const Argument& argument) {
  const double x = argument.x;
  const double a = point.a.hi;
  Rationals r{{a, a + 1}, {point.c.hi, point.c.hi}, {2 * x, 2 * x}};
  // Mostly these steps are enough, and the processor can see their end coming.
  for (int steps = static_cast<int>(6.5 + 20 / math::sqrt(x)); steps > 0; --steps) r.advance();
  while (total(r.remainder()) > 0x1p-47) r.advance();

  const Bounded power = times_power({1, 0}, argument.log, -point.c + argument.power);
  const Pair value = 1 + r.sum;
  const Pair error =
      r.remainder() + kRoundoff * (4 * value + r.n * sizes_of(r.sum) + 16 * r.weighted_changes);
  return {power, value[0], error[0], a * value[1], a * error[1]};
}

}  // namespace gilbert::math
