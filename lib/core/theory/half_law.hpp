// The half model's exact distribution: a Poisson mixture up to a switch length, and beyond it the
// one exponential that is left of the tail.
#pragma once

#include <cstddef>

#include "gilbert/distribution.hpp"
#include "theory/mixture.hpp"
#include "theory/shares.hpp"

namespace gilbert::theory {

class HalfLaw {
 public:
  // The process must pass validate_finite_ray.
  HalfLaw(const Process& process, LengthOf of);

  // How many doubles tabulate() needs.
  std::size_t table_size() const { return 3 * terms(); }
  void tabulate(double* table);

  DistributionPoint at(double length) const;
  double ray_mean() const;

 private:
  std::size_t terms() const;
  void add_second_ray();
  DistributionPoint mixture(double x) const;
  DistributionPoint exponential(double x) const;
  DistributionPoint tail(double x) const;

  Shares shares_;
  LengthOf of_;
  double root_intensity_;
  double tail_rate_;  // this and every x are for unit intensity
  MixtureReach reach_;
  Mixture mixture_;
};

}  // namespace gilbert::theory
