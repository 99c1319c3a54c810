// The law of the first open seed, against mpmath and against what is known of it in closed form.
#include <algorithm>
#include <cmath>
#include <vector>

#include "gilbert/open_seeds.hpp"
#include "heavy.hpp"
#include "open_reference.hpp"
#include "support.hpp"
#include "theory/open_control.hpp"

namespace {

using namespace gilbert;

DistributionParams open_params(const Process& process, LengthOf of = LengthOf::ray) {
  return {process, Model::full, DistributionMethod::open, of};
}

std::vector<double> open_moments_of(const Process& process, std::size_t order) {
  TightArena arena(open_moments_bytes(process, order));
  std::vector<double> moments(order + 1);
  CHECK(open_moments(process, moments, arena).ok());
  return moments;
}

std::vector<double> open_table_of(const Process& process, std::size_t terms) {
  std::vector<double> h(terms, -1);
  CHECK(open_table(process, h).ok());
  return h;
}

// Calls `check` with each row of `table` that is for this q.
template <class Table, class Check>
void for_rows(const Table& table, double q, const Check& check) {
  int rows = 0;
  for (const auto& row : table) {
    if (row.q != q) continue;
    check(row);
    ++rows;
  }
  CHECK(rows > 0);
}

void check_against_mpmath(double q) {
  CAPTURE(q);
  const Law ray(open_params({q}));
  for_rows(reference::kOpenRays, q, [&](const auto& row) {
    CAPTURE(row.x);
    CHECK(worst_error(ray.at(row.x), {row.pdf, row.cdf, row.survival}) < 1e-12);
  });
  const Law line(open_params({q}, LengthOf::line));
  for_rows(reference::kOpenLines, q, [&](const auto& row) {
    CAPTURE(row.x);
    CHECK(worst_error(line.at(row.x), {row.pdf, row.cdf, row.survival}) < 1e-12);
  });
  const std::vector<double> moments = open_moments_of({q}, 60);
  for_rows(reference::kOpenMoments, q, [&](const auto& row) {
    CHECK(relative_error(moments[static_cast<std::size_t>(row.order)], row.value) < 1e-12);
  });
  CHECK(relative_error(ray->mean(), moments[1]) < 1e-14);
  CHECK(line->mean() == 2 * ray->mean());
}

}  // namespace

TEST_CASE("the open law agrees with mpmath at q = 0.85") { check_against_mpmath(0.85); }

HEAVY_TEST_CASE("the open law agrees with mpmath from q = 0.01 to 0.999, out to the far tail") {
  for (const auto& tail : reference::kOpenTails) {
    check_against_mpmath(tail.q);
    const std::vector<double> h = open_table_of({tail.q}, GILBERT_MAX_TERMS);
    for_rows(reference::kOpenTable, tail.q, [&](const auto& row) {
      CAPTURE(row.q);
      CAPTURE(row.n);
      const auto n = static_cast<std::size_t>(row.n);
      CHECK(relative_error(h[n], row.h) < 1e-12);
      if (n < 100'000) CHECK(relative_error(open_table_of({row.q}, n + 1)[n], row.h) < 1e-12);
    });
    TightArena arena(open_moments_bytes({tail.q}, 3));
    CHECK(relative_error(open_summary({tail.q}, arena)->tail_rate, tail.rate) < 1e-15);
  }
}

TEST_CASE("the open coefficients are the full model's up to n = 2, and q p^2 / 480 more at 3") {
  for (const double q : {0.0, 1e-9, 0.2, 0.5, 0.9, 1.0}) {
    const double p = 1 - q;
    const std::vector<double> h = open_table_of({q}, 4);
    const double third = p * p * p / 8 + 53 * q * p * p / 60 + 69 * q * q * p / 40 + q * q * q;
    CHECK(h[0] == 1);
    CHECK(relative_error(h[1], 1 - p / 2) < 1e-15);
    CHECK(relative_error(h[2], p * p / 4 + 13 * q * p / 12 + q * q) < 1e-15);
    CHECK(relative_error(h[3], third + q * p * p / 480) < 1e-15);
  }
}

HEAVY_TEST_CASE("with no parallel seed, the open law is that of the nearest crossing seed") {
  const Law law(open_params({0}));
  for (const double x : {1e-9, 0.3, 2.0, 11.0, 26.0}) {
    const double survival = std::exp(-x * x);
    CHECK(worst_error(law.at(x), {2 * x * survival, -std::expm1(-x * x), survival}) < 1e-12);
  }
  CHECK(law.at(1e9).survival == 0);
  const std::vector<double> moments = open_moments_of({0, 30}, GILBERT_MAX_OPEN_ORDER);
  for (const double k : {1.0, 7.0, 90.0, 500.0}) {
    const long double exact = std::exp(std::lgamma(1 + k / 2.0L) - k / 2 * std::log(30.0L));
    CHECK(relative_error(moments[static_cast<std::size_t>(k)], static_cast<double>(exact)) < 1e-12);
  }
  const std::vector<double> h = open_table_of({0}, 2000);
  for (const int n : {5, 300, 1000}) {
    CHECK(relative_error(h[static_cast<std::size_t>(n)], std::ldexp(1, -n)) < 1e-12);
  }
  CHECK(h.back() == 0);
}

// The table and the distribution share only the terms of one side.
HEAVY_TEST_CASE("the open table mixes to the open survival, also for extreme q") {
  for (const double q : {1e-200, 1e-20, 1e-5, 0.4, 1 - 1e-9}) {
    const std::vector<double> h = open_table_of({q}, 9000);
    const Law law(open_params({q}));
    for (const double x : {1.0, 6.0, 15.0, 25.0, 60.0}) {
      const long double seeds = 2 * x * x;
      long double sum = 0;
      for (std::size_t n = 0; n < h.size(); ++n) {
        sum += h[n] * std::exp(n * std::log(seeds) - seeds - std::lgamma(n + 1.0L));
      }
      CAPTURE(q);
      CAPTURE(x);
      CHECK(relative_error(law.at(x).survival, static_cast<double>(sum)) < 1e-10);
    }
  }
}

HEAVY_TEST_CASE("the open survival lies between the squares of two half models'") {
  for (const double q : {0.02, 0.3, 0.7, 0.995}) {
    const Law open(open_params({q}));
    const Law dense(DistributionParams{{q, 1}});
    const Law sparse(DistributionParams{{q, 0.5}});
    for (const double x : {0.01, 0.5, 2.0, 9.0, 50.0}) {
      CHECK(open.at(x).survival >= std::pow(dense.at(x).survival, 2));
      CHECK(open.at(x).survival <= std::pow(sparse.at(x).survival, 2));
    }
  }
}

TEST_CASE("the open law follows the intensity and the ray's direction") {
  const Process turned{0.25, 16, Ray::vertical};
  const DistributionPoint unit = Law(open_params({0.75})).at(3);
  const DistributionPoint point = Law(open_params(turned)).at(0.75);
  CHECK(worst_error(point, {4 * unit.pdf, unit.cdf, unit.survival}) < 1e-15);
  CHECK(open_table_of(turned, 9) == open_table_of({0.75}, 9));

  const std::vector<double> m = open_moments_of({0.75}, 3);
  CHECK(relative_error(open_moments_of(turned, 3)[3], m[3] / 64) < 1e-15);
  TightArena arena(open_moments_bytes(turned, 3));
  const LengthSummary summary = *open_summary(turned, arena);
  const double variance = m[2] - m[1] * m[1];
  const double third = m[3] - 3 * m[1] * variance - m[1] * m[1] * m[1];
  CHECK(relative_error(summary.mean, m[1] / 4) < 1e-15);
  CHECK(relative_error(summary.variance, variance / 16) < 1e-14);
  CHECK(relative_error(summary.skewness, third / std::pow(variance, 1.5)) < 1e-13);
  CHECK(relative_error(summary.tail_rate, half_summary({0.75, 32})->tail_rate) < 1e-15);
}

HEAVY_TEST_CASE("the open quantiles invert the cdf") {
  for (const Process process : {Process{0}, Process{0.05}, Process{0.999}, Process{0.6, 1e-80},
                                Process{1e-100, 1, Ray::vertical}}) {
    for (const LengthOf of : {LengthOf::ray, LengthOf::line}) {
      const Law law(open_params(process, of));
      for (const double level : {1e-60, 1e-6, 0.5, 0.99, 1 - 1e-15}) {
        const DistributionPoint point = law.at(*law->quantile(level));
        CHECK(relative_error(point.cdf, level) < 1e-12);
        CHECK(relative_error(point.survival, 1 - level) < 1e-12);
      }
      CHECK(worst_error(law.at(0), {0, 0, 1}) == 0);
      CHECK(worst_error(law.at(HUGE_VAL), {0, 1, 0}) == 0);
    }
  }
}

TEST_CASE("the open law refuses what it cannot give, and leaves the output alone") {
  TightArena arena(20'000);
  std::vector<double> moments(400, -1);
  CHECK(open_moments({0.9}, moments, arena) == GILBERT_OVERFLOW);
  CHECK(open_moments({1}, moments, arena) == GILBERT_ENDLESS_RAY);
  CHECK(open_moments({0.01}, moments, arena) == GILBERT_NO_MEMORY);
  CHECK(open_moments({0.5}, {}, arena) == GILBERT_DOMAIN);
  CHECK(open_table({1.5}, moments) == GILBERT_BAD_Q);
  CHECK(open_table({0.5}, {moments.data(), GILBERT_MAX_TERMS + 1}) == GILBERT_TOO_LARGE);
  CHECK(moments == std::vector<double>(400, -1));
  CHECK(open_moments_bytes({0.5}, GILBERT_MAX_OPEN_ORDER + 1) == 0);
  for (const Model model : {Model::half, Model::isotropic}) {
    const DistributionParams params{{}, model, DistributionMethod::open};
    CHECK(Distribution::create(params, arena).status() == GILBERT_BAD_MODEL);
  }
}

TEST_CASE("the control's coefficients may be spread out") {
  double spread[10] = {};
  theory::open_coefficients(theory::shares_of({0.3}), spread, 5, 2);
  const std::vector<double> h = open_table_of({0.3}, 5);
  for (std::size_t n = 0; n < h.size(); ++n) CHECK(spread[2 * n] == h[n]);
}

HEAVY_TEST_CASE("the control stays within its own bounds at every q") {
  std::vector<double> shares{0, 1e-30, 1e-6, 0.003, 0.015, 0.03, 0.05, 0.99, 0.999, 1 - 1e-8};
  for (int i = 3; i < 40; ++i) shares.push_back(i / 40.0);
  for (const double q : shares) {
    CAPTURE(q);
    const theory::Shares exact = theory::shares_of({q});
    const std::vector<double> moments = open_moments_of({q}, theory::kHighestControlOrder);
    CHECK(relative_error(theory::open_mean(exact), moments[1]) < 1e-14);
    for (const std::uint32_t order : {2U, 3U, 6U, 14U, 32U}) {
      const theory::OpenMoment moment = theory::open_moment(exact, order);
      CAPTURE(order);
      CHECK(relative_error(moment.value, moments[order]) <= moment.relative_error);
      CHECK(moment.relative_error < (order == 2 ? 1e-7 : 0.2));
    }

    const Law law(open_params({q}));
    const theory::OpenPoints points(exact);
    for (const double x : {0.7, 30.0}) {
      CHECK(worst_error(theory::open_point(exact, x).point, points.at(x).point) == 0);
    }
    for (double x = 1e-3; x < 90; x += std::min(x, 0.3)) {  // NOLINT(*FloatLoopCounter,*flp30*)
      const theory::OpenPoint near = points.at(x);
      CAPTURE(x);
      CHECK(worst_error(near.point, law.at(x)) <= near.relative_error);
      CHECK((std::isfinite(near.relative_error) || law.at(x).survival < 1e-14));
    }
  }
}
