// The inverse of a distribution of length.
#pragma once

#include "base/function_ref.hpp"
#include "gilbert/distribution.hpp"

namespace gilbert::theory {

// The length whose cdf is `level`. The search starts at `mean`.
// Fails with GILBERT_DOMAIN unless 0 <= level < 1.
Result<double> find_quantile(FunctionRef<DistributionPoint(double)> at, double mean, double level);

}  // namespace gilbert::theory
