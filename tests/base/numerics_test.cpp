#include <doctest/doctest.h>

#include <cmath>

#include "base/quadrature.hpp"
#include "base/root_finding.hpp"

using gilbert::find_root;
using gilbert::integrate;
using gilbert::RootProbe;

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
  int probes = 0;
  const auto newton = [&](double x) {
    ++probes;
    return RootProbe{x * x > 2, (x + 2 / x) / 2};
  };
  CHECK(std::fabs(find_root(newton, 1, 2, 2) - M_SQRT2) < 3e-16);
  CHECK(probes <= 6);
  const auto silent = [](double x) { return RootProbe{x > 3e-200, NAN}; };
  CHECK(std::fabs(find_root(silent, 1e-300, 1e300, 1) / 3e-200 - 1) < 1e-15);
}
