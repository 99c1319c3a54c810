// Steps stay bounded whatever the clock does, and a goal in error always ends.
#include <cmath>
#include <functional>

#include "heavy.hpp"
#include "runs.hpp"

namespace gilbert::test {
namespace {

constexpr std::uint64_t kMillisecond = 1'000'000;
constexpr std::uint64_t kHour = 3'600'000 * kMillisecond;

// A clock whose time is any function of the samples drawn and of how often it has been read.
using Time = std::function<std::uint64_t(std::uint64_t samples, std::uint64_t readings)>;

class Stepper {
 public:
  Stepper(const SimulationParams& params, Time time) : run(params), time_(std::move(time)) {}

  // The samples that one step draws.
  std::uint64_t step(const Goal& goal) {
    const gilbert_clock clock{this, [](void* context) {
                                Stepper& self = *static_cast<Stepper*>(context);
                                return self.time_(self.samples(), self.readings_++);
                              }};
    const std::uint64_t before = samples();
    progress = *run.step(goal, clock);
    return samples() - before;
  }

  // Of the steps to the goal, which must not be more than `most_steps`.
  std::uint64_t largest_step(const Goal& goal, int most_steps) {
    std::uint64_t largest = step(goal);
    while (progress.fraction < 1 && --most_steps > 0) largest = std::max(largest, step(goal));
    CHECK(progress.fraction == 1);
    return largest;
  }

  std::uint64_t samples() const { return run.parts().empty() ? 0 : run.parts()[0].samples; }

  Run run;
  Progress progress{};

 private:
  Time time_;
  std::uint64_t readings_ = 0;
};

SimulationParams half_run(double q = 0.5, std::uint32_t max_seeds = 0, std::uint64_t seed = 1) {
  return {Model::half, {q}, seed, max_seeds};
}

TEST_CASE("a clock that stands still, creeps or runs backward gives steps of a block or so") {
  const Time clocks[] = {[](auto, auto) { return 7; }, [](auto, auto readings) { return readings; },
                         [](auto, auto readings) { return kHour - readings * kMillisecond; },
                         [](auto, auto readings) { return readings % 2; }};
  for (const Time& time : clocks) {
    Stepper stepper(half_run(), time);
    CHECK(stepper.largest_step({50'000}, 100) == block_size_of(half_run()));
    CHECK(stepper.progress.seconds < 1e-6);
  }
}

// A sample takes 20 us, so a step of 100 ms holds 5,000.
TEST_CASE("a clock that stops, jumps or ticks coarsely leaves the steps near their proper size") {
  static constexpr std::uint64_t kCost = 20'000;
  const Time clocks[] = {
      [](auto n, auto) { return std::min<std::uint64_t>(n, 20'000) * kCost; },
      [](auto n, auto) { return n * kCost + (n > 20'000 ? kHour : 0); },
      [](auto n, auto) { return n * kCost + (n > 20'000 ? 0 : kHour); },
      [](auto n, auto) { return n * kCost / (1000 * kMillisecond) * (1000 * kMillisecond); }};
  for (const Time& time : clocks) {
    Stepper stepper(half_run(), time);
    CHECK(stepper.largest_step({120'000}, 3000) < 6000);
    stepper.step({200'000});
    CHECK(stepper.step({200'000}) > 4000);
  }
}

TEST_CASE("a jump backward does not end a goal in seconds, nor hold it up") {
  Stepper stepper(half_run(), [](auto n, auto) { return n * 20'000 + (n > 9000 ? 0 : kHour); });
  stepper.largest_step({0, 1}, 30);
  CHECK((stepper.samples() >= 50'000 && stepper.samples() <= 55'001));
}

TEST_CASE("samples that come in dear batches do not make a step draw several") {
  Stepper stepper(half_run(), [](auto n, auto) { return (n + 63) / 64 * 200 * kMillisecond + n; });
  CHECK(stepper.largest_step({3000}, 3000) <= 64);
}

TEST_CASE("a shorter step takes effect at once") {
  Stepper stepper(half_run(), [](auto n, auto) { return n * 20'000; });
  CHECK(stepper.largest_step({20'000}, 20) > 4900);
  CHECK(stepper.step({0, 0, 0, 2}) <= 100);
}

const Time kQuickClock = [](auto n, auto) { return n; };

TEST_CASE("a run that has seen only one outcome does not take its error for 0") {
  Stepper stepper(half_run(1e-4, 0, 2), kQuickClock);
  stepper.largest_step({50'000, 0, 1e-7}, 1000);
  CHECK(stepper.samples() == 50'000);
}

// A run of the same seed says what the error was at each earlier test.
HEAVY_TEST_CASE("a goal in error ends at the first test that it passes") {
  for (std::uint64_t seed = 1; seed <= 30; ++seed) {
    const SimulationParams params = half_run(seed % 2 == 0 ? 0.5 : 0.002, 0, seed);
    const double target = seed % 2 == 0 ? 0.009 : 0.0003;
    Stepper stepper(params, kQuickClock);
    stepper.largest_step({0, 0, target}, 1000);
    Run plain(params, 4096);
    while (plain.mean()->error > target) {
      CHECK(plain.advance(std::uint64_t{1} << (std::ilogb(plain.samples()) - 6)).ok());
    }
    CHECK(stepper.samples() == plain.samples());
  }
}

TEST_CASE("a goal in error that censoring puts out of reach ends, unless another limit will") {
  for (const Model model : {Model::half, Model::full}) {
    const SimulationParams params{model, {}, 1, 8};
    Stepper stepper(params, kQuickClock);
    stepper.largest_step({0, 0, 1e-6}, 1000);
    CHECK(stepper.run.mean()->error > 1e-3);
    CHECK(stepper.step({0, 0, 1e-6}) == 0);
    stepper.largest_step({20'000, 0, 1e-6}, 1000);
    CHECK(stepper.samples() == 20'000);
  }
}

}  // namespace
}  // namespace gilbert::test
