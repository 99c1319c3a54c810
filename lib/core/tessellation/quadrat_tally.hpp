// The values of one quantity, tallied apart in each quadrat of the window. Quadrats are so large
// that they are nearly independent, so the spread between them gives the errors.
#pragma once

#include <cstddef>
#include <cstdint>

#include "base/arithmetic.hpp"
#include "gilbert/survey.hpp"

namespace gilbert::tessellation {

class QuadratTally {
 public:
  struct Quadrat {
    std::uint64_t count;
    double sum, squares;  // of the values' distances from the first value, in units
    std::uint64_t bins[GILBERT_SURVEY_BINS];
  };

  QuadratTally() = default;
  // `unit` is about as large as the values, and keeps their squares within range. The width of a
  // bin starts at `least_width`, and doubles whenever a value would fall past the last bin. With
  // one quadrat there are no errors.
  QuadratTally(Span<Quadrat> quadrats, double unit, double least_width);

  // The value is finite and not negative.
  void add(std::size_t quadrat, double value);
  void read(Histogram& histogram) const;

 private:
  void widen_bins();
  // The jackknife's error of the statistic, which is given the quadrat to leave out.
  template <class Statistic>
  double error_of(Statistic without) const;
  std::uint64_t read_shares(std::uint64_t count, bool with_errors, Histogram& histogram) const;

  Span<Quadrat> quadrats_;
  double unit_ = 1;
  double bin_width_ = 1;
  double first_ = 0, least_ = 0, greatest_ = 0;
  bool empty_ = true;
};

}  // namespace gilbert::tessellation
