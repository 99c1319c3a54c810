#include "gilbert/half_model.hpp"
#include "gilbert/special.hpp"
#include "theory/reference.hpp"
#include "theory/small_kummer.hpp"
#include "theory/support.hpp"

using namespace gilbert;

namespace {

Result<double> moment(const MomentParams& params, std::size_t order) {
  TightArena arena(half_moments_bytes(params, order));
  std::vector<double> moments(order + 1);
  const Status status = half_moments(params, moments, arena);
  if (!status.ok()) return status;
  return moments[order];
}

}  // namespace

TEST_CASE("the closed form agrees with mpmath at any height") {
  for (const auto& row : reference::kMoments) {
    CAPTURE(row.q);
    CAPTURE(row.height);
    const double value = *moment({{row.q}, row.height}, static_cast<std::size_t>(row.order));
    CHECK(relative_error(value, row.value) < 5e-16 * (row.order + 100));
  }
}

TEST_CASE("the tail rate and the generating function agree with mpmath") {
  for (const auto& row : reference::kTailRates) {
    CHECK(relative_error(half_summary({row.q})->tail_rate, row.rate) < 3e-16);
  }
  for (const auto& row : reference::kGeneratingFunction) {
    CAPTURE(row.q);
    CAPTURE(row.t);
    CHECK(relative_error(*half_generating_function({row.q}, row.t, row.height), row.value) < 1e-12);
  }
}

TEST_CASE("the routes' own Kummer functions agree with the general ones") {
  for (const double a : {0x1p-21, 0x1p-10, 0.125, 0.25, 0.375, 0.5}) {
    for (const double z : {0.0, 0.125, 0.99, 1.0, 1.5, 3.0, 5.0, 7.5, 7.75, 20.0, 1e3, 1e6}) {
      CAPTURE(a);
      CAPTURE(z);
      for (const double b : {a, a + 0.5}) {
        CHECK(relative_error(theory::small_kummer_u(b, z), kummer_u(b, 0.5, z * z)->value) < 2e-14);
      }
      const double m = kummer_m(0.5 - a, 0.5, -z * z)->value;
      CHECK(relative_error(theory::damped_kummer_m(a, z), m) < 2e-14);
    }
  }
}

TEST_CASE("the paper's routes agree with the closed form") {
  for (const double q : {0.0, 0.3, 0.95}) {
    CAPTURE(q);
    const Process process{q, 3};
    CHECK(relative_error(*moment({process, 0, MomentMethod::meijer}, 1), *moment({process}, 1)) <
          1e-12);
    for (const double height : {0.0, 0.8, 25.0}) {
      for (const std::size_t order : {1U, 2U}) {
        CAPTURE(height);
        CHECK(relative_error(*moment({process, height, MomentMethod::kummer}, order),
                             *moment({process, height}, order)) < 1e-11);
      }
    }
  }
  for (const std::size_t order : {1U, 2U, 5U}) {
    CHECK(relative_error(*moment({{0.3}, 0, MomentMethod::series, 1500}, order),
                         *moment({{0.3}}, order)) < 1e-13);
  }
}

TEST_CASE("with no parallel seeds the length has Rayleigh's distribution") {
  const LengthSummary summary = *half_summary({0});
  CHECK(relative_error(summary.mean, std::sqrt(M_PI / 2)) < 1e-15);
  CHECK(relative_error(summary.variance, 2 - M_PI / 2) < 1e-14);
  CHECK(relative_error(summary.skewness,
                       2 * std::sqrt(M_PI) * (M_PI - 3) / std::pow(4 - M_PI, 1.5)) < 1e-13);
  CHECK(std::isinf(summary.tail_rate));
}

TEST_CASE("a moment of high order is the real pole's, though its factors overflow") {
  const Process process{0.5, 1e6};
  const double rate = half_summary(process)->tail_rate;
  const double logarithm = std::lgamma(2001.0) - 2000 * std::log(rate) + std::log(2.0);
  CHECK(relative_error(*moment({process}, 2000), std::exp(logarithm)) < 1e-10);
}

TEST_CASE("a moment that does not exist, or does not fit, says why") {
  CHECK(moment({{1}}, 1).status() == GILBERT_ENDLESS_RAY);
  CHECK(moment({{0, 1, Ray::vertical}}, 1).status() == GILBERT_ENDLESS_RAY);
  CHECK(moment({}, 200).status() == GILBERT_OVERFLOW);
  CHECK(moment({}, GILBERT_MAX_ORDER + 1).status() == GILBERT_TOO_LARGE);
  CHECK(moment({{}, -1}, 1).status() == GILBERT_DOMAIN);
  CHECK(moment({{}, 1, MomentMethod::series}, 1).status() == GILBERT_DOMAIN);
  CHECK(moment({{}, 0, MomentMethod::kummer}, 3).status() == GILBERT_TOO_LARGE);
  CHECK(moment({{1 - 1e-9}, 0, MomentMethod::meijer}, 1).status() == GILBERT_INACCURATE);
  CHECK(half_generating_function({}, 0.77).status() == GILBERT_DOMAIN);
  CHECK(half_generating_function({0}, 100).status() == GILBERT_OVERFLOW);
}
