// U by recurrences: down the diagonal from far above to a seed, and on from the seed to the target.
#include <algorithm>

#include "base/square_root.hpp"
#include "special/kummer.hpp"

namespace gilbert::math {
namespace {

constexpr int kRescaleBits = 256;
constexpr double kRescaleAbove = 0x1p256;

// A multiple of H(a, c) and a H(a + 1, c) at some level above the base. Going down, all is positive
// and H is the growing solution, so an error in the ratio of the two fades (Miller's algorithm).
template <class Real>
struct Walk {
  int level;
  Real here, beside;
  int exponent = 0;

  // Adding k >= 0 cancels nothing, so a double needs no low part.
  static Real parameter(const DoubleDouble& p) { return shifted<Real>(p, 0); }

  Walk down_to(int goal, const Point& base, double x) const {
    Walk walk{goal, here, beside, exponent};
    for (int k = level - 1; k >= goal; --k) {
      const Real between = walk.here * x + walk.beside;
      walk.here = (parameter(base.c) + k + x) * walk.here + walk.beside;
      walk.beside = (parameter(base.a) + k) * between;
      if (leading(walk.here) > kRescaleAbove) {
        walk = {goal, scaled(walk.here, 1 / kRescaleAbove), scaled(walk.beside, 1 / kRescaleAbove),
                walk.exponent + kRescaleBits};
      }
    }
    return walk;
  }
};

// A step multiplies the ratio's error by at most exp(-4 asinh(sqrt(x / 4a))). This many of them,
// ending at a, come to less than e^-fade.
int steps_to_fade(double a, double fade, double x) {
  const double reach = fade / (4 * math::sqrt(x));
  return static_cast<int>(reach * (2 * math::sqrt(a + 1) + reach) + 4);
}

// A step adds 10 units to the ratio's error, and about sqrt(a / x) / 2 steps count.
double ratio_error(double a, double x) { return 10 * kRoundoff * (2 + math::sqrt(a / x)); }

// Arrives with the ratio's relative error below ratio_error(base.a + level, x).
Walk<double> walk_to(int level, const Point& base, double x) {
  const int top = level + steps_to_fade(base.a.hi + level, 31, x);
  // The ratio obeys a Riccati equation, which this solves to within a hundredth.
  const double shift = x - base.gap - 0.5;
  const double ratio = (math::sqrt(shift * shift + 4 * (base.a.hi + top) * x) - shift) / 2;
  return Walk<double>{top, 1, ratio}.down_to(level, base, x);
}

Bounded value_here(const Seed& seed) { return seed.scale * Bounded{seed.here, seed.here_error}; }

// A size in 16 bits, rounded up.
std::uint16_t pack(double size) { return static_cast<std::uint16_t>((to_bits(size) >> 47) + 1); }
double unpack(std::uint16_t size) { return from_bits(std::uint64_t{size} << 47); }

// Runs a recurrence next = near current + far previous, and notes the size of each step.
template <class Real>
struct Forward {
  Real previous, current;
  std::uint16_t* sizes;

  // The first part comes with the given number of roundings, and the second with up to 4.
  void add(Real from_current, double roundings, Real from_previous) {
    previous = current;
    current = from_current + from_previous;
    *sizes++ =
        pack((roundings + 1) * size_of(from_current) + (5 * size_of(from_previous) + 0x1p-900));
  }
};

// Undoes those steps, finding how much the result depends on the values at each.
struct Backward {
  const std::uint16_t* sizes;
  double on_previous = 0;
  double on_current = 1;
  double weighted_sizes = 0;

  void undo(double near, double far) {
    weighted_sizes += std::fabs(on_current) * unpack(*--sizes);
    const double through_far = far * on_current;
    on_current = near * on_current + on_previous;
    on_previous = through_far;
  }
};

}  // namespace

Seed seed_by_recurrence(const Seed& at_base, const Point& base, int level, double x) {
  const Walk<double> kept = walk_to(level, base, x);
  const Walk<double> bottom = kept.down_to(0, base, x);
  const Scaled decay{kept.here / bottom.here, kept.exponent - bottom.exponent};
  const double ratio = kept.beside / kept.here;
  const double error = ratio_error(base.a.hi + level, x);
  return {times(value_here(at_base), decay, error + 8 * kRoundoff * level), 1, 0, ratio,
          ratio * error};
}

Seed refined(const Seed& seed, const Point& base, double x) {
  constexpr double kFade = 8;
  constexpr double kFaded = 3.4e-4;  // e^-kFade
  const Walk<double> rough = walk_to(steps_to_fade(base.a.hi, kFade, x), base, x);
  const auto fine = Walk<DoubleDouble>{rough.level, rough.here, rough.beside}.down_to(0, base, x);
  const DoubleDouble ratio = fine.beside / fine.here;
  return {value_here(seed), 1, 0, ratio, ratio.hi * kFaded * ratio_error(rough.level, x)};
}

// The value beside has two forms, of which one has positive terms only.
Bounded cross(const Seed& seed, const Point& start, int across, double x) {
  if (across == 0) return value_here(seed);
  double here = seed.here;
  double beside = seed.beside.hi;
  int exponent = 0;
  for (int j = 1; j <= across; ++j) {
    const double c = shifted<double>(start.c, -j);
    const double next = x * here + beside;
    beside = c > 0 ? (start.gap + j) * next + c * x * here : start.a.hi * next - c * beside;
    here = next;
    if (here > kRescaleAbove) {
      here /= kRescaleAbove;
      beside /= kRescaleAbove;
      exponent += kRescaleBits;
    }
  }
  const double inherited =
      std::max(seed.here_error / std::fabs(seed.here), seed.beside_error / size_of(seed.beside));
  return seed.scale *
         Bounded{here, std::fabs(here) * (inherited + 7 * kRoundoff * across), exponent};
}

// The values may oscillate, where adding up sizes would overstate the error by many orders. So each
// step's rounding error is weighed by its true effect on the result.
template <class Real>
Bounded descend(const Seed& seed, const Point& base, int down, int across, double x) {
  std::uint16_t sizes[kMaxDescent];
  Forward<Real> values{shifted<Real>(seed.beside, 0), seed.here, sizes};
  for (int j = 1; j <= down; ++j) {
    values.add(values.current * x, 1,
               j == 1 ? values.previous : shifted<Real>(base.a, 1 - j) * values.previous);
    values.add(values.current, 0, shifted<Real>(base.c, -j) * values.previous);
  }
  for (int j = 0; j < across; ++j) {
    const Real near = j == 0 ? x : Real(base.gap) + j + x;
    const Real far = j == 0 ? shifted<Real>(base.a, -down) : shifted<Real>(base.c, -down - j) * x;
    values.add(near * values.current, 3, far * values.previous);
  }

  Backward weights{values.sizes};
  for (int j = across - 1; j > 0; --j) {
    weights.undo(base.gap + j + x, shifted<double>(base.c, -down - j) * x);
  }
  if (across > 0) weights.undo(x, shifted<double>(base.a, -down));
  for (int j = down; j > 0; --j) {
    weights.undo(1, shifted<double>(base.c, -j));
    weights.undo(x, j == 1 ? 1 : shifted<double>(base.a, 1 - j));
  }
  const double value = leading(values.current);
  const double inherited = std::fabs(weights.on_current) * seed.here_error +
                           std::fabs(weights.on_previous) * seed.beside_error;
  const double rounding = kUnit<Real> * weights.weighted_sizes;
  return seed.scale * Bounded{value, inherited + rounding + size_of(values.current - value)};
}

template Bounded descend<double>(const Seed&, const Point&, int, int, double);
template Bounded descend<DoubleDouble>(const Seed&, const Point&, int, int, double);

}  // namespace gilbert::math
