#include "sampling/exact.hpp"

#include <algorithm>
#include <iterator>

#include "sampling/shielded_moments.hpp"
#include "sampling/tally.hpp"

namespace gilbert::sampling {
namespace {

// The chance is p/2 times I(n - 1), where I(n) is the integral of (1 - (p + q t^2)/2)^n over [0,
// 1]. By parts, (2n + 1) I(n) = 2^-n + n (2 - p) I(n - 1).
void set_open_chances(double p, Span<double> chances) {
  double integral = 1;
  double power = 1;
  double n = 0;
  for (double& chance : chances) {
    chance = p / 2 * integral;
    n += 1;
    power /= 2;
    integral = (power + n * (2 - p) * integral) / (2 * n + 1);
  }
}

// The chance is p^2 q (n - 1)(n - 2)/16 times the integral of (p/2 + q f)^(n - 3), where f is the
// share of the square left free to parallel seeds. The table has the integrals of f^j.
void add_shielded_chances(double p, Span<double> chances) {
  static_assert(std::size(kShieldedMoments) + 2 == kSimpleBins);
  const double q = 1 - p;
  double integrals[std::size(kShieldedMoments)];  // of f^j (p/2 + q f)^(n - 3)
  std::copy(std::begin(kShieldedMoments), std::end(kShieldedMoments), integrals);
  for (std::uint32_t n = 3; n <= chances.size(); ++n) {
    chances[n - 1] += p * p * q * ((n - 1) * (n - 2)) / 16 * integrals[0];
    for (std::uint32_t j = 0; j + n < chances.size(); ++j) {
      integrals[j] = p / 2 * integrals[j] + q * integrals[j + 1];
    }
  }
}

}  // namespace

double exact_coefficient(std::uint32_t n, double p) {
  GILBERT_ASSERT(n <= kExactCoefficients);
  if (n < 2) return n == 0 ? 1 : 1 - p / 2;
  // Those of p^n, q p^(n-1), ..., q^n, over the last of them.
  static constexpr std::uint8_t kNumerators[2][4] = {{3, 13, 12}, {15, 106, 207, 120}};
  double sum = 0;
  for (std::uint32_t k = 0; k <= n; ++k) {
    double term = kNumerators[n - 2][k];
    for (std::uint32_t i = 0; i < n; ++i) term *= i < k ? 1 - p : p;
    sum += term;
  }
  return sum / kNumerators[n - 2][n];
}

void simple_chances(double p, Span<double> chances) {
  set_open_chances(p, chances);
  add_shielded_chances(p, chances);
}

}  // namespace gilbert::sampling
