// Reading a simulation.
#include <algorithm>

#include "run/run.hpp"
#include "sampling/kernels.hpp"

namespace gilbert {
namespace {

Status check_estimable(const Simulation& simulation) {
  if (const Status status = simulation.check(); !status.ok()) return status;
  return simulation.handle()->tally.samples() > 0 ? GILBERT_OK : GILBERT_NO_SAMPLES;
}

sampling::Estimator plain_estimator(const gilbert_simulation& run) {
  return {run.tally, run.params, sampling::Estimator::Knowledge::none};
}

}  // namespace

SimulationParams Simulation::params() const { return handle_->params; }

Span<const Part> Simulation::parts() const { return handle_->parts.all(); }

SimulationSummary Simulation::summary() const {
  if (!check().ok()) return {0, 0, 0, 0, 0, 0, 0, ""};
  const sampling::Tally& tally = handle_->tally;
  return {tally.samples(),    tally.digest(),
          tally.censored(),   tally.samples() > 0 ? handle_->estimator().shortfall() : 0,
          tally.mean_seeds(), std::min(tally.largest(), tally.max_seeds()),
          tally.max_seeds(),  sampling::name_of(handle_->params.kernel)};
}

Result<Estimate> Simulation::moment(std::uint32_t order) const {
  if (const Status status = check_estimable(*this); !status.ok()) return status;
  return handle_->estimator().moment(order);
}

Result<Estimate> Simulation::observed_mean() const {
  if (const Status status = check_estimable(*this); !status.ok()) return status;
  return plain_estimator(*handle_).mean();
}

Status Simulation::coefficients(Span<Estimate> h) const {
  if (const Status status = check_estimable(*this); !status.ok()) return status;
  handle_->estimator().coefficients(h);
  return GILBERT_OK;
}

Status Simulation::observed(Span<Estimate> h) const {
  if (const Status status = check_estimable(*this); !status.ok()) return status;
  plain_estimator(*handle_).coefficients(h);
  return GILBERT_OK;
}

Result<SimulatedPoint> Simulation::distribution(double length) const {
  if (const Status status = check_estimable(*this); !status.ok()) return status;
  if (!(length >= 0)) return GILBERT_DOMAIN;
  return handle_->estimator().distribution(length);
}

}  // namespace gilbert
