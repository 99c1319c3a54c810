// Every figure that Burridge, Cowan and Ma print, and how we recompute it. docs/misprints.md
// explains the corrections.
#include <algorithm>
#include <cmath>
#include <iterator>

#include "analysis/tail.hpp"
#include "analysis/taylor.hpp"
#include "base/square_root.hpp"
#include "gilbert/analysis.hpp"
#include "gilbert/half_model.hpp"
#include "gilbert/special.hpp"
#include "run/run.hpp"
#include "sampling/exact.hpp"
#include "special/elementary.hpp"
#include "theory/kummer_route.hpp"
#include "theory/small_kummer.hpp"

namespace gilbert {
namespace {

using math::kPi;
using math::kSqrt2;
using math::kSqrtPi;

// The paper's closed forms are evaluated from these, so that they do not lean on our functions.
constexpr double kGammaQuarter = 3.625609908221908;
constexpr double kGammaThreeQuarters = 1.2254167024651776;
constexpr double kMeanFieldTime = kSqrt2 * 0.6931471805599453;  // tanh(t / sqrt(2)) = 3/5 here

constexpr double kPrintedMean = 1.467535;
constexpr double kPrintedError = 0.000029;
constexpr double kPrintedSamples = 1e9;
constexpr double kPrintedK = 0.343146;
constexpr double kHalfMean = kPi / (kGammaThreeQuarters * kGammaThreeQuarters);
constexpr double kPrintedC =
    (kPi * kPrintedK / kGammaThreeQuarters + 2 * kSqrt2) / kGammaThreeQuarters;
constexpr double kUAtZero = kSqrtPi / kGammaThreeQuarters;

constexpr double kAllowedErrors = 5;
constexpr auto kMeanTolerance = static_cast<float>(kAllowedErrors * kPrintedError);
constexpr float kExact = 1e-12F;
constexpr theory::Shares kBalanced{0.5, 0.5};

// Each way of recomputing takes one small number that says which of its figures is meant. verify()
// has ruled out their failures.
class Recomputation {
 public:
  Recomputation(const Simulation& simulation, Arena& arena)
      : simulation_(simulation), arena_(arena) {}

  // Of the last figure, if it was simulated.
  double error() const { return error_; }

  double half_h(unsigned n) { return table_entry(0.5, n); }
  double half_h_at_a_quarter(unsigned n) { return table_entry(0.25, n); }
  double half_taylor(unsigned k) { return analysis::taylor_coefficient(Model::half, {0.5, 2}, k); }
  double full_taylor(unsigned k) { return analysis::taylor_coefficient(Model::full, {}, k); }

  double half_mean(unsigned intensity) { return moment({{0.5, 1.0 * intensity}}, 1); }
  double closed_form(unsigned order) { return moment({}, order); }
  double series(unsigned order) { return moment({{}, 0, MomentMethod::series}, order); }
  double kummer(unsigned order) {
    return order == 1 ? theory::kummer_first_moment(kBalanced, 0)
                      : theory::kummer_second_moment(kBalanced, 0);
  }
  double meijer_over_closed_form(unsigned quarters) {
    const double q = quarters / 4.0;
    return theory::meijer_mean({q, 1 - q}) / moment({{q}}, 1);
  }

  double erfc_integral(unsigned) { return theory::kummer_erfc_integral(kBalanced); }
  double gamma_product(unsigned) { return gamma(0.25) * gamma(0.75); }
  double integral_k(unsigned) { return theory::kummer_integral_k(kBalanced); }
  double particular_at_zero(unsigned) { return theory::kummer_particular_at_zero(kBalanced); }
  // The multiple of U in the conditional moment.
  double constant(unsigned order) {
    const double particular = order == 2 ? particular_at_zero(0) : 0;
    return (closed_form(order) - particular) / theory::small_kummer_u(0.25, 0);
  }

  double mean_field_mean(unsigned) { return mean_field(Model::full, 1).mean(); }
  double mean_field_survival(unsigned) { return mean_field_point(Model::full, 1).survival; }
  double half_mean_field_pdf(unsigned intensity) {
    return mean_field_point(Model::half, intensity).pdf;
  }
  // A growing end stops at the rate R / 2.
  double mean_field_length(unsigned) {
    const DistributionPoint point = mean_field_point(Model::full, 1);
    return 2 * point.pdf / point.survival;
  }
  double half_mean_field_final_length(unsigned) { return 2 * mean_field(Model::half, 1).mean(); }
  // With Q = 1 and P = 1000, the digits of this number spell out the polynomial's coefficients.
  double mean_field_polynomial(unsigned order) {
    double r[10] = {};
    static_cast<void>(mean_field_series(Model::half, {1 / 1001.0, 1001}, r, arena_));
    return r[order] * gamma(order + 1) / (order > 1 ? 1000 : 1);
  }

  double half_percent(unsigned) { return percent_from_printed_mean(half_mean(2)); }
  double mean_field_percent(unsigned) { return percent_from_printed_mean(mean_field_mean(0)); }

  double simulated_h(unsigned n) {
    Estimate h[sampling::kExactCoefficients + 1] = {};
    static_cast<void>(simulation_.observed(h));
    return simulated(h[n], 1);
  }
  double simulated_mean(unsigned rays) { return simulated(*simulation_.mean(), rays); }
  double simulated_seeds(unsigned) { return simulated(*simulation_.moment(2), 2); }
  double simulated_shrinkage(unsigned intensity) {
    SimulationParams params = simulation_.params();
    params.process.intensity = intensity;
    return simulation_.mean()->value / sampling::Estimator(tally(), params).moment(1)->value;
  }
  // The paper's estimator knows no h[n] exactly. Its values have a kurtosis below 10.
  double simulated_error(unsigned) {
    const sampling::Estimator plain(tally(), simulation_.params(),
                                    sampling::Estimator::Knowledge::none);
    const double root = math::sqrt(static_cast<double>(tally().samples()));
    const double error = plain.moment(1)->error * root / math::sqrt(kPrintedSamples);
    constexpr double kErrorOfDeviation = 1.5;  // sqrt(kurtosis - 1) / 2
    return simulated({error, kErrorOfDeviation * error / root}, 1);
  }
  // The median of the largest or second largest N in the paper's run, from the tail's slope.
  double simulated_record(unsigned rank) {
    constexpr double kThreshold = 4;  // beyond this length the tail is nearly exponential
    const analysis::Tail tail = analysis::tail_beyond(simulation_, kThreshold);
    // The median of a gamma variable of shape 1 or 2 is 0.693 or 1.678.
    const double rays_beyond = rank - 0.32;
    const double excess =
        math::log(tail.survival * kPrintedSamples / rays_beyond) / tail.rate.value;
    const double length = kThreshold + excess;
    return simulated({length, 2 * excess * tail.rate.error / tail.rate.value}, 2 * length);
  }

 private:
  const sampling::Tally& tally() const { return simulation_.handle()->tally; }

  double simulated(const Estimate& estimate, double factor) {
    error_ = estimate.error * factor;
    return estimate.value * factor;
  }

  static double percent_from_printed_mean(double mean) {
    return 100 * std::fabs(mean / kPrintedMean - 1);
  }

  double table_entry(double q, unsigned n) {
    HalfTable table = *HalfTable::create({q}, n + 1, arena_);
    for (unsigned i = 0; i < n; ++i) static_cast<void>(table.next());
    return *table.next();
  }

  double moment(const MomentParams& params, std::size_t order) {
    double moments[3] = {};
    static_cast<void>(half_moments(params, {moments, order + 1}, arena_));
    return moments[order];
  }

  Distribution mean_field(Model model, double intensity) {
    return *Distribution::create({{0.5, intensity}, model, DistributionMethod::mean_field}, arena_);
  }

  DistributionPoint mean_field_point(Model model, double intensity) {
    return *mean_field(model, intensity).at(kMeanFieldTime);
  }

  const Simulation& simulation_;
  Arena& arena_;
  double error_ = 0;
};

struct Printed {
  const char* name;
  double (Recomputation::*recompute)(unsigned);
  std::uint8_t argument;
  double value;
  float tolerance = kExact;  // half a unit of the last printed digit
  double correction = 0;
};

using R = Recomputation;

// In the paper's order. Unless a name says otherwise, q = 1/2 and the intensity is 1.
constexpr Printed kPrinted[] = {
    {"half: h0", &R::half_h, 0, 1},
    {"half: h1", &R::half_h, 1, 1.0 / 2},
    {"half: h2", &R::half_h, 2, 1.0 / 3},
    {"half: h3", &R::half_h, 3, 29.0 / 120},
    {"half: h4", &R::half_h, 4, 11.0 / 60},
    {"half: h1 at q = 1/4", &R::half_h_at_a_quarter, 1, 1.0 / 2, kExact, 1.0 / 4},

    {"full: shrinkage at intensity 4", &R::simulated_shrinkage, 4, 2 * kSqrt2, kExact, 2},
    // A record is itself random. These hold 99 % of them.
    {"full: most squares in 1e9", &R::simulated_record, 1, 917, 350},
    {"full: second most", &R::simulated_record, 2, 727, 190},
    {"full: mean squares", &R::simulated_seeds, 0, 5.25, 5e-3F, 6.25},
    {"full: E(L)", &R::simulated_mean, 1, kPrintedMean, kMeanTolerance},
    {"full: its error at 1e9", &R::simulated_error, 0, kPrintedError, 5e-7F},
    {"full: mean line", &R::simulated_mean, 2, kPrintedMean, 2 * kMeanTolerance, 2 * kPrintedMean},
    {"full: h0", &R::simulated_h, 0, 1},
    {"full: h1", &R::simulated_h, 1, 3.0 / 4},
    {"full: h2", &R::simulated_h, 2, 7.0 / 12},
    {"full: h3", &R::simulated_h, 3, 7.0 / 15},

    {"half at 2: x^2 term", &R::half_taylor, 1, -1.0 / 2},
    {"half at 2: x^4 term", &R::half_taylor, 2, 1.0 / 6},
    {"half at 2: x^6 term", &R::half_taylor, 3, -31.0 / 720},
    {"full: x^2 term", &R::full_taylor, 1, -1.0 / 2},
    {"full: x^4 term", &R::full_taylor, 2, 1.0 / 6},
    {"full: x^4 term by its formula", &R::full_taylor, 2, 2 * (1 - 4 * 0.75 + 7.0 / 12), kExact,
     2 * (1 - 2 * 0.75 + 7.0 / 12)},
    {"full: x^6 term", &R::full_taylor, 3, -32.0 / 720},

    {"mean field: P(L > 0.98)", &R::mean_field_survival, 0, 16.0 / 25},
    {"mean field: E(L)", &R::mean_field_mean, 0, 1.41421, 5e-6F},
    {"mean field: R(0.98)", &R::mean_field_length, 0, 2 * kSqrt2 * 15 / 17, kExact,
     2 * kSqrt2 * 3 / 5},
    {"mean field, half: final R", &R::half_mean_field_final_length, 0, 2 * kSqrt2, kExact, 4},
    {"mean field, half at 2: f(0.98)", &R::half_mean_field_pdf, 2, kSqrt2 * 16 / 25 * 3 / 5},
    {"mean field: t term", &R::mean_field_polynomial, 1, 1},
    {"mean field: t^3 term", &R::mean_field_polynomial, 3, -1},
    {"mean field: t^5 term", &R::mean_field_polynomial, 5, 3'001, 0.01F},
    {"mean field: t^7 term", &R::mean_field_polynomial, 7, -15'016'003, 0.01F},
    {"mean field: t^9 term", &R::mean_field_polynomial, 9, 105'241'135'015, 0.01F},

    {"integral of erfc U", &R::erfc_integral, 0,
     (kGammaQuarter - kSqrtPi * kGammaThreeQuarters) * kSqrt2 / kPi},
    {"gamma(1/4) gamma(3/4)", &R::gamma_product, 0, kSqrt2* kPi},
    {"half: B", &R::constant, 1, kUAtZero},
    {"half: E(L) by its formula", &R::closed_form, 1, kHalfMean},
    {"half: E(L)", &R::kummer, 1, 2.0920992, 5e-8F},
    {"half: E(L), 200 terms", &R::series, 1, 2.0920987, 5e-8F},
    {"half at 2: E(L)", &R::half_mean, 2, 1.479337560, 5e-10F},
    {"half at 2: % off full", &R::half_percent, 0, 0.7, 0.05F, 0.8},
    {"mean field: % off full", &R::mean_field_percent, 0, 3.6, 0.05F},
    {"half: K", &R::integral_k, 0, kPrintedK, 5e-7F},
    {"half: C", &R::constant, 2, kPrintedC, 1.1e-6F},  // K's rounding, magnified
    {"half: f_p(0)", &R::particular_at_zero, 0, 2},
    {"half: E(L^2)", &R::kummer, 2, 6.37688, 5e-6F},
    {"half: E(L^2), 200 terms", &R::series, 2, 6.37686, 5e-6F},
    {"half: closing E(L), 200 terms", &R::series, 1, 6.37686, 5e-8F, 2.0920987},
    {"Meijer G / E(L), q = 1/4", &R::meijer_over_closed_form, 1, 1},
    {"Meijer G / E(L), q = 3/4", &R::meijer_over_closed_form, 3, 1},
};

}  // namespace

std::uint32_t figure_count() { return std::size(kPrinted); }

std::size_t verify_bytes() {
  return std::max(half_moments_bytes({{}, 0, MomentMethod::series}, 2),
                  Distribution::bytes({{}, Model::full, DistributionMethod::mean_field}));
}

Result<Figure> verify(const Simulation& simulation, std::uint32_t index, Arena& arena) {
  if (index >= figure_count()) return GILBERT_TOO_LARGE;
  if (const Status intact = simulation.check(); !intact.ok()) return intact;
  const SimulationParams& params = simulation.handle()->params;
  if (params.model != Model::full || params.process.q != 0.5 || params.process.intensity != 1) {
    return GILBERT_BAD_MODEL;
  }
  const std::uint64_t samples = simulation.handle()->tally.samples();
  if (samples == 0) return GILBERT_NO_SAMPLES;
  if (samples < GILBERT_FEWEST_SAMPLES) return GILBERT_INACCURATE;
  if (arena.available() < verify_bytes()) return GILBERT_NO_MEMORY;

  const Arena::Scope scratch(arena);
  const Printed& printed = kPrinted[index];
  Recomputation recomputation(simulation, arena);
  const double ours = (recomputation.*printed.recompute)(printed.argument);
  const bool misprint = printed.correction != 0;
  Figure figure{printed.name,
                printed.value,
                misprint ? printed.correction : printed.value,
                printed.tolerance + kAllowedErrors * recomputation.error(),
                {ours, recomputation.error()},
                misprint ? GILBERT_VERDICT_MISPRINT : GILBERT_VERDICT_AGREES,
                0};
  if (!(std::fabs(ours - figure.expected) <= figure.tolerance)) {
    figure.verdict = GILBERT_VERDICT_MISMATCH;
  }
  return figure;
}

}  // namespace gilbert
