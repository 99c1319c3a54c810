#include "run/pace.hpp"

#include <algorithm>

namespace gilbert::run {
namespace {

constexpr double kFastestGrowth = 4;  // one quick step proves little

// Samples can come in batches, so that a step is free after a dear one, and a long ray takes many
// times the mean. The speed is therefore averaged over this many samples at least.
constexpr double kFewestAveraged = 256;

// In place of a count of untimed samples, when the clock's next move says nothing about them.
constexpr std::uint32_t kTimeLost = UINT32_MAX;

std::uint32_t as_step(double samples) {
  return samples >= 1 ? static_cast<std::uint32_t>(std::min<double>(samples, UINT32_MAX)) : 1;
}

}  // namespace

std::uint64_t Pace::read(std::uint64_t now) {
  std::uint64_t moved = now - last_reading_;  // right also where the clock wraps around
  if (largest_step_ == 0) moved = 0;
  if (moved > INT64_MAX) {
    moved = 0;
    untimed_samples_ = kTimeLost;
  }
  largest_step_ = std::max<std::uint32_t>(largest_step_, 1);
  last_reading_ = now;
  elapsed_ += std::min(moved, UINT64_MAX - elapsed_);
  return moved;
}

std::uint32_t Pace::samples_in(double nanoseconds) const {
  const double largest = largest_step_;
  const double cost = nanoseconds_a_sample_;
  return as_step(cost > 0 ? std::min(nanoseconds / cost, largest) : largest);
}

void Pace::record(std::uint32_t samples, double nanoseconds, double allowed) {
  const double untimed = untimed_samples_ == kTimeLost ? 0 : untimed_samples_;
  const double timed = untimed + samples;
  const double before = static_cast<double>(samples_) - untimed;
  const double cost = nanoseconds_a_sample_;
  const double kept = cost > 0 ? std::max(std::min(kFewestAveraged - timed, before), 0.0) : 0;
  const double total = kept > 0 ? kept * cost + nanoseconds : nanoseconds;
  nanoseconds_a_sample_ = static_cast<float>(total / (kept + timed));
  samples_ += samples;
  untimed_samples_ = 0;

  // A step that a goal cut short neither raises the limit nor lowers it.
  const bool overran = nanoseconds > 2 * allowed;
  largest_step_ = overran ? as_step(timed * allowed / nanoseconds)
                          : std::max(largest_step_, as_step(kFastestGrowth * samples));
}

// Only the clock's next move can make steps larger than a block.
void Pace::record_untimed(std::uint32_t samples, std::uint32_t block) {
  largest_step_ = std::max(largest_step_, std::min(block, as_step(kFastestGrowth * samples)));
  samples_ += samples;
  untimed_samples_ += std::min(samples, kTimeLost - untimed_samples_);
}

}  // namespace gilbert::run
