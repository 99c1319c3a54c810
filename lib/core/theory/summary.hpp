// The last steps of every law's moments.
#pragma once

#include "gilbert/half_model.hpp"
#include "theory/wide_number.hpp"

namespace gilbert::theory {

// Fills `moments` from order 0, given those from order 1. After an overflow it is untouched.
Status round_moments(Span<const WideNumber> wide, Span<double> moments);

// From the first three moments in units of the mean, where none can underflow.
LengthSummary summarise(double mean, Span<const WideNumber> relative, double tail_rate);

}  // namespace gilbert::theory
