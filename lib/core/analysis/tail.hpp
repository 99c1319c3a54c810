// How fast a simulated distribution's tail falls.
#pragma once

#include "base/arithmetic.hpp"
#include "gilbert/simulation.hpp"

namespace gilbert::analysis {

struct Tail {
  double survival;
  // One over the mean excess, which for an exponential tail is the likeliest rate. Its error is
  // infinite if too few rays are that long, or too many of them censored.
  Estimate rate;
};

// Of the rays longer than `length`, which is positive. The simulation has a sample. No exact
// law is used, since the full model's rate is itself known exactly.
Tail tail_beyond(const Simulation& simulation, double length);

}  // namespace gilbert::analysis
