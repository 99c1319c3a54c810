// The integer arithmetic under the full model's sampler, against the C library's.
#include <doctest/doctest.h>

#include <cmath>

#include "heavy.hpp"
#include "sampling/full/paper.hpp"
#include "sampling/full/scalar.hpp"
#include "sampling/samples.hpp"

namespace gilbert::test {
namespace {

namespace full = sampling::full;

constexpr double kFine = 0x1p-24;

double poisson_chance(double mean, int n) {
  if (mean == 0) return n == 0 ? 1 : 0;
  return std::exp(n * std::log(mean) - mean - std::lgamma(n + 1));
}

// This is what defines a least-squares fit. Rounding each coefficient moves it by 2^-31 at most.
TEST_CASE("the cubics' errors are orthogonal to every cubic") {
  constexpr int kPoints = 200;
  const auto check = [](const full::Cubics& cubics, int piece, double (*function)(double)) {
    double moments[4] = {};
    for (int i = 0; i < kPoints; ++i) {
      const double t = (i + 0.5) / kPoints - 0.5;
      double value = 0;
      for (int power = 4; power-- > 0;) value = value * t + cubics[power][piece] * 0x1p-30;
      double term = (value - function(1 + (piece + 0.5 + t) / 8)) / kPoints;
      for (double& moment : moments) {
        moment += term;
        term *= 2 * t;
      }
    }
    for (const double moment : moments) CHECK(std::fabs(moment) < 0x1p-30);
  };
  for (int piece = 0; piece < 8; ++piece) {
    check(full::kLogarithm, piece, [](double m) { return std::log(m); });
    check(full::kSquareRoot, piece, [](double m) { return std::sqrt(m); });
  }
}

HEAVY_TEST_CASE("each step of the sweep is right to 1e-6, and to 5e-8 on average") {
  constexpr int kSamples = 200000;
  constexpr int kSteps = 8;
  paper::Uniform uniform(1);
  double worst = 0;
  double bias[3] = {};
  for (int sample = 0; sample < kSamples; ++sample) {
    full::scalar::Front front{};
    for (int step = 0; step < kSteps; ++step) {
      const double above = front.above * kFine;
      const double below = front.below * kFine;
      const std::uint32_t word = uniform.word();
      const full::scalar::LiveSeed seed = front.next({word, 1U << 31U});

      const double area = -std::log(((word * full::kLatticeStep >> 1U) | 1U) * 0x1p-31);
      const double place = word * (full::kLatticeStep * full::kLatticeStep) * 0x1p-32;
      const double advance = seed.advance * kFine;
      const double width = above + below;
      // The second is relative, since a wide front sweeps more for each step of rounding.
      const double errors[] = {seed.area * kFine - area,
                               (advance * (width + advance) - area) / (1 + width + 2 * advance),
                               seed.y * kFine + below + advance - place * (width + 2 * advance)};
      for (int i = 0; i < 3; ++i) {
        worst = std::max(worst, std::fabs(errors[i]));
        bias[i] += errors[i] / (kSamples * kSteps);
      }
    }
  }
  CHECK(worst < 1e-6);
  for (const double mean : bias) CHECK(std::fabs(mean) < 5e-8);
}

TEST_CASE("the tables of counts hold the Poisson chances to 2^-32") {
  using Tables = full::PoissonTables;
  const auto check = [](int mean, int start, int bits) {
    CAPTURE(mean);
    const std::uint32_t size = 1U << bits;
    std::vector<double> chances(size);
    for (std::uint32_t column = 0; column < size; ++column) {
      const std::uint32_t entry = (full::kPoisson.aliases + start)[column];
      const double kept = (entry >> bits) * 0x1p-32;
      chances[column] += kept;
      chances[entry % size] += 1.0 / size - kept;
    }
    for (std::uint32_t n = 0; n < size; ++n) {
      CHECK(std::fabs(chances[n] - poisson_chance(mean, static_cast<int>(n))) < 0x1p-32);
    }
  };
  for (int mean = 0; mean <= Tables::kSmallMean; ++mean) {
    check(mean, mean << Tables::kSmallBits, Tables::kSmallBits);
  }
  check(Tables::kLargeMean, Tables::kLargeStart, Tables::kLargeBits);
}

// Each check has a false-alarm rate of 6e-5.
HEAVY_TEST_CASE("counts are Poisson at any mean") {
  constexpr int kDraws = 300000;
  for (const double mean : {0.3, 0.999, 5.5, 9.25, 63.7, 201.4}) {
    CAPTURE(mean);
    std::vector<double> counts(400);
    for (int i = 0; i < kDraws; ++i) {
      full::scalar::Engines engines = full::scalar::engines_for({1, 2, 3}, i);
      const auto fraction = static_cast<std::uint32_t>(std::fmod(mean, 1) * 0x1p32);
      counts.at(static_cast<std::size_t>(
          full::scalar::poisson(static_cast<int>(mean), fraction, engines))) += 1;
    }
    double chi_squared = 0;
    double degrees = -1;
    for (std::size_t n = 0; n < counts.size(); ++n) {
      const double expected = kDraws * poisson_chance(mean, static_cast<int>(n));
      if (expected < 20) continue;
      chi_squared += std::pow(counts[n] - expected, 2) / expected;
      degrees += 1;
    }
    CHECK(std::fabs(normal_score(chi_squared, degrees)) < kSigmas);
  }
}

}  // namespace
}  // namespace gilbert::test
