// The distribution of a ray's or a line's length, from a simulation.
#include <optional>

#include "analysis/quantile_error.hpp"
#include "analysis/simulated_line.hpp"
#include "gilbert/analysis.hpp"
#include "run/run.hpp"
#include "theory/quantile.hpp"

namespace gilbert {
namespace {

using analysis::SimulatedLine;
using Knowledge = sampling::Estimator::Knowledge;

std::size_t line_bytes(const Simulation& simulation, Knowledge knowledge) {
  return SimulatedLine::bytes({simulation.handle()->tally, simulation.handle()->params, knowledge});
}

// An arena that was sized for release 1.0 may have no room for the open law.
[[gnu::noinline]] Knowledge affordable(const Simulation& simulation, LengthOf of,
                                       const Arena& arena) {
  const bool fits =
      of == LengthOf::ray || arena.available() >= line_bytes(simulation, Knowledge::all);
  return fits ? Knowledge::all : Knowledge::none;
}

Status check_length_request(const Simulation& simulation, LengthOf of, const Arena& arena) {
  if (of != LengthOf::ray && of != LengthOf::line) return GILBERT_BAD_OPTION;
  if (const Status status = simulation.check(); !status.ok()) return status;
  if (simulation.handle()->tally.samples() == 0) return GILBERT_NO_SAMPLES;
  if (of == LengthOf::ray) return GILBERT_OK;
  const std::size_t needed = line_bytes(simulation, affordable(simulation, of, arena));
  return arena.available() >= needed ? GILBERT_OK : GILBERT_NO_MEMORY;
}

// A ray's length or a line's, behind one interface.
class SimulatedLength {
 public:
  SimulatedLength(const Simulation& simulation, LengthOf of, Arena& arena)
      : estimator_(simulation.handle()->tally, simulation.handle()->params,
                   affordable(simulation, of, arena)) {
    if (of == LengthOf::line) line_.emplace(estimator_, arena);
  }

  SimulatedPoint at(double length) const {
    return line_ ? line_->at(length) : estimator_.distribution(length);
  }

  double mean() const { return (line_ ? 2 : 1) * estimator_.mean().value; }

  [[gnu::noinline]] double quantile(double level, double mean) const {
    theory::QuantileSearch search(level, mean);
    while (search.advise(values_at(search.length()))) {
    }
    return search.length();
  }

  [[gnu::noinline]] Estimate with_error(double level, double quantile, double mean) const {
    analysis::QuantileError error(level, quantile, mean);
    while (error.advise(at(error.length()))) {
    }
    return error.estimate();
  }

 private:
  DistributionPoint values_at(double length) const {
    if (line_) return line_->values_at(length);
    const SimulatedPoint point = estimator_.distribution(length);
    return {point.pdf.value, point.cdf.value, point.survival.value};
  }

  sampling::Estimator estimator_;
  std::optional<SimulatedLine> line_;
};

}  // namespace

std::size_t simulated_bytes(const Simulation& simulation, LengthOf of) {
  if (of != LengthOf::line || !simulation.check().ok()) return 0;
  if (simulation.handle()->tally.samples() == 0) return 0;
  return line_bytes(simulation, Knowledge::all);
}

Result<SimulatedPoint> simulated_at(const Simulation& simulation, LengthOf of, double length,
                                    Arena& arena) {
  if (const Status status = check_length_request(simulation, of, arena); !status.ok())
    return status;
  if (!(length >= 0)) return GILBERT_DOMAIN;
  const Arena::Scope scratch(arena);
  return SimulatedLength(simulation, of, arena).at(length);
}

Result<Estimate> simulated_quantile(const Simulation& simulation, LengthOf of, double level,
                                    Arena& arena) {
  if (const Status status = check_length_request(simulation, of, arena); !status.ok())
    return status;
  if (!(level >= 0 && level < 1)) return GILBERT_DOMAIN;
  if (level == 0) return Estimate{0, 0};
  const Arena::Scope scratch(arena);
  const SimulatedLength law(simulation, of, arena);
  const double mean = law.mean();
  return law.with_error(level, law.quantile(level, mean), mean);
}

}  // namespace gilbert
