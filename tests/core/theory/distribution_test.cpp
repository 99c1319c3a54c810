#include <random>

#include "base/quadrature.hpp"
#include "heavy.hpp"
#include "theory/reference.hpp"
#include "theory/support.hpp"

using namespace gilbert;

namespace {

constexpr auto kExact = DistributionMethod::exact;
constexpr auto kMeanField = DistributionMethod::mean_field;

}  // namespace

TEST_CASE("the exact ray and line agree with mpmath from 1e-5 to underflow") {
  for (const auto& share : reference::kTailRates) {
    const Law ray({Process{share.q}});
    const Law line({{share.q}, Model::half, kExact, LengthOf::line});
    for (const auto& row : reference::kDistribution) {
      if (row.q != share.q) continue;
      CAPTURE(row.q);
      CAPTURE(row.x);
      CHECK(worst_error(ray.at(row.x), {row.pdf, row.cdf, row.survival}) < 1e-12);
      CHECK(worst_error(line.at(row.x), {row.line_pdf, row.line_cdf, row.line_survival}) < 1e-12);
    }
  }
}

TEST_CASE("with no parallel seeds both methods give Rayleigh's distribution") {
  for (const auto method : {kExact, kMeanField}) {
    const Law law({{0}, Model::half, method});
    for (const double x : {1e-5, 1.0, 9.0, 37.0}) {
      const double survival = std::exp(-x * x / 2);
      CHECK(worst_error(law.at(x), {x * survival, -std::expm1(-x * x / 2), survival}) < 1e-12);
    }
  }
}

TEST_CASE("the mean field agrees with mpmath") {
  for (const auto& row : reference::kMeanField) {
    CAPTURE(row.q);
    CAPTURE(row.x);
    const Law law({{row.q}, Model::half, kMeanField});
    CHECK(worst_error(law.at(row.x), {row.pdf, row.cdf, row.survival}) < 1e-12);
  }
}

TEST_CASE("the balanced mean field is sech squared, in every model") {
  const struct {
    Model model;
    double rate;
  } cases[] = {
      {Model::half, 0.5}, {Model::full, M_SQRT1_2}, {Model::isotropic, std::sqrt(2 / M_PI)}};
  for (const auto& [model, rate] : cases) {
    const Law law({{}, model, kMeanField});
    CHECK(relative_error(law->mean(), 1 / rate) < 1e-14);
    for (const double z : {1e-5, 0.4, 3.0, 21.9, 22.1, 340.0}) {
      const double tanh = std::tanh(z);
      const double survival = std::pow(std::cosh(z), -2);
      CHECK(worst_error(law.at(z / rate), {2 * rate * survival * tanh, tanh * tanh, survival}) <
            1e-12);
    }
  }
}

TEST_CASE("the mean field's series is that of tanh, and sums to the solution") {
  double r[42];
  TightArena arena(mean_field_series_bytes(41));
  CHECK(mean_field_series(Model::half, {0.5, 4}, r, arena).ok());  // R = 2 tanh(t)
  CHECK(relative_error(r[7], -2 * 17.0 / 315) < 1e-15);

  CHECK(mean_field_series(Model::full, {0.3}, r, arena).ok());
  double slope = 0;
  for (int k = 41; k > 0; --k) slope = slope * 0.5 + k * r[k];
  CHECK(relative_error(slope / r[1], Law({{0.3}, Model::full, kMeanField}).at(0.5).survival) <
        1e-14);
  CHECK(mean_field_series(Model::full, {0.5, 1e100}, r, arena) == GILBERT_OVERFLOW);
}

TEST_CASE("a line's distribution is the convolution of two rays'") {
  for (const auto method : {kExact, kMeanField}) {
    for (const double q : {0.1, 0.9}) {
      const Law ray({{q}, Model::half, method});
      const Law line({{q}, Model::half, method, LengthOf::line});
      for (const double x : {0.01, 3.0, 40.0}) {
        const auto convolved = [&](double DistributionPoint::*curve) {
          return integrate([&](double u) { return ray.at(u).pdf * (ray.at(x - u).*curve); }, 0, x,
                           1);
        };
        CHECK(worst_error(line.at(x),
                          {convolved(&DistributionPoint::pdf), convolved(&DistributionPoint::cdf),
                           ray.at(x).survival + convolved(&DistributionPoint::survival)}) < 1e-12);
      }
    }
  }
}

TEST_CASE("the mean is the integral of the survival") {
  for (const auto method : {kExact, kMeanField}) {
    const Law law({{0.7, 5, Ray::vertical}, Model::half, method});
    const double integral = integrate([&](double x) { return law.at(x).survival; }, 0, 20, 0.5);
    CHECK(relative_error(law->mean(), integral) < 1e-13);
  }
}

HEAVY_TEST_CASE("quantiles invert the cdf, at random shares, intensities and levels") {
  std::mt19937_64 random(3);
  const auto uniform = [&] { return static_cast<double>(random() >> 11) * 0x1p-53; };
  for (int trial = 0; trial < 32; ++trial) {
    const double share = std::pow(10, -3 * uniform());
    const Law law({{trial % 8 < 4 ? share : 1 - share, std::pow(10, 200 * uniform() - 100)},
                   Model::half,
                   trial % 2 == 0 ? kExact : kMeanField,
                   trial % 4 < 2 ? LengthOf::ray : LengthOf::line});
    CAPTURE(trial);
    const double small = std::pow(10, -30 * uniform());
    CHECK(relative_error(law.at(*law->quantile(small)).cdf, small) < 1e-12);
    const double large = 1 - std::pow(10, -15 * uniform());
    CHECK(relative_error(law.at(*law->quantile(large)).survival, 1 - large) < 1e-12);
  }
}

TEST_CASE("the ends of the range are exact, and what lies outside is refused") {
  for (const auto method : {kExact, kMeanField}) {
    for (const auto of : {LengthOf::ray, LengthOf::line}) {
      const Law law({{0.6}, Model::half, method, of});
      CHECK(worst_error(law.at(0), {0, 0, 1}) == 0);
      CHECK(worst_error(law.at(1e300), {0, 1, 0}) == 0);
      CHECK(worst_error(law.at(INFINITY), {0, 1, 0}) == 0);
      CHECK(*law->quantile(0) == 0);
      CHECK(law->at(-1).status() == GILBERT_DOMAIN);
      CHECK(law->at(NAN).status() == GILBERT_DOMAIN);
      CHECK(law->quantile(1).status() == GILBERT_DOMAIN);
    }
  }
  TightArena arena(Distribution::bytes({}) - 1);
  CHECK(Distribution::create({}, arena).status() == GILBERT_NO_MEMORY);
  CHECK(Distribution::create({{1}}, arena).status() == GILBERT_ENDLESS_RAY);
  CHECK(Distribution::create({{}, Model::full}, arena).status() == GILBERT_NO_EXACT_FORM);
}
