// How fast a simulated distribution's tail falls.
#pragma once

#include "gilbert/simulation.hpp"

namespace gilbert::analysis {

struct Tail {
  double survival;
  // One over the mean excess, which for an exponential tail is the likeliest rate.
  Estimate rate;
};

// Of the rays longer than `length`, which is positive. The simulation has a sample.
Tail tail_beyond(const Simulation& simulation, double length);

}  // namespace gilbert::analysis
