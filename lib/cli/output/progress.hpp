// How a simulation is getting on, on standard error.
#pragma once

#include <string>

#include "cli/frame/verb.hpp"
#include "cli/output/progress_line.hpp"
#include "gilbert/simulation.hpp"

namespace gilbert::cli {

inline constexpr Flag kQuietFlag{"quiet", "", "show no progress, only warnings and errors"};

class ProgressDisplay {
 public:
  explicit ProgressDisplay(bool quiet) : line_(quiet) {}

  // Call after every step. It reads the simulation only when there is something to show, which
  // includes a plain line whenever SIGUSR1 has asked for one.
  void update(const Simulation& simulation, const Progress& progress);

 private:
  ProgressLine line_;
};

// "40% after 2 s: 1,000,000 samples, mean 1.4675(29), 500 k samples/s, 3 s left"
std::string progress_in_words(const Simulation& simulation, const Progress& progress);
// "12.5 M samples/s"
std::string readable_rate(double samples_per_second);

}  // namespace gilbert::cli
