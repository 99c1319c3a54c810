#include "analysis/simulated_line.hpp"

#include <algorithm>
#include <cmath>
#include <new>

#include "analysis/likely_seeds.hpp"
#include "base/footprint.hpp"
#include "base/quadrature.hpp"
#include "base/square_root.hpp"
#include "special/floating.hpp"

namespace gilbert::analysis {
namespace {

using sampling::Curve;
using sampling::Estimator;
using sampling::OpenValue;

// The values of a quantity that stand in an array. Its last one holds for all larger N.
struct TabulatedCurve : sampling::CurveBounds {
  double next() { return values[std::min(read++, values.size() - 1)]; }
  bool is_settled() const { return read >= values.size(); }

  Span<const double> values;
  std::size_t read = 0;
};

std::size_t terms_of(const Estimator& estimator) {
  return std::max(estimator.has_counted() ? estimator.counted().largest() : 0,
                  estimator.has_paired() ? estimator.paired().largest() : 0);
}

void add_scaled(OpenValue& sum, double factor, const OpenValue& term) {
  sum.value += factor * term.value;
  sum.accuracy += std::fabs(factor) * term.accuracy;
  sum.most_correction += std::fabs(factor) * term.most_correction;
}

}  // namespace

std::size_t SimulatedLine::bytes(const Estimator& estimator) {
  Footprint footprint;
  footprint.add<double>(2 * (terms_of(estimator) + 1));
  if (estimator.has_paired()) footprint.add<theory::OpenPoints>();
  return footprint.bytes();
}

SimulatedLine::SimulatedLine(const Estimator& estimator, Arena& arena)
    : estimator_(estimator),
      paired_weight_(estimator.paired_weight_of_mean()),
      mean_(estimator.scaled(estimator.mean().value)),
      terms_(terms_of(estimator)),
      h_(arena.allocate<double>(2 * (terms_ + 1))),
      given_(h_ + terms_ + 1) {
  tabulate();
  if (!estimator.has_paired()) return;
  open_ = new (arena.allocate<theory::OpenPoints>())
      theory::OpenPoints(theory::shares_of(estimator.process()));
}

void SimulatedLine::tabulate() {
  std::fill_n(h_, terms_ + 1, 0);
  if (estimator_.has_counted()) {
    estimator_.counted().visit_coefficients(terms_,
                                            [&](std::size_t n, const sampling::Appraisal& h) {
                                              h_[n] = (1 - paired_weight_) * h.value;
                                            });
  }
  if (!estimator_.has_paired()) return;
  const sampling::PairedLaw paired = estimator_.paired();
  for (std::uint32_t n = 0; n < paired.largest(); ++n)
    h_[n] -= paired_weight_ * paired.gap_chance(n);
}

Curve SimulatedLine::smaller_curve(double x) const {
  return x < 2 * mean_ ? Curve::cdf : Curve::survival;
}

double SimulatedLine::reach() const { return math::sqrt(static_cast<double>(terms_)) + 13; }

DistributionPoint SimulatedLine::tabulated_part(double x) const {
  const double whole = h_[0];
  if (x > reach()) return {0, whole, 0};
  DistributionPoint sum{0, 0, 0};
  double total = 0;
  const auto h_at = [&](std::size_t n) { return h_[std::min(n, terms_)]; };
  // The chance that N - 1 is nearer to the node that is `spacing` above n, or to a later one.
  const auto past_middle = [&](std::size_t n, std::size_t spacing) {
    return (h_at(n + (spacing + 1) / 2) + h_at(n + spacing / 2 + 1)) / 2;
  };
  for_each_likely_node(x, [&](const SeedsNode& node) {
    const double h = h_at(node.n);
    const double weight = node.total_chance();
    const double before = node.below == 1 ? h : past_middle(node.n - node.below, node.below);
    sum.pdf += node.chance * (before - past_middle(node.n, node.above));
    sum.cdf += weight * (whole - h);
    sum.survival += weight * h;
    total += weight;
  });
  return {2 * x * sum.pdf / total, sum.cdf / total, sum.survival / total};
}

SimulatedLine::Point SimulatedLine::ray(double x, Curve curve) const {
  Point point{0, {}};
  if (open_ != nullptr) {
    const theory::OpenPoint exact = open_->at(sampling::unscaled_length(x));
    const auto open_curve = [&](Curve which) {
      return sampling::open_curve(estimator_.process(), {which, x, estimator_.tail_scale()}, exact);
    };
    point = {paired_weight_ * open_curve(Curve::pdf).value, open_curve(curve)};
    point.curve.value *= paired_weight_;
  }
  const DistributionPoint part = tabulated_part(x);
  point.pdf += part.pdf;
  point.curve.value += curve == Curve::pdf   ? part.pdf
                       : curve == Curve::cdf ? part.cdf
                                             : part.survival;
  return point;
}

// Adds `weight` times the density at `first` of a ray whose N - 1 is each node.
void SimulatedLine::add_given(double first, double weight) const {
  if (first > reach()) return;
  double total = 0;
  for_each_likely_node(first, [&](const SeedsNode& node) { total += node.total_chance(); });
  const double factor = weight * 2 * first / total;
  for_each_likely_node(first, [&](const SeedsNode& node) {
    if (node.n <= terms_) given_[node.n] += factor * node.chance;
  });
}

void SimulatedLine::fill_given_between_nodes(double x) const {
  const std::size_t last = last_given(x);
  for (std::size_t node = kFirstSparseNode; node < last; node += node_spacing(node)) {
    const std::size_t next = node + node_spacing(node);
    const double rise = next <= last ? given_[next] - given_[node] : 0;
    const double slope = rise / static_cast<double>(next - node);
    for (std::size_t n = node + 1; n < next && n <= last; ++n) given_[n] = given_[n - 1] + slope;
  }
}

// The integral runs over the shorter ray, which may be either of the two. Once that is past the
// table's reach, only the open law's smooth tail is left.
SimulatedLine::Point SimulatedLine::convolve(double x, Curve curve, bool fill_given) const {
  constexpr double kUnderflowScales = 800;
  const double scale = estimator_.tail_scale();
  const double near = std::min(x / 2, reach());
  const bool has_middle = open_ != nullptr && x < kUnderflowScales * scale;
  Quadrature rules[] = {{0, near, x < kLongLength ? 2.0 : 6.0},
                        {near, has_middle ? x / 2 : near, std::max(2.0, 2 * scale)}};

  if (fill_given) start_given(x, curve);
  // The line is longer than x also if its first ray is.
  Point sum{0, {}};
  if (curve == Curve::survival) sum.curve.value = ray(x, curve).curve.value;
  for (Quadrature& rule : rules) {
    while (rule.advance()) {
      const double weight = rule.weight();
      const Point shorter = ray(rule.x(), curve);
      const Point longer = ray(x - rule.x(), curve);
      sum.pdf += 2 * weight * shorter.pdf * longer.pdf;
      add_scaled(sum.curve, weight * shorter.pdf, longer.curve);
      add_scaled(sum.curve, weight * longer.pdf, shorter.curve);
      if (!fill_given) continue;
      add_given(rule.x(), weight * longer.curve.value);
      add_given(x - rule.x(), weight * shorter.curve.value);
    }
  }
  if (fill_given) fill_given_between_nodes(x);
  return sum;
}

// A ray with more seeds than this is all but surely longer than x on its own.
std::size_t SimulatedLine::last_given(double x) const {
  return static_cast<std::size_t>(std::min(x * x + 12 * x + 31, static_cast<double>(terms_)));
}

void SimulatedLine::start_given(double x, Curve curve) const {
  sampling::RayCurve first_is_longer({Curve::survival, x, estimator_.tail_scale()});
  for (std::size_t n = 0, last = last_given(x); n <= last; ++n) {
    given_[n] = curve == Curve::survival ? first_is_longer.next() : 0;
  }
}

Estimate SimulatedLine::estimate(double x, Curve curve, const OpenValue& line) const {
  constexpr double kQuadratureAccuracy = 1e-11;
  const TabulatedCurve given{{curve, x, estimator_.tail_scale(), true},
                             {given_, last_given(x) + 1}};
  const sampling::Appraisal one_ray = estimator_.sides(given, line).mix(paired_weight_);
  const double error = 2 * std::max(one_ray.error(), line.accuracy);
  return {std::clamp(line.value, 0.0, curve == Curve::pdf ? math::kInfinity : 1),
          std::max(error, kQuadratureAccuracy * line.value)};
}

// A short line's cdf is about the square of a ray's at 0.7 of its length. If few rays are that
// short, the square of their error matters: with this much of it, five errors reach as far as for
// the ray.
double SimulatedLine::error_of_two_short_rays(double x) const {
  const sampling::RayCurve cdf({Curve::cdf, 0.7 * x, estimator_.tail_scale()});
  const double error = (1 - paired_weight_) * estimator_.sides(cdf, {}).counted.error();
  return 10 * error * error;
}

DistributionPoint SimulatedLine::values_at(double length) const {
  const double x = estimator_.scaled(length);
  const Curve curve = smaller_curve(x);
  const Point point = convolve(x, curve, false);
  const double pdf = std::max(point.pdf, 0.0) * estimator_.scale();
  const double small = std::clamp(point.curve.value, 0.0, 1.0);
  if (curve == Curve::cdf) return {pdf, small, 1 - small};
  return {pdf, 1 - small, small};
}

SimulatedPoint SimulatedLine::at(double length) const {
  const double x = estimator_.scaled(length);
  if (x == 0) return {{0, 0}, {0, 0}, {1, 0}};
  const Curve curve = smaller_curve(x);
  Estimate pdf = estimate(x, Curve::pdf, convolve(x, Curve::pdf, true).curve);
  Estimate chance = estimate(x, curve, convolve(x, curve, true).curve);
  if (curve == Curve::cdf) {
    const double both_missed = error_of_two_short_rays(x);
    chance.error = std::max(chance.error, both_missed);
    pdf.error = std::max(pdf.error, 4 * both_missed / x);  // the cdf grows at most as x^4
  }
  return estimator_.unscaled_point(pdf, curve, chance);
}

}  // namespace gilbert::analysis
