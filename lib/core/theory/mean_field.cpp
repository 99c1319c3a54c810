#include "theory/mean_field.hpp"

#include <algorithm>
#include <cmath>

#include "base/footprint.hpp"
#include "base/quadrature.hpp"
#include "base/square_root.hpp"
#include "special/elementary.hpp"

namespace gilbert::theory {
namespace {

// The series about any time converges for a distance of about pi, so these leave under 1e-17.
constexpr double kNodeSpacing = 0.5;
constexpr std::size_t kTaylorTerms = 24;

constexpr double kExtinctHazard = 42;  // a survival of 6e-19
constexpr double kUnderflowHazard = 760;

// Continues the Taylor series of A and B from their first two coefficients.
void continue_series(const double ends[2], double* const series[2], std::size_t terms) {
  for (std::size_t k = 0; k + 2 < terms; ++k) {
    const auto n = static_cast<double>(k + 1);
    double products[2] = {0, 0};
    for (std::size_t j = 0; j <= k; ++j) {
      const double power = n - static_cast<double>(j);
      products[0] += series[1][j] * (power * series[0][k + 1 - j]);
      products[1] += series[0][j] * (power * series[1][k + 1 - j]);
    }
    series[0][k + 2] = 0 - products[0] * (ends[1] / (n * (n + 1)));
    series[1][k + 2] = 0 - products[1] * (ends[0] / (n * (n + 1)));
  }
}

// exp(-rate t), integrated from 0 once and twice.
struct DecayIntegrals {
  double once, twice;
};

DecayIntegrals decay_integrals(double rate, double t) {
  const double z = rate * t;
  if (z > 0.5) {
    const double once = -math::expm1(-z) / rate;
    return {once, (t - once) / rate};
  }
  double series = 1;
  for (int k = 16; k > 2; --k) series = 1 - series * z / k;
  return {t * (1 - z * series / 2), t * t * series / 2};
}

}  // namespace

Status validate_mean_field(Model model, const Process& process) {
  if (model != Model::full && model != Model::half && model != Model::isotropic) {
    return GILBERT_BAD_MODEL;
  }
  return validate(process);
}

// The full model has two ends of each kind for the half model's one. In the isotropic model a ray
// meets the others at a mean |sine| of 2 / pi, where the balanced full model has 1/2.
Process equivalent_half_process(Model model, const Process& process) {
  if (model == Model::isotropic) return {0.5, process.intensity * 8 / math::kPi};
  return {process.q, process.intensity * (model == Model::full ? 2 : 1), process.ray};
}

void continue_mean_field_series(const Process& process, double* own, double* crossing,
                                std::size_t terms) {
  const double ends[2] = {process.parallel_share() * process.intensity,
                          process.crossing_share() * process.intensity};
  double* const series[2] = {own, crossing};
  continue_series(ends, series, terms);
}

MeanFieldLaw::MeanFieldLaw(const Process& process, LengthOf of)
    : of_(of),
      root_intensity_(math::sqrt(process.intensity)),
      ends_{process.parallel_share(), process.crossing_share()},
      nodes_{} {
  // The far tail magnifies an error in the lengths some 700 times, so their sums are exact.
  math::DoubleDouble length[2] = {0, 0};
  while (last_ + 1 < kMaxNodes &&
         std::max(nodes_[last_].hazard[0], nodes_[last_].hazard[1]) < kExtinctHazard) {
    const State& from = nodes_[last_];
    const State step = change(from, kNodeSpacing);
    State& to = nodes_[++last_];
    for (std::size_t kind = 0; kind < 2; ++kind) {
      length[kind] = length[kind] + step.length[kind];
      to.length[kind] = length[kind].hi;
      to.hazard[kind] = from.hazard[kind] + step.hazard[kind];
    }
  }
  const State& end = nodes_[last_];
  final_length_ = end.length[0] + math::exp(-end.hazard[0]) / (ends_[1] * end.length[1]);
}

MeanFieldLaw::State MeanFieldLaw::change(const State& from, double time) const {
  double own[kTaylorTerms] = {from.length[0], math::exp(-from.hazard[0])};
  double crossing[kTaylorTerms] = {from.length[1], math::exp(-from.hazard[1])};
  double* const series[2] = {own, crossing};
  continue_series(ends_, series, kTaylorTerms);

  State step{};
  for (std::size_t kind = 0; kind < 2; ++kind) {
    double growth = 0;
    double integral = 0;
    for (std::size_t k = kTaylorTerms - 1; k > 0; --k) {
      growth = (growth + series[kind][k]) * time;
      integral = (integral + series[kind][k] / static_cast<double>(k + 1)) * time;
    }
    step.length[kind] = growth;
    step.hazard[1 - kind] = ends_[kind] * (integral + series[kind][0]) * time;
  }
  return step;
}

// Past the last node one kind is extinct. Either B is constant, or A is, and then the crossing rays
// die at the constant rate Q A. One formula covers both.
DistributionPoint MeanFieldLaw::ray(double t) const {
  const double last_time = kNodeSpacing * static_cast<double>(last_);
  const std::size_t nearest =
      t < last_time ? static_cast<std::size_t>(math::nearest_integer(t / kNodeSpacing)) : last_;
  const State& node = nodes_[nearest];
  const double time = t - kNodeSpacing * static_cast<double>(nearest);

  double crossing_length = node.length[1];
  double hazard = node.hazard[0];
  if (t < last_time) {
    const State step = change(node, time);
    crossing_length += step.length[1];
    hazard += step.hazard[0];
  } else {
    const DecayIntegrals decay = decay_integrals(ends_[0] * final_length_, time);
    const double growing = math::exp(-node.hazard[1]);
    crossing_length += growing * decay.once;
    hazard += ends_[1] * (node.length[1] * time + growing * decay.twice);
  }
  if (!(hazard < kUnderflowHazard)) return {0, 1, 0};
  const double survival = math::exp(-hazard);
  return {ends_[1] * crossing_length * survival, -math::expm1(-hazard), survival};
}

// The integrals run over the length of the shorter ray. Past kLongRay, where only a ray with few
// blockers is left, both are exponential and one panel is enough.
DistributionPoint MeanFieldLaw::line(double t) const {
  constexpr double kLongRay = kUnderflowHazard / 2;
  const double half = t / 2;
  const DistributionPoint middle = ray(half);
  if (middle.survival < 1e-170) return {0, 1, 0};
  const auto convolve = [&](double DistributionPoint::*longer) {
    const auto integrand = [&](double u) { return ray(u).pdf * (ray(t - u).*longer); };
    const double knee = std::min(half, kLongRay);
    return 2 * (integrate(integrand, 0, knee, 2.5) + integrate(integrand, knee, half, half));
  };
  const double pdf = convolve(&DistributionPoint::pdf);
  if (middle.cdf < 0.5) {
    const double cdf = convolve(&DistributionPoint::cdf) - middle.cdf * middle.cdf;
    return {pdf, cdf, 1 - cdf};
  }
  const double survival =
      convolve(&DistributionPoint::survival) + middle.survival * middle.survival;
  return {pdf, 1 - survival, survival};
}

DistributionPoint MeanFieldLaw::at(double length) const {
  const double t = length * root_intensity_;
  DistributionPoint point = of_ == LengthOf::ray ? ray(t) : line(t);
  point.pdf *= root_intensity_;
  return point;
}

}  // namespace gilbert::theory

namespace gilbert {

std::size_t mean_field_series_bytes(std::size_t order) {
  return order <= GILBERT_MAX_ORDER ? Footprint().add<double>(2 * (order + 2)).bytes() : 0;
}

Status mean_field_series(Model model, const Process& process, Span<double> coefficients,
                         Arena& arena) {
  if (const Status status = theory::validate_mean_field(model, process); !status.ok())
    return status;
  if (coefficients.empty()) return GILBERT_DOMAIN;
  if (coefficients.size() - 1 > GILBERT_MAX_ORDER) return GILBERT_TOO_LARGE;

  const Arena::Scope scratch(arena);
  const std::size_t terms = coefficients.size() + 1;
  double* own = arena.allocate<double>(2 * terms);
  if (own == nullptr) return GILBERT_NO_MEMORY;
  double* crossing = own + terms;
  own[0] = crossing[0] = 0;
  own[1] = crossing[1] = 1;
  const Process half = theory::equivalent_half_process(model, process);
  theory::continue_mean_field_series(half, own, crossing, coefficients.size());

  const double growing =
      model == Model::isotropic ? 2 * process.intensity : half.parallel_share() * half.intensity;
  for (std::size_t k = 0; k < coefficients.size(); ++k) {
    own[k] *= growing;
    if (!std::isfinite(own[k])) return GILBERT_OVERFLOW;
  }
  std::copy_n(own, coefficients.size(), coefficients.begin());
  return GILBERT_OK;
}

}  // namespace gilbert
