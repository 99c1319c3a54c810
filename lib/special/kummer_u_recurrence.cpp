// U by recurrences: down the diagonal from far above to a seed, and on from the seed to the target.
#include <algorithm>

#include "special/kummer.hpp"

namespace gilbert::math {
namespace {

// A multiple of H(a, c) and a H(a + 1, c) at some level above the base. Going down, all is positive
// and H is the growing solution, so an error in the ratio of the two fades (Miller's algorithm).
template <class Real>
struct Walk {
  int level;
  Real here, beside;
  double ratio_error;  // relative
  int exponent = 0;

  // Returns the power of two by which the values were scaled to keep them in range.
  double step_down(const Diagonal& base, double x) {
    --level;
    const Real between = here * x + beside;
    const Real carried = shifted<Real>(base.c, level) * here;
    here = between + carried;
    const double damping = leading(carried) / (leading(between) * leading(here));
    ratio_error = damping * leading(beside) * ratio_error +
                  kUnit<Real> * (5 * damping * leading(between) + 4);
    beside = shifted<Real>(base.a, level) * between;
    if (leading(here) < 0x1p256) return 1;
    here = scaled(here, 0x1p-256);
    beside = scaled(beside, 0x1p-256);
    exponent += 256;
    return 0x1p-256;
  }
};

// The level from which an error has faded by e^-fade on reaching `level`.
int level_to_fade(int level, double fade, double x) {
  const double root = std::sqrt(level + 1.0) + fade / (4 * std::sqrt(x));
  return static_cast<int>(root * root + fade / 8);
}

// Starts from the ratio that a step would leave unchanged, which is well within a factor of 2.
Walk<double> start_walk(int level, double x) {
  return {level, 1, 2 * level / (1 + std::sqrt(1 + 4 * level / x)), 1};
}

// Scales by the sum of (a)_k (c)_k / k! H(a + k, c + k), which is x^-c.
Seed normalised_by_sum(const Diagonal& base, int level, double x) {
  const int terms = static_cast<int>(10 + 44 / std::sqrt(x) + 290 / x);
  Walk<double> walk = start_walk(std::max(terms, level_to_fade(level, 37, x)), x);
  Walk<double> kept = walk;
  double sum = 0;
  double last_term = 0;
  while (walk.level > 0) {
    if (walk.level == terms) sum = last_term = walk.here;
    const double rescale = walk.step_down(base, x);
    const double k = walk.level;
    const double weight = (base.a.hi + k) * (base.c.hi + k) / (k + 1) * rescale;
    sum = walk.here + weight * sum;
    last_term *= weight;
    if (walk.level == level) kept = walk;
  }
  // The mean k of the terms is below a c / x, and the last ones fall by 1 - sqrt(x / k) each.
  const double truncation = 4 * (1 + std::sqrt(terms / x)) * last_term / sum;
  const double rounding = kRoundoff * (4 + 40 * base.a.hi * base.c.hi / x + 8 * level);
  const double value = kept.here / sum;
  const double error = value * (truncation + rounding + (level > 0 ? kept.ratio_error : 0));
  const double ratio = kept.beside / kept.here;
  return {times_power({value, error, kept.exponent - walk.exponent}, x, -base.c), 1, 0, ratio,
          ratio * (kept.ratio_error + kRoundoff)};
}

Bounded value_here(const Seed& seed) {
  return times(seed.scale, {seed.here, 0}, seed.here_error / std::fabs(seed.here));
}

// Scales by the power series at the base, for an x at which the sum would be long.
Seed normalised_by_series(const Diagonal& base, int level, double x) {
  Walk<double> walk = start_walk(level_to_fade(level, 35, x), x);
  while (walk.level > level) walk.step_down(base, x);
  const Walk<double> kept = walk;
  while (walk.level > 0) walk.step_down(base, x);
  const Scaled decay{kept.here / walk.here, kept.exponent - walk.exponent};
  const double ratio = kept.beside / kept.here;
  return {
      times(value_here(seed_by_series(base, x)), decay, kept.ratio_error + 8 * kRoundoff * level),
      1, 0, ratio, ratio * (kept.ratio_error + kRoundoff)};
}

// The steps from a seed to the target, each as next = near current + far previous.
struct Path {
  Diagonal start;
  int down;
  double x;

  template <class Real>
  struct Step {
    Real near, far;
  };

  template <class Real>
  Step<Real> step(int index) const {
    if (index > 2 * down) {
      const int across = index - 2 * down;
      return {Real(start.gap) + across + x, shifted<Real>(start.c, -down - across) * x};
    }
    const int lowered = (index + 1) / 2;
    if (index % 2 == 1) return {1, shifted<Real>(start.c, -lowered)};
    return {x, index == 0 ? 1 : shifted<Real>(start.a, -lowered)};
  }
};

// A size in 16 bits, rounded up.
std::uint16_t pack(double size) { return static_cast<std::uint16_t>((to_bits(size) >> 47) + 1); }
double unpack(std::uint16_t size) { return from_bits(std::uint64_t{size} << 47); }

}  // namespace

Seed seed_by_recurrence(const Diagonal& point, double x) {
  const int level = point.level();
  const Diagonal base = point.moved(-level);
  return suits_series(base, x) ? normalised_by_series(base, level, x)
                               : normalised_by_sum(base, level, x);
}

Seed refined(const Seed& seed, const Diagonal& base, double x) {
  const int handover = level_to_fade(0, 8, x);
  Walk<double> rough = start_walk(level_to_fade(handover, 35, x), x);
  while (rough.level > handover) rough.step_down(base, x);
  Walk<DoubleDouble> fine{handover, rough.here, rough.beside, rough.ratio_error};
  while (fine.level > 0) fine.step_down(base, x);
  const DoubleDouble ratio = fine.beside / fine.here;
  return {value_here(seed), 1, 0, ratio, ratio.hi * (fine.ratio_error + 0x1p-100)};
}

// The values may oscillate, where adding up sizes would overstate the error by many orders. So a
// second pass, backward, finds how much the result depends on each step, and weighs that step's
// rounding error by it.
template <class Real>
Bounded descend(const Seed& seed, const Diagonal& start, int down, int across, double x) {
  const Path path{start, down, x};
  const int steps = 2 * down + across;
  std::uint16_t step_sizes[kMaxDescent];
  Real previous = shifted<Real>(seed.beside, 0);
  Real current = seed.here;
  for (int i = 0; i < steps; ++i) {
    const auto [near, far] = path.step<Real>(i);
    const Real from_current = near * current;
    const Real from_previous = far * previous;
    previous = current;
    current = from_current + from_previous;
    step_sizes[i] = pack(size_of(from_current) + size_of(from_previous) + 0x1p-900);
  }

  double on_current = 1;
  double on_previous = 0;
  double rounding = 0;
  for (int i = steps - 1; i >= 0; --i) {
    const auto [near, far] = path.step<double>(i);
    rounding += std::fabs(on_current) * unpack(step_sizes[i]);
    const double through_far = far * on_current;
    on_current = near * on_current + on_previous;
    on_previous = through_far;
  }
  const double value = leading(current);
  const double error = 5 * kUnit<Real> * rounding + std::fabs(on_current) * seed.here_error +
                       std::fabs(on_previous) * seed.beside_error + size_of(current - value);
  return times({value, error}, {seed.scale.value, seed.scale.exponent},
               seed.scale.error / std::fabs(seed.scale.value));
}

template Bounded descend<double>(const Seed&, const Diagonal&, int, int, double);
template Bounded descend<DoubleDouble>(const Seed&, const Diagonal&, int, int, double);

}  // namespace gilbert::math
