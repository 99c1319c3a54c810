#include <doctest/doctest.h>

#include <cmath>

#include "base/quadrature.hpp"
#include "base/root_finding.hpp"

using gilbert::integrate;
using gilbert::RootSearch;

TEST_CASE("one panel integrates every power up to 31") {
  for (int k = 0; k < 32; ++k) {
    CHECK(std::fabs(integrate([&](double x) { return std::pow(x, k); }, 0, 1, 1) * (k + 1) - 1) <
          4e-15);
  }
}

TEST_CASE("panels add up, in either direction") {
  const auto cosine = [](double x) { return std::cos(x); };
  CHECK(std::fabs(integrate(cosine, 50, 0, 7) + std::sin(50.0)) < 1e-13);
  CHECK(integrate(cosine, 2, 2, 0) == 0);
}

TEST_CASE("good advice finds a root in a few steps, and no advice still finds it") {
  RootSearch newton(1, 2, 2);
  int probes = 1;
  while (newton.advise(newton.x() > M_SQRT2, (newton.x() + 2 / newton.x()) / 2)) ++probes;
  CHECK(std::fabs(newton.x() - M_SQRT2) < 3e-16);
  CHECK(probes <= 6);

  RootSearch blind(1e-300, 1e300, 1);
  while (blind.advise(blind.x() > 3e-200, NAN)) {
  }
  CHECK(std::fabs(blind.x() / 3e-200 - 1) < 1e-15);
}
