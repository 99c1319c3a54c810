// The functions g(N) whose means are estimated.
//
// Lengths here are scaled so that x^2 seeds, on average, decide whether a ray reaches x. Given N,
// the square of the length is then a gamma variate of shape N.
//
// A *quantity* has four members. The last two say what samples that a run lacks could do:
//
//   next()         g(1) at the first call, then g(2), and so on
//   is_settled()   whether all further values equal the last, so that a sum can stop early
//   onward(n)      a bound on the mean of |g(N) - g(n)| over the rays with N >= n
//   gap_effect(n)  a generous size of g(N_open) - g(N), for a sample whose gap reaches past n
#pragma once

#include <cstdint>

#include "gilbert/model.hpp"
#include "sampling/poisson_terms.hpp"

namespace gilbert::sampling {

// However far a ray has come, the rest of its way is no longer than an exponential variate with
// this mean.
double tail_scale(Model model, const Process& process);

// L^order, for an order from 1 to 32.
class Power {
 public:
  Power(std::uint32_t order, double tail_scale);

  double next() {
    if (n_ > 0) value_ *= (n_ + order_ / 2.0) / n_;
    n_ += 1;
    return value_;
  }
  static bool is_settled() { return false; }
  double onward(double n) const { return tail_scale_ * slope_beyond(n); }
  double gap_effect(double n) const;

 private:
  double slope_beyond(double n) const;

  std::uint32_t order_;
  double tail_scale_;
  double n_ = 0;
  double value_;  // Gamma(n + order/2) / Gamma(n)
};

enum class Curve { pdf, cdf, survival };

// The bounds of a quantity that is one curve at x, of the length of a ray or of a line. For a line,
// g(N) is the curve given the first ray's N.
struct CurveBounds {
  double onward(double n) const;
  double gap_effect(double n) const;

  Curve curve;
  double x;
  double tail_scale;
  bool of_line = false;
};

// One curve of a ray's length. The ray passes x if the stopping set there has fewer than N seeds.
class RayCurve : public CurveBounds {
 public:
  explicit RayCurve(const CurveBounds& bounds);

  double next();
  bool is_settled() const { return seeds_.is_spent(); }

 private:
  PoissonTerms seeds_;
  double sum_ = 0;  // the cdf or the survival, as it stands
};

}  // namespace gilbert::sampling
