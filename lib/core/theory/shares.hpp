// The paper's q and p for one ray, and the checks that every result on its length starts with.
#pragma once

#include "base/arithmetic.hpp"
#include "gilbert/model.hpp"
#include "special/double_double.hpp"

namespace gilbert::theory {

// Both are exact, so neither loses digits when the other is near 1.
struct Shares {
  math::DoubleDouble q;  // of the seeds that grow parallel to the ray
  math::DoubleDouble p;  // of those that grow across it
};

Shares shares_of(const Process& process);

// Fails unless the process is valid and has enough crossing seeds to stop the ray.
Status validate_finite_ray(const Process& process);

}  // namespace gilbert::theory
