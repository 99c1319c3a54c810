// The full model's estimates, with the open law as their control.
#include "gilbert/open_seeds.hpp"
#include "heavy.hpp"
#include "sampling/estimates/support.hpp"

namespace gilbert::test {
namespace {

// A right estimate is this many errors off with a chance of 6e-5.
constexpr double kManyErrors = 4;
// At q = 1/2, from a separate program.
constexpr Estimate kMean{1.4675338, 0.0000017};

HEAVY_TEST_CASE(
    "the mean and its variance agree with a separate program's, and with the plain mean") {
  struct Reference {
    double q;
    Estimate mean;
    double variance;
  };
  for (const Reference& reference : {Reference{0.25, {1.0803355, 0.0000022}, 0.00067},
                                     {0.5, kMean, 0.0015},
                                     {0.75, {2.6149627, 0.0000069}, 0.0016},
                                     {0.9, {6.0175698, 0.0000095}, 0.0010}}) {
    CAPTURE(reference.q);
    const Drawn run(params_of(Model::full, reference.q), 1'000'000);
    const Estimate mean = *run->mean();
    CHECK(errors_off(mean, reference.mean) < kManyErrors);
    CHECK(relative_error(1e6 * mean.error * mean.error, reference.variance) < 0.15);
    CHECK(errors_off(*run->observed_mean(), reference.mean) < kManyErrors);
    CHECK(run->observed_mean()->error > 15 * mean.error);
  }
}

TEST_CASE("with no parallel seeds every estimate is that of Rayleigh's law, to rounding") {
  const Drawn run(params_of(Model::full, 0), 100);
  const auto check = [](Estimate estimate, double exact) {
    CHECK(std::fabs(estimate.value - exact) < estimate.error);
    CHECK(estimate.error < 1e-10 * exact);
  };
  for (const std::uint32_t order : {1U, 2U, 5U})
    check(*run->moment(order), std::tgamma(1 + order / 2.0));
  for (const double x : {0.003, 1.0, 20.0}) {
    const SimulatedPoint point = *run->distribution(x);
    check(point.survival, std::exp(-x * x));
    check(point.cdf, -std::expm1(-x * x));
    check(point.pdf, 2 * x * std::exp(-x * x));
  }
}

TEST_CASE("the mean is the paper's series in the coefficients, and the integral of the survival") {
  const Drawn run(params_of(Model::full, 0.5), 20'000);
  std::vector<Estimate> h(2000);
  CHECK(run->coefficients({h.data(), h.size()}).ok());
  double series = 0;
  for (std::size_t i = 0; i < h.size(); ++i) {
    const auto n = static_cast<double>(i);
    series += h[i].value * std::exp(std::lgamma(n + 0.5) - std::lgamma(n + 1)) / std::sqrt(8.0);
  }
  CHECK(relative_error(run->mean()->value, series) < 1e-11);

  // The survival is even and entire, so the trapezium rule converges at once.
  double integral = 0.5;
  for (int step = 1; step < 150; ++step) integral += run->distribution(step / 5.0)->survival.value;
  CHECK(relative_error(run->mean()->value, integral / 5) < 1e-9);
}

TEST_CASE("a run that sees no difference has an error, and a far smaller one than the plain mean") {
  const Drawn run(params_of(Model::full, 0.5, 0, 2), 20);
  double open[2];
  TightArena arena(open_moments_bytes({}, 1));
  CHECK(open_moments({}, open, arena).ok());
  const Estimate mean = *run->mean();
  CHECK(relative_error(mean.value, open[1]) < 1e-4);  // what is left is the known part, from h_3
  CHECK(errors_off(mean, kMean) < 1);
  CHECK(mean.error < run->observed_mean()->error / 30);
}

TEST_CASE("the first four coefficients are exact, and the others lie between their bounds") {
  for (const std::uint64_t samples : {1U, 3U, 300U}) {
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
      Estimate h[100];
      double open[100];
      CHECK(Drawn(params_of(Model::full, 0.5, 0, seed), samples)->coefficients(h).ok());
      CHECK(open_table({}, open).ok());
      const double exact[] = {1, 3.0 / 4, 7.0 / 12, 7.0 / 15};
      for (std::size_t n = 0; n < 100; ++n) {
        if (n < 4) CHECK(relative_error(h[n].value, exact[n]) < 1e-15);
        CHECK((h[n].error == 0) == (n < 4));
        CHECK(std::isinf(h[n].error) == (n >= 4 && samples == 1));
        CHECK((h[n].value <= open[n] * (1 + 1e-12) && h[n].value >= 0.99 * std::pow(0.75, n)));
      }
    }
  }
}

TEST_CASE("a vertical ray at any intensity has the same estimates, scaled") {
  const Drawn plain(params_of(Model::full, 0.25), 5000);
  for (const double root : {0x1p-60, 0x1p100}) {
    const Drawn other({Model::full, {0.75, root * root, Ray::vertical}}, 5000);
    CHECK(other->moment(3)->value * root * root * root == plain->moment(3)->value);
    CHECK(other->moment(3)->error * root * root * root == plain->moment(3)->error);
    CHECK(other->distribution(2 / root)->pdf.value / root == plain->distribution(2)->pdf.value);
    CHECK(other->distribution(2 / root)->cdf.error == plain->distribution(2)->cdf.error);
  }
}

// The same seed gives the same samples, so the difference is the work of censoring alone.
HEAVY_TEST_CASE("the stated shortfall covers what censoring does to the mean, and not by far") {
  for (const Model model : {Model::full, Model::half, Model::isotropic}) {
    const double whole = Drawn(params_of(model, 0.5), 400'000)->mean()->value;
    for (const std::uint32_t max_seeds : {8U, 30U}) {
      const Drawn run(params_of(model, 0.5, max_seeds), 400'000);
      const double moved = (model == Model::full ? -1 : 1) * (whole - run->mean()->value);
      CAPTURE(max_seeds);
      CHECK(moved < run->summary().shortfall);
      CHECK(moved > run->summary().shortfall / 5);
      CHECK(run->mean()->error >= run->summary().shortfall / 2);
    }
  }
}

TEST_CASE("the control gives a precise mean even if most samples are censored") {
  const Drawn run(params_of(Model::full, 0.9, 4), 100);
  CHECK(run->summary().censored > 60);
  CHECK(errors_off(*run->mean(), {6.0175698, 0.0000095}) < 2);
  CHECK(run->mean()->error < 0.004);
}

TEST_CASE(
    "no length, share or order gives a value out of range, or an error that is not a number") {
  for (const Model model : {Model::full, Model::half}) {
    for (const double q : {0.0, 1e-300, 1e-9, 0.5, 1 - 1e-9}) {
      CAPTURE(q);
      const Drawn run(params_of(model, q, 50), 30);
      const auto check = [](Estimate estimate, double most) {
        CHECK((estimate.value >= 0 && estimate.value <= most && estimate.error >= 0));
      };
      for (const std::uint32_t order : {1U, 2U, 20U}) check(*run->moment(order), 1e300);
      for (const double length : {0.0, 1e-320, 1e-100, 1.0, 40.0, 1e9, 1e300, HUGE_VAL}) {
        CAPTURE(length);
        for (const LengthOf of : {LengthOf::ray, LengthOf::line}) {
          TightArena arena(simulated_bytes(run, of));
          const SimulatedPoint point = *simulated_at(run, of, length, arena);
          check(point.pdf, 2);
          check(point.cdf, 1);
          check(point.survival, 1);
        }
      }
    }
  }
}

}  // namespace
}  // namespace gilbert::test
