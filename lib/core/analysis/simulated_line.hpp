// The distribution of a line's length, as the convolution of the simulated ray's with itself.
#pragma once

#include <cstddef>

#include "gilbert/arena.hpp"
#include "gilbert/distribution.hpp"
#include "sampling/estimator.hpp"

namespace gilbert::analysis {

// A line's curves are means over two independent samples. With the second one averaged out, they
// are means of a function of N, and either sample's error counts once: twice that mean's in all.
//
// Its private lengths are scaled as in sampling/quantities.hpp.
class SimulatedLine {
 public:
  static std::size_t bytes(const sampling::Estimator& estimator);

  // The arena must have bytes(estimator) free.
  SimulatedLine(const sampling::Estimator& estimator, Arena& arena);

  // The first takes about a third of the time of the second.
  DistributionPoint values_at(double length) const;
  SimulatedPoint at(double length) const;

 private:
  // The density, and one curve with what the open law says about its correction.
  struct Point {
    double pdf;
    sampling::OpenValue curve;
  };

  // The cdf or the survival, whichever is the smaller and so has the more digits.
  sampling::Curve smaller_curve(double x) const;
  // Beyond this the table adds nothing to a ray's density.
  double reach() const;
  DistributionPoint tabulated_part(double x) const;
  Point ray(double x, sampling::Curve curve) const;
  std::size_t last_given(double x) const;
  void add_given(double first, double weight) const;
  [[gnu::noinline]] void fill_given_between_nodes(double x) const;
  Point convolve(double x, sampling::Curve curve, bool fill_given) const;
  [[gnu::noinline]] void start_given(double x, sampling::Curve curve) const;
  [[gnu::noinline]] Estimate estimate(double x, sampling::Curve curve,
                                      const sampling::OpenValue& line) const;
  [[gnu::noinline]] void tabulate();
  [[gnu::noinline]] double error_of_two_short_rays(double x) const;

  const sampling::Estimator& estimator_;
  double paired_weight_;
  double mean_;
  std::size_t terms_;
  const theory::OpenPoints* open_ = nullptr;  // if any sample is paired
  double* h_;      // the estimated h_n, less paired_weight_ times the open law's; the last is 0
  double* given_;  // a curve's value given that the first ray has N = n + 1, up to last_given
};

}  // namespace gilbert::analysis
