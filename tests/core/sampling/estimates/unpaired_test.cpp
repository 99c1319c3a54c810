// Samples of stream version 1, alone and beside paired ones.
#include "heavy.hpp"
#include "run/run.hpp"
#include "sampling/estimates/support.hpp"

namespace gilbert::test {
namespace {

using sampling::Estimator;
using sampling::Tally;

// Tallies at q = 1/2 of both kinds of sample. The unpaired ones follow the law of a long run.
class Tallies {
 public:
  Tallies() : long_run_(params_of(Model::full, 0.5), 2'000'000), h_(700) {
    std::vector<Estimate> h(h_.size());
    CHECK(long_run_->coefficients({h.data(), h.size()}).ok());
    for (std::size_t n = 0; n < h.size(); ++n) {
      h_[n] = n == 0 ? 1 : std::min(h[n].value, h_[n - 1]);
    }
    sampling::simple_chances(0.5, simple_);
  }

  const Simulation& long_run() const { return long_run_; }

  // The estimator holds until the next call.
  Estimator draw(std::uint64_t unpaired, std::uint64_t paired, std::uint64_t seed,
                 std::uint32_t max_seeds = 1000) {
    const SimulationParams params = params_of(Model::full, 0.5, max_seeds, seed + 1);
    memory_.assign(Tally::bytes(Model::full, max_seeds), 0);
    Arena arena(memory_.data(), memory_.size());
    tally_ = Tally(Model::full, max_seeds, arena);
    tally_.add(Drawn(params, paired)->handle()->tally);

    std::mt19937_64 random(seed);
    const std::vector<std::uint64_t> counts = draw_counts(h_, unpaired, random);
    for (std::uint32_t n = 1; n <= counts.size(); ++n) {
      const bool can_be_simple = n <= std::min(sampling::kSimpleBins, max_seeds);
      const double chance = can_be_simple ? std::min(simple_[n - 1] / (h_[n - 1] - h_[n]), 1.0) : 0;
      const std::uint64_t simple =
          std::binomial_distribution<std::uint64_t>(counts[n - 1], chance)(random);
      tally_.add(sampling::outcome(std::min(n, max_seeds + 1), true), simple);
      tally_.add(sampling::outcome(std::min(n, max_seeds + 1)), counts[n - 1] - simple);
    }
    return {tally_, params};
  }

 private:
  Drawn long_run_;
  std::vector<double> h_;
  double simple_[sampling::kSimpleBins] = {};
  std::vector<unsigned char> memory_;
  Tally tally_;
};

Readings some_readings(const Estimator& estimator) {
  Estimate h[41];
  estimator.coefficients(h);
  return {{"mean", *estimator.moment(1)},
          {"moment 8", *estimator.moment(8)},
          {"h 5", h[5]},
          {"h 40", h[40]},
          {"pdf at 1", estimator.distribution(1).pdf},
          {"survival at 7", estimator.distribution(7).survival}};
}

HEAVY_TEST_CASE("unpaired samples cover the truth, alone and in any mixture") {
  Tallies tallies;
  const Readings truth = some_readings(tallies.long_run().handle()->estimator());
  for (const std::uint32_t max_seeds : {20U, 1000U}) {
    for (const std::uint64_t paired : {0U, 10U, 15'000U}) {
      CAPTURE(paired);
      check_coverage(truth, {10, 300, 100'000}, paired > 0 ? 50 : 300,
                     [&](std::uint64_t samples, std::uint64_t seed) {
                       return some_readings(tallies.draw(samples, paired, seed, max_seeds));
                     });
    }
  }
}

HEAVY_TEST_CASE("a mixture is the mean of its two sides, weighted by their precisions") {
  Tallies tallies;
  for (const auto& [unpaired, paired] : {std::pair{3'000'000U, 30'000U}, {500'000U, 200'000U}}) {
    const Estimate old_side = *tallies.draw(unpaired, 0, 1).moment(1);
    const Estimate new_side = *tallies.draw(0, paired, 1).moment(1);
    const Estimate both = *tallies.draw(unpaired, paired, 1).moment(1);
    const double old_weight = 1 / (old_side.error * old_side.error);
    const double new_weight = 1 / (new_side.error * new_side.error);
    const double mean =
        (old_weight * old_side.value + new_weight * new_side.value) / (old_weight + new_weight);
    CHECK(relative_error(both.error, 1 / std::sqrt(old_weight + new_weight)) < 0.01);
    CHECK(std::fabs(both.value - mean) < 0.1 * both.error);
  }
}

// A run that sees few differences has a high mean and a small error. Weights from that error would
// raise the average here by about seven of its errors; four have a chance of 6e-5.
HEAVY_TEST_CASE("a few paired samples do not bias a mixture") {
  Tallies tallies;
  constexpr int kRuns = 2000;
  double sum = 0;
  double squares = 0;
  for (std::uint64_t seed = 1; seed <= kRuns; ++seed) {
    const double mean = tallies.draw(100'000, 1000, seed, 700).moment(1)->value;
    const double off = mean - tallies.long_run().mean()->value;
    sum += off;
    squares += off * off;
  }
  CHECK(std::fabs(sum) < 4 * std::sqrt(squares));
}

HEAVY_TEST_CASE("a single sample of one kind does not take the other kind's error away") {
  Tallies tallies;
  CHECK(tallies.draw(1, 1000, 1).moment(1)->error == tallies.draw(0, 1000, 1).moment(1)->error);
  CHECK(tallies.draw(1000, 1, 1).moment(1)->error < 0.02);
  CHECK(std::isinf(tallies.draw(1, 1, 1).moment(1)->error));
}

}  // namespace
}  // namespace gilbert::test
