// Stepping toward a goal: how large a step is, and when to stop.
#include <algorithm>

#include "run/run.hpp"
#include "special/floating.hpp"

namespace gilbert {
namespace {

constexpr double kJustUnderOne = 1 - 0x1p-53;
constexpr double kLargestStep = 0x1p40;
constexpr double kFastestGrowth = 4;  // one quick step, or a coarse clock, proves little

// The error is tested only at these sample counts, so that the end of a run does not depend on
// timing. They lie at most 1/64 apart, and start where an error can be trusted.
std::uint64_t first_error_test_from(std::uint64_t samples) {
  constexpr std::uint64_t kFirstTest = 4096;
  samples = std::max(samples, kFirstTest);
  std::uint64_t spacing = 1;
  while (samples / spacing >= 128) spacing *= 2;
  return (samples + spacing - 1) / spacing * spacing;
}

std::uint64_t last_sample(const gilbert_simulation& run, const Goal& goal) {
  return run.parts.share_of_goal(run.own, goal.samples != 0 ? goal.samples : run::kMostSamples);
}

Progress measure(const gilbert_simulation& run, const Goal& goal, std::uint64_t now) {
  const double seconds = 1e-9 * static_cast<double>(now - run.pace.start_time);
  const double rate = seconds > 0 ? static_cast<double>(run.pace.samples) / seconds : 0;
  Progress progress{0, seconds, math::kInfinity, rate};
  const std::uint64_t held = run.tally.samples();
  bool reached = held >= last_sample(run, goal);

  const auto approach = [&](double done, double needed, double speed) {
    progress.fraction = std::max(progress.fraction, done / needed);
    progress.seconds_left = std::min(progress.seconds_left, std::max(needed - done, 0.0) / speed);
  };
  if (goal.samples != 0) {
    approach(static_cast<double>(held), static_cast<double>(last_sample(run, goal)), rate);
  }
  if (goal.seconds != 0) {
    approach(seconds, goal.seconds, 1);
    reached = reached || (seconds >= goal.seconds && run.pace.samples > 0);
  }
  if (goal.error != 0 && held > 0) {
    const double excess = run.estimator().moment(1)->error / goal.error;
    const auto samples = static_cast<double>(held);
    approach(samples, samples * excess * excess, rate);
    reached = reached || (excess <= 1 && held == first_error_test_from(held));
  }

  if (reached) return {1, seconds, 0, rate};
  progress.fraction = std::min(progress.fraction, kJustUnderOne);
  return progress;
}

// As many samples as the last step's speed would draw in the time that the next may take.
std::uint64_t next_step_size(const run::Pace& pace, std::uint64_t samples, double took,
                             double allowed) {
  // A step that a goal cut short neither raises the limit nor lowers it.
  const double grown = kFastestGrowth * static_cast<double>(samples);
  const double most = std::clamp(grown, static_cast<double>(pace.next_step), kLargestStep);
  const double fitting = took > 0 ? static_cast<double>(samples) * allowed / took : most;
  return static_cast<std::uint64_t>(std::clamp(fitting, 1.0, most));
}

}  // namespace

Result<Progress> Simulation::step(const Goal& goal, const gilbert_clock& clock,
                                  const gilbert_executor* executor) {
  gilbert_simulation& run = *handle_;
  if (clock.nanoseconds == nullptr) return GILBERT_NULL_POINTER;
  if (executor != nullptr && executor->run == nullptr) return GILBERT_NULL_POINTER;
  if (goal.samples > run::kMostSamples) return GILBERT_BAD_SAMPLE_COUNT;
  if (!(goal.seconds >= 0 && goal.error >= 0) || goal.step_milliseconds == 0) return GILBERT_DOMAIN;

  const std::uint64_t before = clock.nanoseconds(clock.context);
  if (run.pace.next_step == 0) run.pace = {before, 0, 1};
  if (const Progress progress = measure(run, goal, before); progress.fraction == 1) return progress;

  const std::uint64_t held = run.tally.samples();
  std::uint64_t end = std::min(held + run.pace.next_step, last_sample(run, goal));
  if (goal.error != 0) end = std::min(end, first_error_test_from(held + 1));
  const std::uint64_t samples = end - held;
  if (const Status status = advance(samples, executor); !status.ok()) return status;
  run.pace.samples += samples;

  const std::uint64_t after = clock.nanoseconds(clock.context);
  const Progress progress = measure(run, goal, after);
  double allowed = 1e-3 * goal.step_milliseconds;
  if (goal.seconds > progress.seconds) allowed = std::min(allowed, goal.seconds - progress.seconds);
  const double took = 1e-9 * static_cast<double>(after - before);
  run.pace.next_step = next_step_size(run.pace, samples, took, allowed);
  return progress;
}

}  // namespace gilbert
