// The linear recurrences behind the half model's table and distribution (docs/theory.md).
//
// A sequence a[n] "of degree m" stands for the function x^m sum a[n] Poisson(n; x^2 / 2). The
// survival function has degree 0 and the coefficients h[n]; the density has degree 1 and the
// coefficients h[n] - h[n+1]. Every term below is positive, so nothing cancels.
#pragma once

#include <cstddef>

#include "gilbert/span.hpp"
#include "theory/shares.hpp"

namespace gilbert::theory {

// What the earlier terms of a sequence contribute to the next, which for the survival function
// and the density is all of it. No earlier term may exceed `ceiling`.
double renew(const Shares& shares, int degree, Span<const double> earlier, double ceiling);

// The sequence, of degree + 2, of the convolution of `a` with the ray's density.
void convolve_with_density(const Shares& shares, int degree, Span<const double> a, double ceiling,
                           Span<double> result);

}  // namespace gilbert::theory
