// Stepping toward a goal: how large a step is, and when to stop.
#include <algorithm>
#include <cfloat>

#include "base/square_root.hpp"
#include "run/run.hpp"
#include "special/floating.hpp"

namespace gilbert {
namespace {

constexpr double kJustUnderOne = 1 - 0x1p-53;

// The error is tested only at these sample counts, so that the end of a run does not depend on
// timing. They lie at most 1/64 apart, and include the powers of two.
std::uint64_t first_error_test_from(std::uint64_t samples) {
  constexpr std::uint64_t kFirstTest = 4096;
  samples = std::max(samples, kFirstTest);
  std::uint64_t spacing = 1;
  while (samples / 128 >= spacing) spacing *= 2;
  return (samples + spacing - 1) & ~(spacing - 1);
}

std::uint64_t last_sample(const gilbert_simulation& run, const Goal& goal) {
  return run.parts.share_of_goal(run.own, goal.samples != 0 ? goal.samples : run::kMostSamples);
}

double root_intensity(const gilbert_simulation& run) {
  return math::sqrt(run.params.process.intensity);
}

// The error as the last reading predicts it.
double likely_error(const gilbert_simulation& run) {
  const double scaled = run.pace.sample_error();
  return scaled / (root_intensity(run) * math::sqrt(static_cast<double>(run.tally.samples())));
}

// Reading the error costs as much as the largest N, so it is read when the samples have doubled
// since `before`, and otherwise only at the tests that it could pass.
bool error_ends_run(gilbert_simulation& run, const Goal& goal, std::uint64_t before) {
  // From one doubling to the next, an error falls by at most sqrt(2) more than predicted.
  constexpr double kWithinReach = 1.6;
  const std::uint64_t held = run.tally.samples();
  if (goal.error == 0 || held == 0) return false;
  const bool test = held == first_error_test_from(held);
  const bool round = test && (held & (held - 1)) == 0;
  const bool doubled = (held ^ before) > before || !(run.pace.sample_error() > 0);
  if (!doubled && !round && !(test && likely_error(run) <= kWithinReach * goal.error)) return false;

  if (!run::check_integrity(run).ok()) return true;  // and `step` reports it
  const sampling::Estimator estimator = run.estimator();
  const double error = estimator.mean().error;
  const double scaled = error * root_intensity(run) * math::sqrt(static_cast<double>(held));
  run.pace.set_sample_error(static_cast<float>(std::min<double>(scaled, FLT_MAX)));
  if (error <= goal.error) return test;

  // With no other limit, a run whose error has all but stopped falling would never end.
  constexpr double kAllButLasting = 1.25;
  if (!round || goal.samples != 0 || goal.seconds != 0) return false;
  const double lasting = estimator.lasting_error();
  return lasting > goal.error && error <= kAllButLasting * lasting;
}

// `before` is what the run held before the step.
Progress measure(gilbert_simulation& run, const Goal& goal, std::uint64_t before) {
  const double seconds = run.pace.seconds();
  const double rate = seconds > 0 ? static_cast<double>(run.pace.samples()) / seconds : 0;
  const auto held = static_cast<double>(run.tally.samples());
  if (run.tally.samples() >= last_sample(run, goal) ||
      (goal.seconds != 0 && seconds >= goal.seconds && run.pace.samples() > 0) ||
      error_ends_run(run, goal, before)) {
    return {1, seconds, 0, rate};
  }

  Progress progress{0, seconds, math::kInfinity, rate};
  const auto approach = [&](double done, double needed, double speed) {
    progress.fraction = std::max(progress.fraction, std::min(done / needed, kJustUnderOne));
    progress.seconds_left = std::min(progress.seconds_left, std::max(needed - done, 0.0) / speed);
  };
  if (goal.samples != 0) approach(held, static_cast<double>(last_sample(run, goal)), rate);
  if (goal.seconds != 0) approach(seconds, goal.seconds, 1);
  if (goal.error != 0 && held > 0) {
    const double excess = likely_error(run) / goal.error;
    approach(held, held * excess * excess, rate);
  }
  return progress;
}

bool is_safe_to_measure(const gilbert_simulation& run) {
  return run::records_are_intact(run) && run.pace.is_intact();
}

// A clock that shows an impossible speed is as good as stopped.
bool is_believable(const gilbert_simulation& run, std::uint32_t samples, double nanoseconds) {
  constexpr double kMostSamplesANanosecond = 8;  // on one core
  constexpr double kLargestTeam = 0x1p20;
  const double cores = run.params.workers * (run.team != nullptr ? kLargestTeam : 1);
  return samples <= kMostSamplesANanosecond * cores * nanoseconds;
}

// Draws one step's samples, and times them.
Status draw_step(Simulation simulation, const Goal& goal, const gilbert_clock& clock,
                 const gilbert_executor* executor) {
  gilbert_simulation& run = *simulation.handle();
  const std::uint64_t held = run.tally.samples();
  // The time of an error's reading says nothing about that of a sample.
  if (goal.error != 0) run.pace.read(clock.nanoseconds(clock.context));
  run.pace.seal();

  const double allowed = 1e6 * goal.step_milliseconds;
  const double left = 1e9 * (goal.seconds - run.pace.seconds());
  std::uint64_t end = held + run.pace.samples_in(left > 0 ? std::min(allowed, left) : allowed);
  end = std::min(end, last_sample(run, goal));
  if (goal.error != 0) end = std::min(end, first_error_test_from(held + 1));
  const auto samples = static_cast<std::uint32_t>(end - held);
  if (const Status status = simulation.advance(samples, executor); !status.ok()) return status;
  if (!is_safe_to_measure(run)) return GILBERT_CORRUPTED;

  const auto took = static_cast<double>(run.pace.read(clock.nanoseconds(clock.context)));
  if (is_believable(run, samples, took)) {
    run.pace.record(samples, took, allowed);
  } else {
    run.pace.record_untimed(samples, run.own.block_size);
  }
  return GILBERT_OK;
}

}  // namespace

Result<Progress> Simulation::step(const Goal& goal, const gilbert_clock& clock,
                                  const gilbert_executor* executor) {
  gilbert_simulation& run = *handle_;
  if (clock.nanoseconds == nullptr) return GILBERT_NULL_POINTER;
  if (executor != nullptr && executor->run == nullptr) return GILBERT_NULL_POINTER;
  if (goal.samples > run::kMostSamples) return GILBERT_BAD_SAMPLE_COUNT;
  if (!(goal.seconds >= 0 && goal.error >= 0) || goal.step_milliseconds == 0) return GILBERT_DOMAIN;

  if (!is_safe_to_measure(run)) return GILBERT_CORRUPTED;
  const std::uint64_t held = run.tally.samples();
  run.pace.read(clock.nanoseconds(clock.context));
  Progress progress = measure(run, goal, held);
  if (progress.fraction < 1) {
    if (const Status status = draw_step(*this, goal, clock, executor); !status.ok()) return status;
    progress = measure(run, goal, held);
  }
  run.pace.seal();
  // A flipped bit must not pass for a goal that is reached.
  if (progress.fraction == 1 && !check().ok()) return GILBERT_CORRUPTED;
  return progress;
}

}  // namespace gilbert
