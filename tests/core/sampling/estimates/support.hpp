// Many estimates of one run, beside their true values, and how often they miss.
#pragma once

#include <cstdint>
#include <functional>
#include <random>
#include <string>
#include <vector>

#include "analysis/drawn.hpp"
#include "sampling/tally.hpp"

namespace gilbert::test {

struct Reading {
  std::string name;
  Estimate estimate;
};
using Readings = std::vector<Reading>;

// Which estimates to read. The mean comes first, and the observed mean second.
struct Plan {
  std::vector<std::uint32_t> orders;
  std::vector<std::size_t> coefficients;
  std::vector<double> lengths;
  std::vector<double> levels;
  std::vector<double> line_lengths;
  std::vector<double> line_levels;
};

// From the shortest lengths to far beyond the reach of any run. Lines and quantiles cost more.
Plan plan_for(const SimulationParams& params, double mean, bool with_lines_and_quantiles);

Readings read_all(const Simulation& simulation, const Plan& plan);
Readings exact_half_readings(const Process& process, const Plan& plan);

// Element n is h_n, until that is below 1e-20.
std::vector<double> exact_half_coefficients(const Process& process);

// How many of `samples` have each N, at index N - 1, where h_n is the chance that N > n.
std::vector<std::uint64_t> draw_counts(const std::vector<double>& h, std::uint64_t samples,
                                       std::mt19937_64& random);
// Adds such counts to a simulation as if it had drawn them.
void add_counts(const Simulation& simulation, const std::vector<std::uint64_t>& counts);

// Checks that each estimate has a finite error, and is within five of them in 99 % of all runs and
// in 96 % of those of each size. An estimate that misses in 0.3 % of runs, the most that the rules
// allow, fails with a chance of 1e-3 in 1,000 runs. Most miss far less often.
void check_coverage(const Readings& truth, const std::vector<std::uint64_t>& sizes, int runs,
                    const std::function<Readings(std::uint64_t samples, std::uint64_t seed)>& run);

inline SimulationParams params_of(Model model, double q, std::uint32_t max_seeds = 0,
                                  std::uint64_t seed = 1) {
  return {model, {q}, seed, max_seeds};
}

inline double errors_off(Estimate estimate, Estimate truth) {
  return std::fabs(estimate.value - truth.value) / std::hypot(estimate.error, truth.error);
}

}  // namespace gilbert::test
