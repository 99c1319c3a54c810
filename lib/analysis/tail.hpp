// How fast a simulated distribution's tail falls.
#pragma once

#include "sampling/estimator.hpp"

namespace gilbert::analysis {

struct Tail {
  double survival;
  // One over the mean excess, which for an exponential tail is the likeliest rate.
  Estimate rate;
};

// Of the rays longer than `length`, which is positive.
Tail tail_beyond(const sampling::Estimator& estimator, double length);

}  // namespace gilbert::analysis
