#include "cli/output/plot/ruler.hpp"

#include <algorithm>
#include <cmath>

#include "special/elementary.hpp"

namespace gilbert::cli {
namespace {

double decades(double value) { return math::log(value) / 2.302585092994046; }

double ten_to(int power) { return math::pow(10, power); }

// Forgives rounding in a tick that falls on the end of its axis.
constexpr double kTickSlack = 1e-6;

}  // namespace

bool Ruler::shows(double value) const {
  return log_ ? value > 0 && std::isfinite(value) : std::fabs(value) < 1e307;
}

void Ruler::include(double value) {
  if (!shows(value)) return;
  const double coordinate = log_ ? decades(value) : value;
  const bool first = low_ > high_;
  if (first || coordinate < low_) low_ = coordinate;
  if (first || coordinate > high_) high_ = coordinate;
}

void Ruler::widen(bool padded) {
  if (low_ > high_) low_ = high_ = 0;
  if (log_ && high_ - low_ < 2) {  // so that at least two powers of ten are labelled
    low_ = std::floor(low_ + kTickSlack);
    high_ = std::max(std::ceil(high_ - kTickSlack), low_ + 1);
    return;
  }
  const double size = std::max(std::fabs(low_), std::fabs(high_));
  if (high_ - low_ < std::max(1e-12 * size, 1e-300)) {
    const double margin = size > 1e-290 ? size / 10 : 1;
    low_ -= margin;
    high_ += margin;
  }
  const double span = high_ - low_;
  const double margin = padded ? span / 20 : 0;
  const double reach = log_ ? -1 : padded ? span / 5 : span / 50;  // an end this near goes to zero
  low_ = low_ >= 0 && low_ <= reach ? 0 : low_ - margin;
  high_ = high_ <= 0 && -high_ <= reach ? 0 : high_ + margin;
}

void Ruler::fit(int most_intervals, bool padded) {
  widen(padded);
  const double least_step = std::max((high_ - low_) / most_intervals, log_ ? 1.0 : 0.0);
  step_power_ = static_cast<int>(std::floor(decades(least_step)));
  const double ratio = least_step / ten_to(step_power_) - kTickSlack;
  step_digit_ = ratio <= 1 || ratio > 5 ? 1 : ratio <= 2 ? 2 : 5;
  if (ratio > 5) ++step_power_;

  const double step = step_digit_ * ten_to(step_power_);
  first_tick_ = std::ceil(low_ / step - kTickSlack);
  ticks_ = static_cast<int>(std::floor(high_ / step + kTickSlack) - first_tick_) + 1;
}

double Ruler::position(double value) const {
  if (log_ && !(value > 0)) return 0;
  return std::clamp(fraction(log_ ? decades(value) : value), 0.0, 1.0);
}

double Ruler::tick_coordinate(int tick) const {
  return (first_tick_ + tick) * step_digit_ * ten_to(step_power_);
}

double Ruler::tick_position(int tick) const { return fraction(tick_coordinate(tick)); }

double Ruler::minor_position(int tick, int digit) const {
  if (!log_ || step_digit_ != 1 || step_power_ != 0) return -1;
  const double place = fraction(tick_coordinate(tick) + decades(digit));
  return place <= 1 ? place : -1;
}

TickLabel Ruler::tick_label(int tick) const {
  const double value = tick_coordinate(tick);
  if (log_) return {false, 1, static_cast<int>(value)};
  if (value == 0) return {false, 0, 0};

  const int power = static_cast<int>(std::floor(decades(std::max(-low_, high_)) + kTickSlack));
  const int shown_power = power < -3 || power > 5 ? power : 0;
  const int decimals = std::max(shown_power - step_power_, 0);
  return {value < 0, NumberText::fixed(std::fabs(value) / ten_to(shown_power), decimals),
          shown_power};
}

}  // namespace gilbert::cli
