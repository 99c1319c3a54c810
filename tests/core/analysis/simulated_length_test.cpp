#include "analysis/drawn.hpp"
#include "base/quadrature.hpp"
#include "heavy.hpp"
#include "run/run.hpp"

using namespace gilbert;

namespace {

void check_line_is_convolution(Model model, double tolerance) {
  const Drawn run({model, {0.4, 3}}, 20000);
  TightArena arena(simulated_bytes(run, LengthOf::line));
  const auto ray = [&](double x) { return *run->distribution(x); };
  for (const double x : {1e-4, 0.7, 2.0, 7.0}) {
    const auto convolved = [&](Estimate SimulatedPoint::*curve) {
      const auto integrand = [&](double u) { return ray(u).pdf.value * (ray(x - u).*curve).value; };
      return integrate(integrand, 0, x, 0.4);
    };
    const SimulatedPoint line = *simulated_at(run, LengthOf::line, x, arena);
    CAPTURE(x);
    CHECK(relative_error(line.pdf.value, convolved(&SimulatedPoint::pdf)) < tolerance);
    CHECK(relative_error(line.cdf.value, convolved(&SimulatedPoint::cdf)) < tolerance);
    CHECK(relative_error(line.survival.value,
                         ray(x).survival.value + convolved(&SimulatedPoint::survival)) < tolerance);
  }
}

}  // namespace

// Far out, the open law that the estimates use is itself good to only 1e-7.
HEAVY_TEST_CASE("a simulated line is the convolution of the simulated ray") {
  check_line_is_convolution(Model::isotropic, 1e-9);
  check_line_is_convolution(Model::full, 1e-7);
}

// Long lines take coarser sums. A ray's own curves never do.
HEAVY_TEST_CASE("a very long line is that convolution too, to a small part of its error") {
  const Drawn run({Model::half, {0.98}}, 300);
  TightArena arena(simulated_bytes(run, LengthOf::line));
  const auto ray = [&](double x) { return *run->distribution(x); };
  const auto integrand = [&](double u) { return ray(u).pdf.value * ray(120 - u).survival.value; };
  const double expected = ray(120).survival.value + integrate(integrand, 0, 120, 4);
  const Estimate survival = simulated_at(run, LengthOf::line, 120, arena)->survival;
  CHECK(std::fabs(survival.value - expected) < 1e-3 * survival.error);
}

// A law without noise shows any bias of the coarser sums. Its error is that of 1e12 samples.
HEAVY_TEST_CASE("those coarser sums have no bias that a very long run would show") {
  constexpr std::uint32_t kLargest = 90'000;
  const Drawn run({Model::half, {0.95}, 1, kLargest}, 0);
  gilbert_simulation& state = *run->handle();
  const auto longer = [](double n) { return std::llround(1e12 * std::exp(-std::sqrt(n) / 11)); };
  for (std::uint32_t n = 1; n <= kLargest; ++n) {
    state.tally.add(sampling::outcome(n), static_cast<std::uint64_t>(longer(n - 1) - longer(n)));
  }
  state.parts.entry_for(state.own)->samples = state.tally.samples();
  run::seal(state);

  TightArena arena(simulated_bytes(run, LengthOf::line));
  const auto ray = [&](double x) { return *run->distribution(x); };
  for (const double x : {88.0, 95.0, 130.0, 190.0}) {
    const auto convolved = [&](Estimate SimulatedPoint::*curve) {
      const auto integrand = [&](double u) { return ray(u).pdf.value * (ray(x - u).*curve).value; };
      return integrate(integrand, 0, x, 4);
    };
    const SimulatedPoint line = *simulated_at(run, LengthOf::line, x, arena);
    const double survival = ray(x).survival.value + convolved(&SimulatedPoint::survival);
    CAPTURE(x);
    CHECK(std::fabs(line.pdf.value - convolved(&SimulatedPoint::pdf)) < 0.3 * line.pdf.error);
    CHECK(std::fabs(line.survival.value - survival) < 0.3 * line.survival.error);
  }
}

// With honest errors, each rms of 100 leaves (0.72, 1.3) for under 1 in 10,000 choices of seeds.
TEST_CASE("runs of the half model scatter about its exact curves as their errors say") {
  for (const auto of : {LengthOf::ray, LengthOf::line}) {
    const Law exact({{}, Model::half, DistributionMethod::exact, of});
    Scatter pdf, cdf, survival, quantile;
    for (std::uint64_t seed = 1; seed <= 100; ++seed) {
      const Drawn run({Model::half, {}, seed}, 4000);
      TightArena arena(simulated_bytes(run, of));
      const SimulatedPoint near = *simulated_at(run, of, 1.5, arena);
      pdf.add(near.pdf, exact.at(1.5).pdf);
      cdf.add(near.cdf, exact.at(1.5).cdf);
      survival.add(simulated_at(run, of, 6, arena)->survival, exact.at(6).survival);
      quantile.add(*simulated_quantile(run, of, 0.8, arena), *exact->quantile(0.8));
    }
    for (const Scatter& scatter : {pdf, cdf, survival, quantile}) {
      CHECK(scatter.rms() > 0.72);
      CHECK(scatter.rms() < 1.3);
    }
  }
}

// With only long rays, the cdf rounds to 0 at lengths where the density does not.
HEAVY_TEST_CASE("a quantile of a few long rays has the cdf that was asked for, and an error") {
  for (std::uint64_t seed = 1; seed <= 200; ++seed) {
    const Drawn run({Model::half, {0.9}, seed}, 10);
    TightArena arena(simulated_bytes(run, LengthOf::line));
    for (const LengthOf of : {LengthOf::ray, LengthOf::line}) {
      for (const double level : {1e-9, 1e-3, 0.3}) {
        const Estimate quantile = *simulated_quantile(run, of, level, arena);
        const double cdf = simulated_at(run, of, quantile.value, arena)->cdf.value;
        CHECK(relative_error(cdf, level) < 1e-4);
        CHECK(std::isfinite(quantile.error));
      }
    }
  }
}

// Five errors of the plain estimate: a false alarm has a chance of 1e-6.
TEST_CASE("in the 24 bytes a seed that release 1.0 asked for, a line has its plain estimate") {
  const Drawn run({Model::full, {0.1}}, 3000);
  const std::size_t released_bytes = std::size_t{24} * run->handle()->tally.largest();
  REQUIRE(released_bytes < simulated_bytes(run, LengthOf::line));
  TightArena small(released_bytes), ample(simulated_bytes(run, LengthOf::line));
  const Estimate plain = *simulated_quantile(run, LengthOf::line, 0.5, small);
  const Estimate sharp = *simulated_quantile(run, LengthOf::line, 0.5, ample);
  CHECK(plain.error > 2 * sharp.error);
  CHECK(std::fabs(plain.value - sharp.value) < 5 * plain.error);
}

TEST_CASE("a simulated distribution has exact ends, and inverts at extreme levels") {
  const Drawn run({}, 1000);
  for (const auto of : {LengthOf::ray, LengthOf::line}) {
    TightArena arena(simulated_bytes(run, of));
    const auto at = [&](double length) { return *simulated_at(run, of, length, arena); };
    const auto quantile = [&](double level) { return simulated_quantile(run, of, level, arena); };
    CHECK(at(0).survival.value == 1);
    CHECK(at(INFINITY).cdf.value == 1);
    CHECK(quantile(0)->value == 0);
    CHECK(relative_error(at(quantile(1e-20)->value).cdf.value, 1e-20) < 1e-9);
    CHECK(relative_error(at(quantile(1 - 0x1p-50)->value).survival.value, 0x1p-50) < 1e-9);
    CHECK(quantile(1).status() == GILBERT_DOMAIN);
    CHECK(simulated_at(run, of, -1, arena).status() == GILBERT_DOMAIN);
    CHECK(simulated_at(Drawn({}, 0), of, 1, arena).status() == GILBERT_NO_SAMPLES);
  }
  TightArena small(std::size_t{16} * run->handle()->tally.largest());
  CHECK(simulated_at(run, LengthOf::line, 1, small).status() == GILBERT_NO_MEMORY);
  CHECK(simulated_at(run, LengthOf{2}, 1, small).status() == GILBERT_BAD_OPTION);
}
