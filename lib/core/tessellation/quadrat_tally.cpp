#include "tessellation/quadrat_tally.hpp"

#include <algorithm>
#include <cmath>

#include "special/floating.hpp"

namespace gilbert::tessellation {
namespace {

constexpr std::size_t kSurveyBins = GILBERT_SURVEY_BINS;
// With fewer, an estimate is too far from normal for an error to describe it.
constexpr std::uint64_t kFewestValuesForErrors = 1000;
constexpr std::uint64_t kFewestRareValues = 50;

struct PowerSums {
  double count = 0, sum = 0, squares = 0;

  PowerSums without(const QuadratTally::Quadrat& quadrat) const {
    return {count - static_cast<double>(quadrat.count), sum - quadrat.sum,
            squares - quadrat.squares};
  }
  double mean() const { return sum / count; }
  double variance() const {
    return count > 1 ? std::max(squares - sum * mean(), 0.0) / (count - 1) : math::kNaN;
  }
};

}  // namespace

QuadratTally::QuadratTally(Span<Quadrat> quadrats, double unit, double least_width)
    : quadrats_(quadrats), unit_(unit), bin_width_(least_width) {
  for (Quadrat& quadrat : quadrats) {
    quadrat.count = 0;
    quadrat.sum = quadrat.squares = 0;
    std::fill_n(quadrat.bins, kSurveyBins, 0);
  }
}

void QuadratTally::widen_bins() {
  bin_width_ *= 2;
  for (Quadrat& quadrat : quadrats_) {
    for (std::size_t bin = 0; bin < kSurveyBins && quadrat.count > 0; ++bin) {
      quadrat.bins[bin] =
          bin < kSurveyBins / 2 ? quadrat.bins[2 * bin] + quadrat.bins[2 * bin + 1] : 0;
    }
  }
}

void QuadratTally::add(std::size_t quadrat, double value) {
  GILBERT_ASSERT(value >= 0 && std::isfinite(value));
  if (empty_) first_ = least_ = greatest_ = value;
  empty_ = false;
  least_ = std::min(least_, value);
  greatest_ = std::max(greatest_, value);
  while (value >= kSurveyBins * bin_width_) widen_bins();

  Quadrat& tally = quadrats_[quadrat];
  const double distance = (value - first_) / unit_;
  ++tally.count;
  tally.sum += distance;
  tally.squares += distance * distance;
  ++tally.bins[static_cast<std::size_t>(value / bin_width_)];
}

template <class Statistic>
double QuadratTally::error_of(Statistic without) const {
  const auto count = static_cast<double>(quadrats_.size());
  double centre = 0;
  for (const Quadrat& quadrat : quadrats_) centre += without(quadrat) / count;
  double spread = 0;
  for (const Quadrat& quadrat : quadrats_) {
    const double shift = without(quadrat) - centre;
    spread += shift * shift;
  }
  // The error is itself an estimate. This is the variance of Student's t, which allows for that.
  const double allowance = (count - 1) / (count - 3);
  return std::sqrt(allowance * spread * (count - 1) / count);
}

// Gives the number of values in the fullest bin.
std::uint64_t QuadratTally::read_shares(std::uint64_t count, bool with_errors,
                                        Histogram& histogram) const {
  std::uint64_t fullest = 0;
  for (std::size_t bin = 0; bin < kSurveyBins; ++bin) {
    std::uint64_t held = 0;
    for (const Quadrat& quadrat : quadrats_) held += quadrat.bins[bin];
    fullest = std::max(fullest, held);
    const auto share_without = [&](const Quadrat& quadrat) {
      return static_cast<double>(held - quadrat.bins[bin]) /
             static_cast<double>(count - quadrat.count);
    };
    const bool supported = with_errors && std::min(held, count - held) >= kFewestRareValues;
    histogram.shares[bin] = {held > 0 ? static_cast<double>(held) / static_cast<double>(count) : 0,
                             supported ? error_of(share_without) : math::kNaN};
  }
  return fullest;
}

void QuadratTally::read(Histogram& histogram) const {
  std::uint64_t count = 0;
  PowerSums all;
  for (const Quadrat& quadrat : quadrats_) {
    count += quadrat.count;
    all = {static_cast<double>(count), all.sum + quadrat.sum, all.squares + quadrat.squares};
  }
  const bool with_errors = quadrats_.size() > 1 && count >= kFewestValuesForErrors;
  const std::uint64_t fullest = read_shares(count, with_errors, histogram);
  histogram.count = count;
  histogram.mean = histogram.variance = {math::kNaN, math::kNaN};
  histogram.least = histogram.greatest = histogram.bin_width = math::kNaN;
  histogram.bins = 0;
  if (empty_) return;

  histogram.least = least_;
  histogram.greatest = greatest_;
  histogram.bin_width = bin_width_;
  histogram.bins = static_cast<std::uint32_t>(greatest_ / bin_width_) + 1;
  histogram.mean.value = first_ + unit_ * all.mean();
  histogram.variance.value = unit_ * (unit_ * all.variance());
  // If nearly all values are alike, as rays are at an early time, the few others make the spread.
  if (!with_errors || count - fullest < kFewestValuesForErrors / 4) return;
  histogram.mean.error =
      unit_ * error_of([&](const Quadrat& quadrat) { return all.without(quadrat).mean(); });
  histogram.variance.error =
      unit_ *
      (unit_ * error_of([&](const Quadrat& quadrat) { return all.without(quadrat).variance(); }));
}

}  // namespace gilbert::tessellation
