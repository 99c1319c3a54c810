#include "analysis/tail.hpp"

#include <cmath>

#include "gilbert/special.hpp"
#include "run/run.hpp"
#include "sampling/poisson_terms.hpp"
#include "special/elementary.hpp"

namespace gilbert::analysis {
namespace {

// The mean of a [L > x] + b max(L - x, 0), with x^2 the mean number of seeds. Given N, it is a sum
// over n < N of the Poisson chance of n seeds at x, and of that chance's integral beyond x.
Estimate expect_beyond(const sampling::Estimator& estimator, double x, double a, double b) {
  sampling::PoissonTerms seeds(x * x);
  double integral = math::kSqrtPi / 2 * erfc(x);
  double n = 0;
  double sum = 0;
  return estimator.expect([&] {
    const double chance = seeds.next();
    if (n > 0) integral = integral * (n - 0.5) / n + chance / (2 * x);
    n += 1;
    return sum += a * chance + b * integral;
  });
}

}  // namespace

Tail tail_beyond(const Simulation& simulation, double length) {
  const sampling::Estimator estimator = simulation.handle()->estimator();
  const double root = std::sqrt(estimator.seeds_per_square_length());
  const double x = length * root;
  const double survival = expect_beyond(estimator, x, 1, 0).value;
  const double excess = expect_beyond(estimator, x, 0, 1).value;
  const double rate = survival / excess;
  const double error = expect_beyond(estimator, x, 1, -rate).error / excess;
  return {survival, {rate * root, error * root}};
}

}  // namespace gilbert::analysis
