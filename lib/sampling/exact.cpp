#include "sampling/exact.hpp"

namespace gilbert::sampling {

double exact_coefficient(std::uint32_t n, double p) {
  const double q = 1 - p;
  switch (n) {
    case 0: return 1;
    case 1: return 1 - p / 2;
    case 2: return (3 * p * p + 13 * q * p + 12 * q * q) / 12;
    default: return (15 * p * p * p + 106 * q * p * p + 207 * q * q * p + 120 * q * q * q) / 120;
  }
}

// The chance is p/2 times I(n - 1), where I(n) is the integral of (1 - (p + q t^2)/2)^n over [0,
// 1]. By parts, (2n + 1) I(n) = 2^-n + n (2 - p) I(n - 1).
void open_chances(double p, Span<double> chances) {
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

}  // namespace gilbert::sampling
