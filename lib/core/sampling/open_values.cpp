#include "sampling/open_values.hpp"

#include <cmath>

#include "base/square_root.hpp"
#include "special/elementary.hpp"

namespace gilbert::sampling {
namespace {

// The most that the correction to a value can be, from its difference between the open and the bare
// law. This is measured, not proved: docs/estimates.md has the figures, and a test repeats them.
double share_of_difference(double p) { return largest_gap_share(p) * larger(1.0, 1 / (4 * p)); }

// For a quantity that grows with N.
OpenValue between_open_and_bare(double p, double open, double accuracy, double bare) {
  const double most_correction =
      smaller(largest_gap_share(p) * open, share_of_difference(p) * std::fabs(open - bare));
  return {open, larger(accuracy, kSumAccuracy * open), smaller(open, bare), larger(open, bare),
          most_correction};
}

// Where the theory cannot vouch for a far value, the tail's scale still bounds it.
double far_accuracy(double value, double relative_error, const CurveBounds& at) {
  return std::isfinite(relative_error) ? relative_error * value : value + at.onward(1);
}

}  // namespace

double largest_gap_share(double p) { return p * p / 8; }

Estimate OpenValue::confine(const Appraisal& appraisal) const {
  const double inside = smaller(larger(appraisal.value, least), most);
  const double error = appraisal.error();
  if (error == math::kInfinity) return {inside, error};
  const double furthest = larger(inside - least, most - inside);
  return {inside, larger(smaller(error, kErrorPerBound * furthest), accuracy)};
}

// A bare ray passes x with the chance exp(-p x^2 / 2).
OpenValue open_power(const Process& process, std::uint32_t order, theory::OpenMoment open) {
  const double p = process.crossing_share();
  const double bare_scale = math::sqrt(2 / p);
  double bare = Power(order, 0).next();
  for (std::uint32_t k = 0; k < order; ++k) {
    open.value *= math::kSqrt2;
    bare *= bare_scale;
  }
  return between_open_and_bare(p, open.value, open.relative_error * open.value, bare);
}

OpenValue open_coefficient(const Process& process, std::size_t n, double h) {
  constexpr double kRelativeError = 1e-12;
  constexpr double kLeastAccurate = 1e-300;
  const double bare =
      math::exp(static_cast<double>(n) * math::log1p(-process.crossing_share() / 2));
  const double accuracy = h > 0 && h < kLeastAccurate ? h : kRelativeError * h;
  return between_open_and_bare(process.crossing_share(), h, accuracy, bare);
}

OpenValue open_curve(const Process& process, const CurveBounds& at, const theory::OpenPoint& open) {
  const double p = process.crossing_share();
  const double exponent = -p / 2 * at.x * at.x;
  const double bare_survival = math::exp(exponent);
  const DistributionPoint bare{p * at.x * bare_survival, -math::expm1(exponent), bare_survival};

  // With no parallel seed every ray is bare. An exponent's rounding grows with its size.
  const bool all_bare = process.parallel_share() == 0;
  const double relative_error =
      larger(kSumAccuracy, all_bare ? -exponent * 0x1p-50 : open.relative_error);
  const DistributionPoint law = all_bare ? bare
                                         : DistributionPoint{open.point.pdf / math::kSqrt2,
                                                             open.point.cdf, open.point.survival};

  const double tail_accuracy =
      far_accuracy(law.survival, relative_error, {Curve::survival, at.x, at.tail_scale});
  OpenValue survival = between_open_and_bare(p, law.survival, tail_accuracy, bare.survival);
  if (law.cdf < law.survival) {  // then the cdf has the more digits
    survival.most_correction = smaller(largest_gap_share(p) * law.survival,
                                       share_of_difference(p) * std::fabs(law.cdf - bare.cdf));
  }
  if (at.curve == Curve::survival) return survival;
  if (at.curve == Curve::cdf) {
    return {law.cdf, smaller(relative_error * law.cdf, tail_accuracy), smaller(law.cdf, bare.cdf),
            larger(law.cdf, bare.cdf), survival.most_correction};
  }
  // The correction to the survival can change by its own size over a unit of length.
  return {law.pdf, far_accuracy(law.pdf, relative_error, at), 0, math::kInfinity,
          share_of_difference(p) * std::fabs(law.pdf - bare.pdf) + survival.most_correction};
}

double unscaled_length(double x) { return x / math::kSqrt2; }

}  // namespace gilbert::sampling
