#include "analysis/tail.hpp"

#include <cmath>

#include "gilbert/special.hpp"
#include "run/run.hpp"
#include "sampling/poisson_terms.hpp"
#include "special/elementary.hpp"

namespace gilbert::analysis {
namespace {

// The quantity a [L > x] + b max(L - x, 0), in scaled lengths. Given N, it is a sum over n < N of
// the Poisson chance of n seeds at x, and of that chance's integral beyond x.
class PartBeyond {
 public:
  PartBeyond(const sampling::CurveBounds& survival, double a, double b)
      : survival_(survival),
        a_(a),
        b_(b),
        seeds_(survival.x * survival.x),
        integral_(math::kSqrtPi / 2 * erfc(survival.x)) {}

  double next() {
    const double chance = seeds_.next();
    if (n_ > 0) integral_ = integral_ * (n_ - 0.5) / n_ + chance / (2 * survival_.x);
    n_ += 1;
    return sum_ += a_ * chance + b_ * integral_;
  }

  static bool is_settled() { return false; }

  double onward(double n) const {
    const double passing = survival_.onward(n);
    const double sharing_the_rest = survival_.x * survival_.x < n ? 1 : passing;
    return std::fabs(a_) * passing + std::fabs(b_) * survival_.tail_scale * sharing_the_rest;
  }

  static double gap_effect(double /*n*/) { return 0; }  // no control is used

 private:
  sampling::CurveBounds survival_;
  double a_, b_;
  sampling::PoissonTerms seeds_;
  double integral_;
  double n_ = 0;
  double sum_ = 0;
};

}  // namespace

Tail tail_beyond(const Simulation& simulation, double length) {
  // A ratio's error follows from its parts' only while the divisor is known fairly well.
  constexpr double kLargestRelativeError = 0.25;
  const gilbert_simulation& run = *simulation.handle();
  const sampling::Estimator plain(run.tally, run.params, sampling::Estimator::Knowledge::none);
  const sampling::CurveBounds at{sampling::Curve::survival, plain.scaled(length),
                                 plain.tail_scale()};
  const auto mean_of = [&](double a, double b) {
    return plain.sides(PartBeyond(at, a, b), {}).counted.estimate();
  };

  const double survival = mean_of(1, 0).value;
  const Estimate excess = mean_of(0, 1);
  const double rate = survival / excess.value;
  const bool supported = excess.error < kLargestRelativeError * excess.value;
  const double error = supported ? mean_of(1, -rate).error / excess.value : math::kInfinity;
  return {survival, {rate * plain.scale(), error * plain.scale()}};
}

}  // namespace gilbert::analysis
