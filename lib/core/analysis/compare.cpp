// A simulation beside the half model, the mean field and the law of the first open seed.
#include "analysis/compare.hpp"

#include <new>

#include "analysis/largest_gap.hpp"
#include "analysis/tail.hpp"
#include "analysis/taylor.hpp"
#include "base/quadrature.hpp"
#include "base/square_root.hpp"
#include "run/run.hpp"
#include "theory/hermite.hpp"
#include "theory/mean_field.hpp"
#include "theory/open_control.hpp"

namespace gilbert {
namespace {

DistributionParams approximation_of(const Simulation& simulation, DistributionMethod method) {
  const SimulationParams& params = simulation.handle()->params;
  return {theory::equivalent_half_process(params.model, params.process), Model::half, method};
}

// The open law as the estimator takes it, so that a gap is just what the samples have shown.
struct OpenBeside {
  OpenBeside(const theory::Shares& shares, double root) : points(shares), root_intensity(root) {}

  Result<DistributionPoint> at(double length) const {
    DistributionPoint point = points.at(length * root_intensity).point;
    point.pdf *= root_intensity;
    return point;
  }

  theory::OpenPoints points;
  double root_intensity;
};

// The steps below are not inlined, so that each has left a board's stack before the next.

// The full model's tail rate is exactly the half model's (docs/open-seeds.md). A run of the half
// model is there to test the sampler, so its rate is estimated.
//
// A further threshold has less bias and more noise. This one leaves samples^(3/4) rays beyond it.
// Two measures of the bias that remains are added to the error.
[[gnu::noinline]] void find_tail_rate(const Simulation& simulation, const Distribution& half,
                                      Comparison& result) {
  const auto samples = static_cast<double>(simulation.handle()->tally.samples());
  const double share = 1 / math::sqrt(math::sqrt(samples));
  const double length = *half.quantile(1 - share);
  result.tail_length = length;
  result.tail_rate = {result.half.tail_rate, 0};
  if (simulation.handle()->params.model == Model::full) return;

  const Estimate rate = analysis::tail_beyond(simulation, length).rate;
  const double drift = analysis::tail_beyond(simulation, 0.75 * length).rate.value - rate.value;
  const double scale = share / half.at(length)->pdf;
  const double half_excess = integrate([&](double x) { return half.at(x)->survival; }, length,
                                       length + 36 * scale, 6 * scale);
  const double half_bias = share / half_excess - result.half.tail_rate;
  result.tail_rate = {rate.value,
                      math::sqrt(rate.error * rate.error + drift * drift + half_bias * half_bias)};
}

// The mean field's survival is R'(t) / R'(0).
[[gnu::noinline]] void fill_taylor_series(const SimulationParams& params, const Process& half,
                                          Comparison& result) {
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

Status validate_comparison(const Simulation& simulation) {
  if (const Status status = simulation.check(); !status.ok()) return status;
  if (simulation.handle()->params.model == Model::isotropic) return GILBERT_BAD_MODEL;
  const std::uint64_t samples = simulation.handle()->tally.samples();
  if (samples == 0) return GILBERT_NO_SAMPLES;
  if (samples < GILBERT_FEWEST_SAMPLES) return GILBERT_INACCURATE;
  return theory::validate_finite_ray(
      approximation_of(simulation, DistributionMethod::exact).process);
}

[[gnu::noinline]] Status create_approximation(const Simulation& simulation,
                                              DistributionMethod method, Arena& arena,
                                              Distribution& law) {
  const Result<Distribution> created =
      Distribution::create(approximation_of(simulation, method), arena);
  if (created.ok()) law = *created;
  return created.status();
}

[[gnu::noinline]] void fill_exact_figures(const SimulationParams& params,
                                          const Distribution (&laws)[2], Comparison& result) {
  const Process half = theory::equivalent_half_process(params.model, params.process);
  result.half_intensity = half.intensity;
  result.half.mean = laws[0].mean();
  result.half.tail_rate = theory::tail_rate(theory::shares_of(half)) * math::sqrt(half.intensity);
  result.mean_field.mean = laws[1].mean();
  result.mean_field.tail_rate = 1 / (params.process.parallel_share() * laws[1].mean());
  fill_taylor_series(params, half, result);
}

[[gnu::noinline]] const OpenBeside* create_open_beside(const Process& process, void* place,
                                                       Approximation& result) {
  const theory::Shares shares = theory::shares_of(process);
  const double root = math::sqrt(process.intensity);
  result.mean = theory::open_mean(shares) / root;
  result.tail_rate = theory::tail_rate(shares) * math::sqrt(2 * process.intensity);
  for (std::uint32_t k = 0; k < GILBERT_TAYLOR_TERMS; ++k) {
    result.taylor[k] = analysis::taylor_coefficient(Model::full, process, k);
  }
  // The open h[3] exceeds the full model's by q p^2 / 480, and has the weight (2 lambda)^3 / 3!.
  const double crossing = shares.p.hi * process.intensity;
  result.taylor[3] += shares.q.hi * process.intensity * crossing * crossing / 360;
  return new (place) OpenBeside(shares, root);
}

}  // namespace

std::size_t compare_bytes(const Simulation& simulation) {
  static_assert(sizeof(OpenBeside) < sizeof(theory::MeanFieldLaw), "compare_open needs no more");
  if (!simulation.check().ok()) return 0;
  const std::size_t half =
      Distribution::bytes(approximation_of(simulation, DistributionMethod::exact));
  if (half == 0 || simulation.handle()->params.model == Model::isotropic) return 0;
  return half + Distribution::bytes(approximation_of(simulation, DistributionMethod::mean_field));
}

Status analysis::compare(const Simulation& simulation, Arena& arena, Comparison& result) {
  if (const Status status = validate_comparison(simulation); !status.ok()) return status;
  const Arena::Scope scratch(arena);
  Distribution laws[2];
  Status status = create_approximation(simulation, DistributionMethod::exact, arena, laws[0]);
  if (status.ok()) {
    status = create_approximation(simulation, DistributionMethod::mean_field, arena, laws[1]);
  }
  if (!status.ok()) return status;

  result.mean = *simulation.mean();
  fill_exact_figures(simulation.handle()->params, laws, result);
  find_tail_rate(simulation, laws[0], result);
  Approximation* const results[] = {&result.half, &result.mean_field};
  const double step = gap_grid_step(result.half.mean);
  scan_gaps(simulation, step, laws, results);
  refine_gap(simulation, step, laws[0], result.half);
  refine_gap(simulation, step, laws[1], result.mean_field);
  return GILBERT_OK;
}

Status analysis::compare_open(const Simulation& simulation, Arena& arena, Approximation& result) {
  if (const Status status = validate_comparison(simulation); !status.ok()) return status;
  if (simulation.handle()->params.model != Model::full) return GILBERT_BAD_MODEL;
  if (arena.available() < compare_bytes(simulation)) return GILBERT_NO_MEMORY;
  const Arena::Scope scratch(arena);
  const OpenBeside* law =
      create_open_beside(simulation.handle()->params.process, arena.allocate<OpenBeside>(), result);
  Approximation* const results[] = {&result};
  const double step = gap_grid_step(result.mean);
  scan_gaps(simulation, step, law, results);
  refine_gap(simulation, step, *law, result);
  return GILBERT_OK;
}

Result<Comparison> compare(const Simulation& simulation, Arena& arena) {
  Result<Comparison> result = GILBERT_OK;
  const Status status = analysis::compare(simulation, arena, *result);
  // An assignment, or a second return, would put another copy on the stack.
  if (!status.ok()) new (&result) Result<Comparison>(status);
  return result;
}

Result<Approximation> compare_open(const Simulation& simulation, Arena& arena) {
  Result<Approximation> result = Approximation{};
  const Status status = analysis::compare_open(simulation, arena, *result);
  if (!status.ok()) new (&result) Result<Approximation>(status);
  return result;
}

}  // namespace gilbert
