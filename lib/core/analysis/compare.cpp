// A simulation beside the half model and the mean field.
#include "analysis/compare.hpp"

#include <algorithm>
#include <cmath>
#include <new>

#include "analysis/tail.hpp"
#include "analysis/taylor.hpp"
#include "base/quadrature.hpp"
#include "gilbert/special.hpp"
#include "run/run.hpp"
#include "special/elementary.hpp"
#include "theory/hermite.hpp"
#include "theory/mean_field.hpp"

namespace gilbert {
namespace {

DistributionParams approximation_of(const Simulation& simulation, DistributionMethod method) {
  const SimulationParams& params = simulation.handle()->params;
  return {theory::equivalent_half_process(params.model, params.process), Model::half, method};
}

// A grid finds the peak, and then the lengths close in on where the densities cross.
void find_largest_gap(const Simulation& simulation, const Distribution& law,
                      Approximation& result) {
  constexpr int kGridPoints = 64;
  constexpr int kHalvings = 24;
  bool widening = false;
  const auto gap_at = [&](double length) {
    const SimulatedPoint simulated = *simulation.distribution(length);
    const DistributionPoint point = *law.at(length);
    const double gap = simulated.cdf.value - point.cdf;
    widening = (simulated.pdf.value > point.pdf) == (gap > 0);
    return Estimate{gap, simulated.cdf.error};
  };

  double step = 4 * result.mean / kGridPoints;
  double largest = -1;
  for (int i = 1; i <= kGridPoints; ++i) {
    const double gap = std::fabs(gap_at(i * step).value);
    if (gap <= largest) continue;
    largest = gap;
    result.gap_length = i * step;
  }
  result.gap = gap_at(result.gap_length);
  for (int i = 0; i < kHalvings; ++i) {
    step /= 2;
    result.gap_length += widening ? step : -step;
    result.gap = gap_at(result.gap_length);
  }
  // The curves are smooth on the grid's scale, so Bonferroni's bound for the grid covers the
  // search.
  const double errors = std::fabs(result.gap.value) / result.gap.error;
  result.gap_chance = std::min(1.0, kGridPoints * erfc(errors / math::kSqrt2));
}

// A further threshold has less bias and more noise. This one leaves samples^(3/4) rays beyond it.
// Three things that could still bias the rate are added to its error.
void estimate_tail_rate(const Simulation& simulation, const Distribution& half,
                        Comparison& result) {
  const sampling::Tally& tally = simulation.handle()->tally;
  const auto samples = static_cast<double>(tally.samples());
  const double share = 1 / std::sqrt(std::sqrt(samples));
  const double length = *half.quantile(1 - share);
  const Estimate rate = analysis::tail_beyond(simulation, length).rate;

  const double drift = analysis::tail_beyond(simulation, 0.75 * length).rate.value - rate.value;
  const double scale = share / half.at(length)->pdf;
  const double half_excess = integrate([&](double x) { return half.at(x)->survival; }, length,
                                       length + 36 * scale, 6 * scale);
  const double half_bias = share / half_excess - result.half.tail_rate;
  const double censoring = rate.value * static_cast<double>(tally.censored()) / (share * samples);

  double variance = 0;
  for (const double part : {rate.error, drift, half_bias, censoring}) variance += part * part;
  result.tail_rate = {rate.value, std::sqrt(variance)};
  result.tail_length = length;
}

// The mean field's survival is R'(t) / R'(0).
void fill_taylor_series(const SimulationParams& params, const Process& half, Comparison& result) {
  constexpr std::size_t kTerms = std::size_t{2} * GILBERT_TAYLOR_TERMS;
  double own[kTerms] = {0, 1};
  double crossing[kTerms] = {0, 1};
  theory::continue_mean_field_series(half, own, crossing, kTerms);
  for (std::uint32_t k = 0; k < GILBERT_TAYLOR_TERMS; ++k) {
    result.taylor[k] = analysis::taylor_coefficient(params.model, params.process, k);
    result.half.taylor[k] = analysis::taylor_coefficient(Model::half, half, k);
    result.mean_field.taylor[k] = (2 * k + 1) * own[2 * k + 1];
  }
}

}  // namespace

std::size_t compare_bytes(const Simulation& simulation) {
  const std::size_t half =
      Distribution::bytes(approximation_of(simulation, DistributionMethod::exact));
  if (half == 0 || simulation.handle()->params.model == Model::isotropic) return 0;
  return half + Distribution::bytes(approximation_of(simulation, DistributionMethod::mean_field));
}

Status analysis::compare(const Simulation& simulation, Arena& arena, Comparison& result) {
  const SimulationParams& params = simulation.handle()->params;
  if (params.model == Model::isotropic) return GILBERT_BAD_MODEL;
  const std::uint64_t samples = simulation.handle()->tally.samples();
  if (samples == 0) return GILBERT_NO_SAMPLES;
  if (samples < GILBERT_FEWEST_SAMPLES) return GILBERT_INACCURATE;

  const Arena::Scope scratch(arena);
  const DistributionParams beside = approximation_of(simulation, DistributionMethod::exact);
  const Result<Distribution> half = Distribution::create(beside, arena);
  if (!half.ok()) return half.status();
  const Result<Distribution> mean_field =
      Distribution::create(approximation_of(simulation, DistributionMethod::mean_field), arena);
  if (!mean_field.ok()) return mean_field.status();

  result.mean = *simulation.mean();
  result.half_intensity = beside.process.intensity;
  result.half.mean = half->mean();
  result.half.tail_rate =
      theory::tail_rate(theory::shares_of(beside.process)) * std::sqrt(result.half_intensity);
  result.mean_field.mean = mean_field->mean();
  result.mean_field.tail_rate = 1 / (params.process.parallel_share() * mean_field->mean());
  fill_taylor_series(params, beside.process, result);
  estimate_tail_rate(simulation, *half, result);
  find_largest_gap(simulation, *half, result.half);
  find_largest_gap(simulation, *mean_field, result.mean_field);
  return GILBERT_OK;
}

Result<Comparison> compare(const Simulation& simulation, Arena& arena) {
  Result<Comparison> result = GILBERT_OK;
  const Status status = analysis::compare(simulation, arena, *result);
  // An assignment, or a second return, would put another copy on the stack.
  if (!status.ok()) new (&result) Result<Comparison>(status);
  return result;
}

}  // namespace gilbert
