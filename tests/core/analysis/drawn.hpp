// A simulation with its memory, and with samples.
#pragma once

#include "gilbert/analysis.hpp"
#include "theory/support.hpp"

class Drawn {
 public:
  Drawn(const gilbert::SimulationParams& params, std::uint64_t samples)
      : arena_(*gilbert::Simulation::bytes(params)),
        simulation_(*gilbert::Simulation::create(params, arena_)) {
    CHECK(gilbert::Simulation::bytes(params).ok());
    CHECK(simulation_.advance(samples).ok());
  }
  operator const gilbert::Simulation&() const { return simulation_; }
  const gilbert::Simulation* operator->() const { return &simulation_; }

 private:
  TightArena arena_;
  gilbert::Simulation simulation_;
};

// The root mean square of some estimates' deviations from the truth, each in its own errors.
class Scatter {
 public:
  void add(gilbert::Estimate estimate, double truth) {
    squares_ += std::pow((estimate.value - truth) / estimate.error, 2);
    count_ += 1;
  }
  double rms() const { return std::sqrt(squares_ / count_); }

 private:
  double squares_ = 0;
  double count_ = 0;
};
