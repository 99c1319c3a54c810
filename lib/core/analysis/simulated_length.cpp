// The distribution of a ray's or a line's length, from a simulation.
#include <algorithm>
#include <cmath>

#include "base/footprint.hpp"
#include "base/quadrature.hpp"
#include "gilbert/analysis.hpp"
#include "gilbert/special.hpp"
#include "run/run.hpp"
#include "sampling/poisson_terms.hpp"
#include "special/elementary.hpp"
#include "theory/quantile.hpp"

namespace gilbert {
namespace {

// The numbers of seeds that are not negligible where their mean is x^2, with their Poisson chances.
struct LikelySeeds {
  explicit LikelySeeds(double x)
      : mean(x * x),
        n(static_cast<std::size_t>(std::max(mean - 12 * x, 0.0))),
        end(static_cast<std::size_t>(mean + 12 * x + 30)) {
    const auto seeds = static_cast<double>(n);
    chance = math::exp(n == 0 ? -mean : seeds * math::log(mean) - mean - lgamma(seeds + 1));
  }

  void advance() { chance *= mean / static_cast<double>(++n); }

  double mean;
  std::size_t n, end;
  double chance = 0;
};

// A line's curves are means over two independent samples. With the second one averaged out, they
// are means of a function of N, and either sample's error counts once: twice that mean's in all.
//
// Lengths here are scaled so that x^2 is the mean number of seeds.
class SimulatedLine {
 public:
  static std::size_t bytes(std::size_t terms) {
    return Footprint().add<Estimate>(terms + 1).add<double>(terms).bytes();
  }

  SimulatedLine(const sampling::Estimator& estimator, Arena& arena)
      : estimator_(estimator),
        terms_(estimator.largest()),
        h_(arena.allocate<Estimate>(terms_ + 1)),
        given_(arena.allocate<double>(terms_)) {
    estimator.coefficients({h_, terms_ + 1});
  }

  SimulatedPoint at(double length) const {
    const double root = std::sqrt(estimator_.seeds_per_square_length());
    const double x = length * root;
    if (x > 2 * longest_ray()) return {{0, 0}, {1, 0}, {0, 0}};
    Estimate pdf = convolve(x, Curve::pdf);
    pdf = {pdf.value * root, pdf.error * root};
    // Whichever is the smaller is summed itself.
    const bool short_line = length < 2 * estimator_.moment(1)->value;
    const Estimate small = convolve(x, short_line ? Curve::cdf : Curve::survival);
    const Estimate large{1 - small.value, small.error};
    return {pdf, short_line ? small : large, short_line ? large : small};
  }

 private:
  enum class Curve { pdf, cdf, survival };

  // Given N, a ray's length has a standard deviation of 1/2, so its density is 0 by here.
  double longest_ray() const { return std::sqrt(static_cast<double>(terms_)) + 28; }

  double of_ray(double x, Curve curve) const {
    double sum = 0;
    for (LikelySeeds seeds(x); seeds.n < seeds.end; seeds.advance()) {
      const double h = h_[std::min(seeds.n, terms_)].value;  // the last is 0
      const double next = h_[std::min(seeds.n + 1, terms_)].value;
      if (curve == Curve::pdf) {
        sum += seeds.chance * 2 * x * (h - next);
      } else {
        sum += seeds.chance * (curve == Curve::cdf ? 1 - h : h);
      }
    }
    return sum;
  }

  Estimate convolve(double x, Curve curve) const {
    // The line is longer than x also if its first ray is.
    sampling::PoissonTerms chances(x * x);
    double first_is_longer = 0;
    for (std::size_t n = 0; n < terms_; ++n) {
      if (curve == Curve::survival) first_is_longer += chances.next();
      given_[n] = first_is_longer;
    }
    for (Quadrature first(0, x, 2); first.advance();) {
      const double factor = first.weight() * 2 * first.x() * of_ray(x - first.x(), curve);
      for (LikelySeeds seeds(first.x()); seeds.n < std::min(seeds.end, terms_); seeds.advance()) {
        given_[seeds.n] += factor * seeds.chance;
      }
    }
    const Estimate mean = estimator_.expect([next = given_]() mutable { return *next++; });
    return {mean.value, 2 * mean.error};
  }

  const sampling::Estimator& estimator_;
  std::size_t terms_;
  Estimate* h_;
  double* given_;  // the curve's value given that the first ray has N = n + 1
};

}  // namespace

std::size_t simulated_bytes(const Simulation& simulation, LengthOf of) {
  if (of != LengthOf::line || simulation.handle()->tally.samples() == 0) return 0;
  return SimulatedLine::bytes(simulation.handle()->estimator().largest());
}

Result<SimulatedPoint> simulated_at(const Simulation& simulation, LengthOf of, double length,
                                    Arena& arena) {
  if (of == LengthOf::ray) return simulation.distribution(length);
  if (of != LengthOf::line) return GILBERT_BAD_OPTION;
  if (simulation.handle()->tally.samples() == 0) return GILBERT_NO_SAMPLES;
  if (!(length >= 0)) return GILBERT_DOMAIN;
  if (arena.available() < simulated_bytes(simulation, of)) return GILBERT_NO_MEMORY;
  const Arena::Scope scratch(arena);
  return SimulatedLine(simulation.handle()->estimator(), arena).at(length);
}

Result<Estimate> simulated_quantile(const Simulation& simulation, LengthOf of, double level,
                                    Arena& arena) {
  if (const Status status = simulated_at(simulation, of, 0, arena).status(); !status.ok()) {
    return status;
  }
  if (!(level >= 0 && level < 1)) return GILBERT_DOMAIN;
  if (level == 0) return Estimate{0, 0};
  for (theory::QuantileSearch search(level, simulation.mean()->value);;) {
    const SimulatedPoint point = *simulated_at(simulation, of, search.length(), arena);
    if (search.advise({point.pdf.value, point.cdf.value, point.survival.value})) continue;
    return Estimate{search.length(), point.cdf.error / point.pdf.value};
  }
}

}  // namespace gilbert
