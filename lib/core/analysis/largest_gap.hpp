// Where a simulated distribution is furthest from a law, and how significant that is. A law has
// at(length), as Distribution does. Little is inlined, since a simulated point takes most of a
// board's stack.
#pragma once

#include <algorithm>
#include <cmath>

#include "base/root_finding.hpp"
#include "gilbert/analysis.hpp"
#include "gilbert/special.hpp"
#include "run/run.hpp"
#include "special/elementary.hpp"

namespace gilbert::analysis {

// The gaps are first sought on a grid that spans four means. A simulated point is dear when q is
// near 1, so the laws share it.
inline constexpr int kGapGridPoints = 64;

inline double gap_grid_step(double mean) { return 4 * mean / kGapGridPoints; }

// The caller has checked the simulation's memory, which can take longer than a point does.
[[gnu::noinline]] inline SimulatedPoint point_of(const Simulation& simulation, double length) {
  return simulation.handle()->estimator().distribution(length);
}

// Returns the slope of the gap. A gap_length of 0 means that the result has no gap yet.
template <class Law>
[[gnu::noinline]] double keep_larger_gap(const Law& law, double length,
                                         const SimulatedPoint& simulated, Approximation& result) {
  const DistributionPoint point = *law.at(length);
  const double gap = simulated.cdf.value - point.cdf;
  if (result.gap_length == 0 || std::fabs(gap) > std::fabs(result.gap.value)) {
    result.gap = {gap, simulated.cdf.error};
    result.gap_length = length;
  }
  return simulated.pdf.value - point.pdf;
}

// The gap peaks where the densities cross, which the secant method finds from the grid's best.
class CrossingSearch {
 public:
  CrossingSearch(double start, double step)
      : search_(std::max(start - step, step / 1000), start + step, start) {}

  double length() const { return search_.x(); }

  // Takes the slope of the gap at length(). False once the search is over.
  [[gnu::noinline]] bool advise(double slope, bool positive_gap) {
    constexpr int kMostProbes = 10;
    const double next = length() - slope * (length() - last_length_) / (slope - last_slope_);
    last_length_ = length();
    last_slope_ = slope;
    return search_.advise((slope > 0) != positive_gap, next) && ++probes_ < kMostProbes;
  }

 private:
  RootSearch search_;
  double last_length_ = 0;
  double last_slope_ = math::kNaN;
  int probes_ = 0;
};

// The curves are smooth on the grid's scale, so the chance of so large a gap anywhere is at most
// the sum of its chances at the grid's points.
[[gnu::noinline]] inline void set_gap_chance(Approximation& result) {
  const double errors = result.gap.value == 0 ? 0 : std::fabs(result.gap.value) / result.gap.error;
  result.gap_chance = std::min(1.0, kGapGridPoints * erfc(errors / math::kSqrt2));
}

// Sets each result's gap to the largest on the grid.
template <class Law>
[[gnu::noinline]] void scan_gaps(const Simulation& simulation, double step, const Law* laws,
                                 Span<Approximation* const> results) {
  for (Approximation* result : results) result->gap_length = 0;
  for (int i = 1; i <= kGapGridPoints; ++i) {
    const SimulatedPoint simulated = point_of(simulation, i * step);
    for (std::size_t k = 0; k < results.size(); ++k) {
      keep_larger_gap(laws[k], i * step, simulated, *results[k]);
    }
  }
}

// Moves the gap to its peak with at most 10 more points, and sets its chance.
template <class Law>
[[gnu::noinline]] void refine_gap(const Simulation& simulation, double step, const Law& law,
                                  Approximation& result) {
  for (CrossingSearch search(result.gap_length, step);;) {
    const double slope =
        keep_larger_gap(law, search.length(), point_of(simulation, search.length()), result);
    if (!search.advise(slope, result.gap.value > 0)) return set_gap_chance(result);
  }
}

}  // namespace gilbert::analysis
