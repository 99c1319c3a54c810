// The distribution of a ray's or a line's length, from a simulation.
#include <algorithm>
#include <cmath>
#include <optional>

#include "analysis/simulated_line.hpp"
#include "gilbert/analysis.hpp"
#include "run/run.hpp"
#include "special/floating.hpp"
#include "theory/quantile.hpp"

namespace gilbert {
namespace {

using analysis::SimulatedLine;

Status check_length_request(const Simulation& simulation, LengthOf of, const Arena& arena) {
  if (of != LengthOf::ray && of != LengthOf::line) return GILBERT_BAD_OPTION;
  if (const Status status = simulation.check(); !status.ok()) return status;
  if (simulation.handle()->tally.samples() == 0) return GILBERT_NO_SAMPLES;
  return arena.available() >= simulated_bytes(simulation, of) ? GILBERT_OK : GILBERT_NO_MEMORY;
}

// A ray's length or a line's, behind one interface.
class SimulatedLength {
 public:
  SimulatedLength(const Simulation& simulation, LengthOf of, Arena& arena)
      : estimator_(simulation.handle()->estimator()) {
    if (of == LengthOf::line) line_.emplace(estimator_, arena);
  }

  SimulatedPoint at(double length) const {
    return line_ ? line_->at(length) : estimator_.distribution(length);
  }

  Estimate quantile(double level) const {
    const double mean = estimator_.moment(1)->value;
    const double length = search(level, line_ ? 2 * mean : mean);
    return {length, quantile_error(level, length, mean)};
  }

 private:
  DistributionPoint values_at(double length) const {
    if (line_) return line_->values_at(length);
    const SimulatedPoint point = estimator_.distribution(length);
    return {point.pdf.value, point.cdf.value, point.survival.value};
  }

  [[gnu::noinline]] double search(double level, double mean) const {
    theory::QuantileSearch search(level, mean);
    while (search.advise(values_at(search.length()))) {
    }
    return search.length();
  }

  // The estimated cdf less the level, from the smaller of the cdf and the survival; and the
  // density.
  struct Excess {
    Estimate over_level;
    double pdf;
  };
  [[gnu::noinline]] Excess excess_at(double level, double length) const {
    const SimulatedPoint point = at(length);
    if (level < 0.5) return {{point.cdf.value - level, point.cdf.error}, point.pdf.value};
    return {{1 - level - point.survival.value, point.survival.error}, point.pdf.value};
  }

  double quantile_error(double level, double length, double mean) const;

  sampling::Estimator estimator_;
  std::optional<SimulatedLine> line_;
};

// The first guess is the cdf's error over the density. That holds only if both change little within
// five errors, so it is widened until the cdf five errors away on each side clearly misses the
// level.
double SimulatedLength::quantile_error(double level, double length, double mean) const {
  constexpr double kErrorsAway = 5;
  constexpr double kClearMiss = 4.5;
  constexpr int kMostWidenings = 128;
  const Excess here = excess_at(level, length);
  // Few samples can leave a hole in the density, which would make the guess needlessly wide.
  const double low_density = std::min(level, 1 - level) / (4 * mean);
  double error = std::min(here.over_level.error / std::max(here.pdf, low_density), length);
  if (!std::isfinite(here.over_level.error)) return math::kInfinity;
  error = std::max(error, sampling::kSumAccuracy * length);

  int widenings = 0;
  for (const double side : {1.0, -1.0}) {
    while (length + side * kErrorsAway * error > 0) {
      const Estimate there = excess_at(level, length + side * kErrorsAway * error).over_level;
      const double miss = side * there.value;
      if (miss >= kClearMiss * there.error) break;
      if (++widenings > kMostWidenings) return math::kInfinity;
      error *= miss > 0 ? std::clamp(kErrorsAway * there.error / miss, 1.1, 2.0) : 2;
    }
  }
  return error;
}

}  // namespace

std::size_t simulated_bytes(const Simulation& simulation, LengthOf of) {
  if (of != LengthOf::line || !simulation.check().ok()) return 0;
  if (simulation.handle()->tally.samples() == 0) return 0;
  return SimulatedLine::bytes(simulation.handle()->estimator());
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
  return SimulatedLength(simulation, of, arena).quantile(level);
}

}  // namespace gilbert
