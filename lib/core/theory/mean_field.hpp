// Gilbert's mean field: a growing end stops at a rate equal to the length, per unit area, of the
// rays that can block it. With A the integral of a ray's survival, and B that of a crossing ray's,
//
//   A'' = -P B A',   B'' = -Q A B',   A(0) = B(0) = 0,   A'(0) = B'(0) = 1,
//
// where Q and P are the growing ends per unit area of the two kinds. The paper's R is Q A.
#pragma once

#include <cstddef>

#include "base/arithmetic.hpp"
#include "gilbert/distribution.hpp"

namespace gilbert::theory {

// Fails as validate() does, and with GILBERT_BAD_MODEL.
Status validate_mean_field(Model model, const Process& process);

// The half model whose mean field is that of `model`.
Process equivalent_half_process(Model model, const Process& process);

// Continues the Taylor series of A and B in a half model from their first two coefficients.
void continue_mean_field_series(const Process& process, double* own, double* crossing,
                                std::size_t terms);

class MeanFieldLaw {
 public:
  // Solves the system for a half model, whose process must pass validate_finite_ray.
  MeanFieldLaw(const Process& process, LengthOf of);

  DistributionPoint at(double length) const;
  double ray_mean() const { return final_length_ / root_intensity_; }

 private:
  // Index 0 is the ray's own kind, and 1 the crossing kind. Time is scaled so that Q + P = 1.
  struct State {
    double length[2];  // A and B
    double hazard[2];  // minus the logarithm of the survival
  };

  // One kind has died out by t = 44 at the latest, which is when q = 1/2.
  static constexpr std::size_t kMaxNodes = 96;

  State change(const State& from, double time) const;
  DistributionPoint ray(double t) const;
  DistributionPoint line(double t) const;

  LengthOf of_;
  double root_intensity_;
  double ends_[2];  // Q and P
  double final_length_;
  std::size_t last_ = 0;
  State nodes_[kMaxNodes];
};

}  // namespace gilbert::theory
