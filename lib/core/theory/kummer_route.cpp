#include "theory/kummer_route.hpp"

#include "base/quadrature.hpp"
#include "base/square_root.hpp"
#include "gilbert/special.hpp"
#include "special/elementary.hpp"
#include "theory/small_kummer.hpp"

namespace gilbert::theory {
namespace {

constexpr double kGaussianReach = 6.25;  // exp(-z^2) is 1e-17 here

// The solutions of mu'' - 2 z mu' - 4 a mu = 0, for a = p / 2. The one that grows is given times
// exp(-z^2).
double decaying(double a, double z) { return small_kummer_u(a, z); }
double growing(double a, double z) { return damped_kummer_m(a, z); }

// The right-hand side of the second moment's equation, up to a constant: z U(a + 1, 3/2, z^2).
double forcing(double a, double z) { return small_kummer_u(a + 0.5, z); }

// The solution for that right-hand side which decays fastest. The Wronskian of the two solutions
// above is -2 sqrt(pi) exp(z^2) / gamma(a).
double particular(double a, double z) {
  // This integrand falls as 1 / t^2, so it is taken over u = reach / (reach + t - z).
  const double reach = 3 + z;
  const auto slow = [&](double u) {
    const double t = z + reach * (1 - u) / u;
    return growing(a, t) * forcing(a, t) * reach / (u * u);
  };
  const auto fast = [&](double beyond) {
    const double t = z + beyond;
    return math::exp(-beyond * (z + t)) * decaying(a, t) * forcing(a, t);
  };
  const double end = math::sqrt(z * z + kGaussianReach * kGaussianReach) - z;
  const double difference = decaying(a, z) * integrate(slow, 0, 1, 0.25) -
                            growing(a, z) * integrate(fast, 0, end, end / 2);
  return gamma(a) / (2 * math::kSqrtPi) * difference;
}

template <class Function>
double gaussian_integral(const Function& f) {
  return integrate(f, 0, kGaussianReach, kGaussianReach / 2);
}

// The integral equation at y = 0 fixes the multiple of U in each moment. This is what it divides
// by.
double matching_factor(const Shares& shares) {
  return decaying(shares.p.hi / 2, 0) - shares.q.hi * math::kSqrtPi * kummer_erfc_integral(shares);
}

double constant_b(const Shares& shares) {
  return math::kSqrtPi / math::kSqrt2 / matching_factor(shares);
}

// The constant that forcing() leaves out.
double forcing_strength(const Shares& shares) {
  return 2 * math::kSqrt2 * shares.p.hi * constant_b(shares);
}

}  // namespace

double kummer_erfc_integral(const Shares& shares) {
  return gaussian_integral([&](double z) { return erfc(z) * decaying(shares.p.hi / 2, z); });
}

double kummer_particular_at_zero(const Shares& shares) {
  return forcing_strength(shares) * particular(shares.p.hi / 2, 0);
}

double kummer_first_moment(const Shares& shares, double y) {
  return constant_b(shares) * decaying(shares.p.hi / 2, y / math::kSqrt2);
}

double kummer_integral_k(const Shares& shares) {
  const double a = shares.p.hi / 2;
  return gaussian_integral([&](double z) { return erfc(z) * particular(a, z); });
}

double kummer_second_moment(const Shares& shares, double y) {
  const double q = shares.q.hi;
  const double a = shares.p.hi / 2;
  const double b = constant_b(shares);
  const double strength = forcing_strength(shares);
  const double overlap =
      gaussian_integral([&](double z) { return math::exp(-z * z) * decaying(a, z); });
  const double matched =
      2 + 2 * math::kSqrt2 * q * b * overlap +
      strength * (q * math::kSqrtPi * kummer_integral_k(shares) - particular(a, 0));
  const double z = y / math::kSqrt2;
  return matched / matching_factor(shares) * decaying(a, z) + strength * particular(a, z);
}

// At 1, the Meijer function is a multiple of the integral of erfc(z) U(p/2, 1/2, z^2).
double meijer_mean(const Shares& shares) {
  const double q = shares.q.hi;
  const double p = shares.p.hi;
  const double meijer_g = math::pow(2, q + 1) * math::kPi * gamma(p) * kummer_erfc_integral(shares);
  const double divisor = math::pow(2, q + 0.5) * math::kPi * gamma(p);
  return math::kSqrtPi / (math::kSqrt2 - q * gamma(1 - q / 2) * meijer_g / divisor);
}

}  // namespace gilbert::theory
