#include "sampling/estimator.hpp"

#include <algorithm>

#include "base/square_root.hpp"
#include "sampling/exact.hpp"
#include "sampling/method.hpp"
#include "special/floating.hpp"
#include "theory/open_control.hpp"

namespace gilbert::sampling {
namespace {

// Up to here the square of N^(order/2) cannot overflow.
constexpr std::uint32_t kHighestOrder = 32;
static_assert(kHighestOrder <= theory::kHighestControlOrder);

// The open law is not computed where fewer seeds cross the ray.
constexpr double kLeastCrossingShare = 1e-100;

// No tally reaches a scaled length whose square overflows.
constexpr double kLongestLength = 1e150;

// From these counts on, each side's error is known to about a tenth, and can weigh it.
constexpr std::uint64_t kDifferingToWeigh = 100;
constexpr std::uint64_t kUnpairedToWeigh = 1000;

// For the mean, a paired sample is worth about this many unpaired ones, over p^3.
constexpr double kWorthOfPairing = 15;

}  // namespace

// A single sample shows no variance, so it is left out if the other kind can stand alone.
Estimator::Estimator(const Tally& tally, const SimulationParams& params, Knowledge knowledge)
    : tally_(tally),
      params_(params),
      scale_(math::sqrt(method_for(params.model)->unit_area * params.process.intensity)) {
  GILBERT_ASSERT(tally.samples() > 0 && tally.paired() <= tally.samples());
  if (params.model != Model::full || knowledge == Knowledge::none) return;
  if (params.process.crossing_share() < kLeastCrossingShare) return;
  const std::uint64_t unpaired = tally.samples() - tally.paired();
  counted_samples_ = CountedLaw::Samples::unpaired;
  has_paired_ = tally.paired() > 1 || (tally.paired() == 1 && unpaired <= 1);
  has_counted_ = !has_paired_ || unpaired > 1;
}

double Estimator::scaled(double length) const { return std::min(length * scale_, kLongestLength); }

// The noises are added in squares, by a route on which those cannot underflow.
Appraisal Estimator::Sides::mix(double paired_weight) const {
  const double rest = 1 - paired_weight;
  const double sum = rest * counted.noise + paired_weight * paired.noise;
  const double share =
      paired_weight * paired.noise / sum;  // not a number if the sum is 0 or infinite
  return {rest * counted.value + paired_weight * paired.value,
          sum * math::sqrt(1 - larger(0, 2 * share * (1 - share))),
          rest * counted.bias + paired_weight * paired.bias};
}

// An error from few samples is small just when their estimate is off to one side. Weights from it
// would be biased, so until both errors are well known the weights come from the counts alone.
double Estimator::paired_weight(const Sides& sides) const {
  if (!has_counted_ || !has_paired_) return has_paired_ ? 1 : 0;
  const std::uint64_t unpaired = tally_.samples() - tally_.paired();
  if (tally_.differing() < kDifferingToWeigh || unpaired < kUnpairedToWeigh) {
    const double p = params_.process.crossing_share();
    const double worth = kWorthOfPairing * static_cast<double>(tally_.paired());
    return worth / (worth + p * p * p * static_cast<double>(unpaired));
  }
  const double ratio = sides.paired.error() / sides.counted.error();
  return 1 / larger(1, 1 + ratio * ratio);  // which is 1 if both errors are 0
}

double Estimator::paired_weight_of_mean() const {
  const bool mixed = has_counted_ && has_paired_;
  return paired_weight(mixed ? sides_of_mean() : Sides{});
}

Estimate Estimator::pool(const Sides& sides, const OpenValue& open) const {
  return has_paired_ ? open.confine(sides.mix(paired_weight(sides))) : sides.counted.estimate();
}

theory::OpenMoment Estimator::open_mean() const {
  return {has_paired_ ? theory::open_mean(theory::shares_of(params_.process)) : 0, 0};
}

Estimator::Sides Estimator::sides_of_mean() const {
  return sides(Power(1, tail_scale()), open_power(params_.process, 1, open_mean()));
}

Estimate Estimator::power(std::uint32_t order, const theory::OpenMoment& open) const {
  const OpenValue value = open_power(params_.process, order, open);
  Estimate power = pool(sides(Power(order, tail_scale()), value), value);
  for (std::uint32_t k = 0; k < order; ++k) power = {power.value / scale_, power.error / scale_};
  return power;
}

Estimate Estimator::mean() const { return power(1, open_mean()); }

Result<Estimate> Estimator::moment(std::uint32_t order) const {
  if (order > kHighestOrder) return GILBERT_TOO_LARGE;
  if (order == 0) return Estimate{1, 0};
  const Estimate moment =
      power(order, has_paired_ ? theory::open_moment(theory::shares_of(params_.process), order)
                               : theory::OpenMoment{});
  if (!(moment.value < math::kInfinity)) return GILBERT_OVERFLOW;
  return moment;
}

double Estimator::shortfall() const {
  if (tally_.censored() == 0 && tally_.open_censored() == 0) return 0;
  const Sides mean = sides_of_mean();
  return mean.mix(paired_weight(mean)).bias / scale_;
}

// Further samples of the full model are paired, and in the end outweigh any others.
double Estimator::lasting_error() const {
  if (!has_paired_ && counted_samples_ == CountedLaw::Samples::unpaired) return 0;
  const Sides mean = sides_of_mean();
  Appraisal endless = has_paired_ ? mean.paired : mean.counted;
  endless.noise = 0;
  return endless.error() / scale_;
}

Estimate Estimator::coefficient(std::size_t n, double open_h, const Appraisal& counted) const {
  if (!has_paired_) return counted.estimate();
  if (n <= kExactCoefficients) {
    return {exact_coefficient(static_cast<std::uint32_t>(n), params_.process.crossing_share()), 0};
  }
  const OpenValue open = open_coefficient(params_.process, n, open_h);
  return pool({counted, paired().coefficient(n, open)}, open);
}

void Estimator::add_counted(Span<Estimate> h) const {
  const CountedLaw law = counted();
  law.visit_coefficients(h.size(), [&](std::size_t n, const Appraisal& counted) {
    const bool exact = !has_paired_ && law.is_exact(n);
    h[n] =
        exact ? Estimate{counted.value, 0} : coefficient(n, has_paired_ ? h[n].value : 0, counted);
  });
}

// The open law's coefficients are computed in place, and then corrected.
void Estimator::coefficients(Span<Estimate> h) const {
  if (h.empty()) return;
  if (has_paired_) {
    static_assert(sizeof(Estimate) == 2 * sizeof(double));
    theory::open_coefficients(theory::shares_of(params_.process), &h[0].value, h.size(), 2);
  }
  if (has_counted_) return add_counted(h);
  for (std::size_t n = 0; n < h.size(); ++n) h[n] = coefficient(n, h[n].value, {});
}

Estimate Estimator::curve(Curve curve, double x, const theory::OpenPoint& open) const {
  const RayCurve g({curve, x, tail_scale()});
  const OpenValue value = has_paired_ ? open_curve(params_.process, g, open) : OpenValue{};
  return pool(sides(g, value), value);
}

SimulatedPoint Estimator::distribution(double length) const {
  const double x = scaled(length);
  return point(x, has_paired_
                      ? theory::open_point(theory::shares_of(params_.process), unscaled_length(x))
                      : theory::OpenPoint{});
}

SimulatedPoint Estimator::point(double x, const theory::OpenPoint& open) const {
  if (x == 0) return {{0, 0}, {0, 0}, {1, 0}};
  const Estimate pdf = curve(Curve::pdf, x, open);
  // The smaller of the two is summed itself, to keep its digits.
  const bool near_zero = has_paired_ ? open.point.cdf < open.point.survival : x < 1;
  const Curve summed = near_zero ? Curve::cdf : Curve::survival;
  return unscaled_point(pdf, summed, curve(summed, x, open));
}

SimulatedPoint Estimator::unscaled_point(Estimate pdf, Curve curve, Estimate chance) const {
  pdf = {pdf.value * scale_, pdf.error * scale_};
  chance.value = std::min(chance.value, 1.0);
  const double rounding = chance.value > 0 ? 4 * math::kRoundoff : 0;
  const Estimate rest{1 - chance.value, std::max(chance.error, rounding)};
  return curve == Curve::cdf ? SimulatedPoint{pdf, chance, rest}
                             : SimulatedPoint{pdf, rest, chance};
}

}  // namespace gilbert::sampling
