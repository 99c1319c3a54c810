// The half model's exact distribution: a Poisson mixture up to a switch length, and beyond it the
// one exponential that is left of the tail.
#pragma once

#include <cstddef>

#include "gilbert/distribution.hpp"
#include "theory/shares.hpp"

namespace gilbert::theory {

class HalfLaw {
 public:
  // The process must pass validate_finite_ray.
  HalfLaw(const Process& process, LengthOf of);

  // How many doubles tabulate() needs.
  std::size_t table_size() const { return 3 * terms_; }
  void tabulate(double* table);

  DistributionPoint at(double length) const;
  double ray_mean() const;

 private:
  void add_second_ray();
  DistributionPoint mixture(double x) const;
  DistributionPoint exponential(double x) const;
  DistributionPoint tail(double x) const;

  Shares shares_;
  LengthOf of_;
  double root_intensity_;
  double tail_rate_;      // this and every x are for unit intensity
  double switch_length_;  // up to here the mixture serves
  bool has_tail_;         // whether the survival at the switch is above underflow
  std::size_t terms_;

  // The chance that the length ends after seed n, with it, and before it.
  double* after_ = nullptr;
  double* with_ = nullptr;
  double* before_ = nullptr;
};

}  // namespace gilbert::theory
