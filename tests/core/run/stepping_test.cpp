// Drawing in pieces, on workers, and toward a goal.
#include <cmath>

#include "base/hash.hpp"
#include "runs.hpp"

namespace gilbert::test {
namespace {

// Takes the jobs from last to first, and deals them to workers at random.
const gilbert_executor kBackward{
    nullptr,
    [](void*, std::uint32_t workers, std::uint32_t jobs, gilbert_task task, void* argument) {
      while (jobs-- > 0) task(argument, static_cast<std::uint32_t>(mix(jobs) % workers), jobs);
    }};

// A clock on which each sample takes a set time, and which may tick coarsely.
struct SampleClock {
  const Run& run;
  std::uint64_t nanoseconds_a_sample;
  std::uint64_t tick = 1;
  std::uint64_t origin = 0;

  gilbert_clock port() {
    return {this, [](void* context) {
              const SampleClock& clock = *static_cast<SampleClock*>(context);
              return clock.origin +
                     clock.run.samples() * clock.nanoseconds_a_sample / clock.tick * clock.tick;
            }};
  }
};

struct Journey {
  Progress last{};
  std::uint64_t largest_step = 0;
  int steps = 0;
};

Journey go(Run& run, const Goal& goal, SampleClock clock) {
  Journey journey;
  while (journey.last.fraction < 1 && journey.steps++ < 10'000) {
    const std::uint64_t before = run.samples();
    const Result<Progress> progress = run.step(goal, clock.port());
    CHECK(progress.ok());
    CHECK((progress->fraction >= 0 && progress->fraction <= 1 && progress->seconds_left >= 0));
    journey.last = *progress;
    journey.largest_step = std::max(journey.largest_step, run.samples() - before);
  }
  CHECK(journey.last.fraction == 1);
  return journey;
}

TEST_CASE("the tally does not depend on how the samples are cut into calls and jobs") {
  for (const std::uint32_t shards : {1U, 3U}) {
    SimulationParams params = small_run(5, shards, shards);
    const std::uint64_t digest = Run(params, 60'000).digest();
    for (params.workers = 1; params.workers <= 5; ++params.workers) {
      Run run(params);
      for (std::uint64_t call = 0; run.samples() < 60'000; ++call) {
        const std::uint64_t size = hash_next(params.workers, call) % (call % 2 == 0 ? 70 : 20'000);
        CHECK(run.advance(std::min(size, 60'000 - run.samples()), &kBackward).ok());
      }
      CHECK(run.digest() == digest);
    }
  }
}

TEST_CASE("a goal in samples is met exactly, and a step after it draws nothing") {
  Run run(small_run());
  go(run, {12'345}, {run, 1000});
  CHECK(run.samples() == 12'345);
  CHECK(go(run, {12'345}, {run, 1000}).largest_step == 0);
  CHECK(go(run, {100}, {run, 1000}).largest_step == 0);
  go(run, {20'000}, {run, 1000});
  CHECK(run.digest() == Run(small_run(), 20'000).digest());
}

TEST_CASE("steps take the time that was asked for, and a goal in seconds is barely passed") {
  // The clock wraps around on the way.
  for (const std::uint64_t origin : {std::uint64_t{0}, UINT64_MAX - 500'000'000}) {
    Run run(small_run());
    const Journey journey = go(run, {0, 1.05}, {run, 10'000, 1, origin});
    CHECK((journey.largest_step >= 9990 && journey.largest_step <= 10'000));
    CHECK((run.samples() >= 105'000 && run.samples() <= 105'002));
    CHECK(journey.steps < 25);
    CHECK(journey.last.samples_per_second == doctest::Approx(1e5));
  }
}

TEST_CASE("a clock that ticks only every step or so still gives bounded steps") {
  Run run(small_run());
  CHECK(go(run, {0, 3}, {run, 50'000, 50'000'000}).largest_step <= 4 * 2000);
}

TEST_CASE("the time left follows from the rate") {
  Run run(small_run());
  SampleClock clock{run, 1'000'000};
  const Progress progress = *run.step({1001}, clock.port());
  CHECK(progress.seconds_left == doctest::Approx(1e-3 * static_cast<double>(1001 - run.samples())));
  CHECK(std::isinf(run.step({}, clock.port())->seconds_left));
}

TEST_CASE("a goal in error ends on a sample count that neither timing nor a resume changes") {
  const Goal goal{0, 0, 2e-4};
  Run quick(small_run()), slow(small_run()), resumed(small_run());
  go(quick, goal, {quick, 1});
  go(slow, goal, {slow, 300'000});
  CHECK(resumed.resume(Run(small_run(), quick.samples() - 1).saved()).ok());
  go(resumed, goal, {resumed, 77});
  CHECK(slow.samples() == quick.samples());
  CHECK(resumed.samples() == quick.samples());
  CHECK((quick.mean()->error <= 2e-4 && quick.mean()->error > 1.9e-4));
}

TEST_CASE("the first limit to be reached ends the run") {
  Run run(small_run());
  go(run, {500, 100, 1e-9}, {run, 1000});
  CHECK(run.samples() == 500);
  go(run, {1'000'000, 0.002, 1e-9}, {run, 1000});
  CHECK(run.samples() < 2100);
}

TEST_CASE("goals and parameters out of range are refused") {
  Run run(small_run());
  SampleClock clock{run, 1};
  CHECK(run.step({UINT64_MAX}, clock.port()).status() == GILBERT_BAD_SAMPLE_COUNT);
  CHECK(run.step({0, -1}, clock.port()).status() == GILBERT_DOMAIN);
  CHECK(run.step({0, 0, NAN}, clock.port()).status() == GILBERT_DOMAIN);
  CHECK(run.step({1, 0, 0, 0}, clock.port()).status() == GILBERT_DOMAIN);
  CHECK(run.advance(UINT64_MAX) == GILBERT_BAD_SAMPLE_COUNT);
  CHECK(run.mean().status() == GILBERT_NO_SAMPLES);

  CHECK(Simulation::bytes(small_run(1, 0, 1)).status() == GILBERT_BAD_SHARD);
  CHECK(Simulation::bytes(small_run(1, 3, 2)).status() == GILBERT_BAD_SHARD);
  CHECK(Simulation::bytes(small_run(1, 1, 1'000'001)).status() == GILBERT_BAD_SHARD);
  SimulationParams params;
  params.max_parts = 0;
  CHECK(Simulation::bytes(params).status() == GILBERT_TOO_MANY_PARTS);
  params.workers = 1025;
  CHECK(Simulation::bytes(params).status() == GILBERT_BAD_WORKERS);
}

}  // namespace
}  // namespace gilbert::test
