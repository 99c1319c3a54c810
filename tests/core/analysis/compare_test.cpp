#include "analysis/drawn.hpp"
#include "analysis/tail.hpp"
#include "base/quadrature.hpp"
#include "heavy.hpp"

using namespace gilbert;

namespace {

Result<Comparison> comparison_of(const Simulation& simulation) {
  TightArena arena(compare_bytes(simulation));
  return compare(simulation, arena);
}

}  // namespace

TEST_CASE("the full and half models part at the sixth power, and differ significantly") {
  const Drawn run({}, 400000);
  const Comparison c = *comparison_of(run);
  CHECK(relative_error(c.taylor[3], -32.0 / 720) < 1e-13);
  CHECK(relative_error(c.half.taylor[3], -31.0 / 720) < 1e-13);
  CHECK(relative_error(c.mean_field.taylor[3], -34.0 / 720) < 1e-13);
  CHECK(c.half.gap_chance < 1e-6);

  const Law half({Process{0.5, 2}});
  double largest = 0;
  for (int i = 1; i < 1000; ++i) {
    const double gap = run->distribution(i / 100.0)->cdf.value - half.at(i / 100.0).cdf;
    largest = std::fmax(largest, std::fabs(gap));
  }
  CHECK(c.half.gap.value >= largest);
  CHECK(c.half.gap.value < 1.001 * largest);
}

TEST_CASE("the open law's figures are those of its distribution") {
  const Process process{0.3, 4, Ray::vertical};
  const Drawn run({Model::full, process}, 100000);
  TightArena arena(compare_bytes(run));
  const Approximation open = *compare_open(run, arena);
  const Law law({process, Model::full, DistributionMethod::open});
  CHECK(open.mean == law->mean());
  CHECK(relative_error(open.tail_rate, law.at(50).pdf / law.at(50).survival) < 1e-14);
  CHECK(relative_error(open.tail_rate, compare(run, arena)->tail_rate.value) < 1e-15);

  constexpr double kSquare = 0x1p-14;
  const double lower = -kSquare * (open.taylor[1] + kSquare * open.taylor[2]);
  const double third = (lower - law.at(std::sqrt(kSquare)).cdf) / std::pow(kSquare, 3);
  CHECK(relative_error(open.taylor[3], third) < 5e-4);  // the full model's is ten times that away

  double largest = 0;
  for (int i = 1; i < 100; ++i) {
    largest = std::fmax(largest, run->distribution(i / 40.0)->cdf.value - law.at(i / 40.0).cdf);
  }
  CHECK(open.gap.value > 0.9999 * largest);
  CHECK(open.gap.value < 1.01 * largest);
  CHECK(compare_open(Drawn({Model::half, {}}, 10000), arena).status() == GILBERT_BAD_MODEL);
}

TEST_CASE("all three agree to the fourth power at any q") {
  const Comparison c = *comparison_of(Drawn({Model::full, {0.8, 3, Ray::vertical}}, 10000));
  for (int k = 0; k < 3; ++k) {
    CHECK(relative_error(c.half.taylor[k], c.taylor[k]) < 1e-13);
    CHECK(relative_error(c.mean_field.taylor[k], c.taylor[k]) < 1e-13);
  }
}

TEST_CASE("the mean field's tail rate is its final hazard") {
  for (const double q : {0.2, 0.5, 0.7}) {
    const DistributionPoint far = Law({{q}, Model::full, DistributionMethod::mean_field}).at(100);
    const Comparison c = *comparison_of(Drawn({Model::full, {q}}, 10000));
    CHECK(relative_error(c.mean_field.tail_rate, far.pdf / far.survival) < 1e-12);
  }
}

TEST_CASE("the tail's rate is the survival over its integral") {
  const Drawn run({Model::half, {}}, 10000);
  const auto survival = [&](double x) { return run->distribution(x)->survival.value; };
  const double rate = analysis::tail_beyond(run, 3).rate.value;
  CHECK(relative_error(rate, survival(3) / integrate(survival, 3, 30, 1)) < 1e-10);
}

// The error is meant to be a little generous. Each check fails for under 1 in 1,000 choices of
// seeds.
HEAVY_TEST_CASE("runs of the half model give its tail rate within their errors, and no false gap") {
  for (const double q : {0.1, 0.5}) {
    Scatter scatter;
    int alarms = 0;
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
      const Comparison c = *comparison_of(Drawn({Model::half, {q}, seed}, 20000));
      scatter.add(c.tail_rate, c.half.tail_rate);
      alarms += c.half.gap_chance < 0.01 ? 1 : 0;
    }
    CAPTURE(q);
    if (q == 0.5) CHECK(scatter.rms() > 0.4);  // at 0.1 the allowance for bias dominates
    CHECK(scatter.rms() < 1.3);
    CHECK(alarms <= 2);
  }
}

TEST_CASE("censoring widens the tail rate's error enough to cover what it hides") {
  const Comparison c = *comparison_of(Drawn({Model::half, {}, 1, 16}, 100000));
  CHECK(c.tail_rate.value > 1.2 * c.half.tail_rate);
  CHECK(c.tail_rate.value - c.half.tail_rate < 2 * c.tail_rate.error);
}

TEST_CASE("a comparison that means nothing is refused") {
  CHECK(comparison_of(Drawn({Model::isotropic, {}}, 1)).status() == GILBERT_BAD_MODEL);
  CHECK(comparison_of(Drawn({}, 0)).status() == GILBERT_NO_SAMPLES);
  CHECK(comparison_of(Drawn({}, 9999)).status() == GILBERT_INACCURATE);
  CHECK(comparison_of(Drawn({Model::full, {0.5, 1e100}}, 10000)).status() == GILBERT_BAD_INTENSITY);
}
