// What theory says about the full model before any sample is drawn. Lengths are scaled as in
// quantities.hpp.
#pragma once

#include <cstddef>
#include <cstdint>

#include "gilbert/model.hpp"
#include "sampling/appraisal.hpp"
#include "sampling/quantities.hpp"
#include "theory/open_control.hpp"

namespace gilbert::sampling {

// About the mean of one quantity. A ray is no longer than in the open law, and no shorter than a
// *bare* ray, which stops at the first crossing seed.
struct OpenValue {
  double value = 0;     // in the open law
  double accuracy = 0;  // a bound on that value's own error
  double least = 0;     // the full model's value lies between these two
  double most = 0;
  double most_correction = 0;  // by which it differs from the open law's, as far as is measured

  // Moves an estimate into the range, which also bounds its error.
  Estimate confine(const Appraisal& appraisal) const;
};

// Of the samples with N_open > n, at most this share has N <= n. The share of crossing seeds is p.
double largest_gap_share(double p);

// Each takes the open law's own value, as the theory gives it.
OpenValue open_power(const Process& process, std::uint32_t order, theory::OpenMoment open);
OpenValue open_coefficient(const Process& process, std::size_t n, double h);
OpenValue open_curve(const Process& process, const CurveBounds& at, const theory::OpenPoint& open);

// The length at unit intensity, which is what the theory takes.
double unscaled_length(double x);

}  // namespace gilbert::sampling
