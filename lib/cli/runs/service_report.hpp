// What systemd is told about a run. Without a service manager, none of this does anything.
#pragma once

#include <string>

#include "gilbert/simulation.hpp"

namespace gilbert::cli {

class ServiceReport {
 public:
  // Says that the run is ready, and shortens the goal's steps to suit the watchdog.
  ServiceReport(Simulation simulation, Goal& goal);

  // Call after each step that succeeds, and at no other time: the watchdog is there to notice a run
  // that has stopped taking them. `save_failure` is empty while saves work.
  void update(const Progress& progress, const std::string& save_failure);
  // Call before the last save.
  void stopping();

 private:
  void show_status();

  Simulation simulation_;
  bool managed_;
  double feeding_interval_;  // in seconds; 0 if there is no watchdog
  bool ready_ = false;       // whether the manager has heard so
  Progress progress_{};
  std::string save_failure_;
  double next_feeding_ = 0;
  double next_status_ = 0;
};

}  // namespace gilbert::cli
