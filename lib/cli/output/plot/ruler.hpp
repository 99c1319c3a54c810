// An axis of a plot: the range that it shows, and its ticks.
#pragma once

#include <cstdint>

#include "cli/output/plot/plot.hpp"

namespace gilbert::cli {

// mantissa * 10^power, for a tick. A mantissa of 1 is not written before a power.
struct TickLabel {
  bool minus;
  NumberText mantissa;
  int power;
};

// Give it the data with include(), call fit(), then ask for positions and ticks.
class Ruler {
 public:
  explicit Ruler(Scale scale) : log_(scale == Scale::log) {}

  bool shows(double value) const;
  void include(double value);
  // With `padded`, the data stay a little clear of the ends, unless an end is zero.
  void fit(int most_intervals, bool padded);

  // From 0 at the low end to 1 at the high end. A value beyond an end is put on it.
  double position(double value) const;

  int ticks() const { return ticks_; }
  double tick_position(int tick) const;
  TickLabel tick_label(int tick) const;
  // The position of `digit` times a tick, if the ticks are successive powers of ten and that lies
  // on the axis. Otherwise it is negative.
  double minor_position(int tick, int digit) const;
  bool crosses_zero() const { return !log_ && low_ < 0 && high_ > 0; }

 private:
  double fraction(double coordinate) const { return (coordinate - low_) / (high_ - low_); }
  double tick_coordinate(int tick) const;
  void widen(bool padded);

  // On a log axis these all count decades.
  double low_ = 1, high_ = 0;  // empty until a value is included
  int step_digit_ = 1;         // the step between ticks is 1, 2 or 5 times 10^step_power_
  int step_power_ = 0;
  double first_tick_ = 0;  // in steps from zero
  int ticks_ = 0;
  bool log_;
};

}  // namespace gilbert::cli
