// The distribution of L_open, the distance to the first open seed, and of the sum of two of them.
#pragma once

#include <cstddef>

#include "gilbert/distribution.hpp"
#include "theory/mixture.hpp"
#include "theory/shares.hpp"
#include "theory/wide_number.hpp"

namespace gilbert::theory {

class OpenLaw {
 public:
  // The process must pass validate_finite_ray.
  OpenLaw(const Process& process, LengthOf of);

  // How many doubles tabulate() needs.
  std::size_t table_size() const { return 3 * terms(); }
  void tabulate(double* table);

  DistributionPoint at(double length) const;
  double ray_mean() const;
  double ray_tail_rate() const { return tail_rate_.hi * root_intensity_; }

  // Sets moments[k] to the ray's moment of order k + 1, at unit intensity.
  void unit_moments(Span<WideNumber> moments) const;

 private:
  std::size_t terms() const;
  DistributionPoint mixture(double x) const;
  DistributionPoint ray(double x) const;
  DistributionPoint line(double x) const;

  Shares shares_;
  LengthOf of_;
  double root_intensity_;
  math::DoubleDouble tail_rate_;  // this, the pdfs and every x are for unit intensity
  MixtureReach reach_;
  Mixture side_;
  DistributionPoint at_reach_ = {0, 1, 0};
};

}  // namespace gilbert::theory
