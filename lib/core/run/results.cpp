// Reading a simulation.
#include <algorithm>

#include "run/run.hpp"
#include "sampling/kernels.hpp"

namespace gilbert {
namespace {

// A censored ray has, on average, no further to go than a fresh one: the chance of stopping grows
// with length. So the shortfall s obeys s <= share (mean + s).
double censoring_shortfall(const gilbert_simulation& run) {
  const std::uint64_t censored = run.tally.censored();
  if (censored == 0) return 0;
  return run.estimator().moment(1)->value * static_cast<double>(censored) /
         static_cast<double>(run.tally.samples() - censored);
}

}  // namespace

SimulationParams Simulation::params() const { return handle_->params; }

Span<const Part> Simulation::parts() const { return handle_->parts.all(); }

SimulationSummary Simulation::summary() const {
  const sampling::Tally& tally = handle_->tally;
  return {tally.samples(),    tally.digest(),
          tally.censored(),   censoring_shortfall(*handle_),
          tally.mean_seeds(), std::min(tally.largest(), tally.max_seeds()),
          tally.max_seeds(),  sampling::name_of(handle_->params.kernel)};
}

Result<Estimate> Simulation::moment(std::uint32_t order) const {
  if (handle_->tally.samples() == 0) return GILBERT_NO_SAMPLES;
  return handle_->estimator().moment(order);
}

Status Simulation::coefficients(Span<Estimate> h) const {
  if (handle_->tally.samples() == 0) return GILBERT_NO_SAMPLES;
  handle_->estimator().coefficients(h);
  return GILBERT_OK;
}

Status Simulation::observed(Span<Estimate> h) const {
  using sampling::Estimator;
  if (handle_->tally.samples() == 0) return GILBERT_NO_SAMPLES;
  Estimator(handle_->tally, handle_->params, Estimator::Knowledge::none).coefficients(h);
  return GILBERT_OK;
}

Result<SimulatedPoint> Simulation::distribution(double length) const {
  if (handle_->tally.samples() == 0) return GILBERT_NO_SAMPLES;
  if (!(length >= 0)) return GILBERT_DOMAIN;
  return handle_->estimator().distribution(length);
}

}  // namespace gilbert
