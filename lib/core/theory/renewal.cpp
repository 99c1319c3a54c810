#include "theory/renewal.hpp"

namespace gilbert::theory {
namespace {

// With n = earlier.size(), the sum over w >= 1 of
//
//   earlier[n-w] (alpha + 1)_(w-1) / w! prod_{j<w} (2n - 2j) / (2n + degree - j),
//
// times `alpha`. Its weights fall as exp(-w^2 / 4n), so most of a long sum is skipped.
// `alpha` is whole + p, up to its sign.
double kernel_sum(const math::DoubleDouble& alpha, int whole, double p, int degree,
                  Span<const double> earlier, double ceiling) {
  const std::size_t n = earlier.size();
  if (n == 0) return 0;
  double twice_left = 2 * static_cast<double>(n);
  double span = twice_left + degree;
  double weight = twice_left / span;
  const double first = weight * earlier[n - 1];

  const double negligible = 0x1p-66 / ceiling;
  // Tiny terms have a sum of their own. The other would drop them, and always on the same side.
  const double tiny = 0x1p-30 * first;
  double rest = 0;
  double dust = 0;
  double w = 1;
  for (std::size_t i = n - 1; i > 0 && weight > negligible * (first + rest); --i) {
    twice_left -= 2;
    span -= 1;
    // Rounding whole + w + p by itself would make the same error at every n, and those add up.
    const double rise = (whole + w) * twice_left + p * twice_left;
    w += 1;
    weight *= rise / (w * span);
    const double term = weight * earlier[i - 1];
    (term > tiny ? rest : dust) += term;
  }
  return alpha.hi * first + (alpha.hi * (rest + dust) + alpha.lo * first);
}

}  // namespace

double renew(const Shares& shares, int degree, Span<const double> earlier, double ceiling) {
  if (shares.q.hi == 0) return 0;
  return kernel_sum(shares.q, -1, shares.p.hi, degree, earlier, ceiling);
}

void convolve_with_density(const Shares& shares, int degree, Span<const double> a, double ceiling,
                           Span<double> result) {
  const double p = shares.p.hi;
  for (std::size_t n = 0; n < result.size(); ++n) {
    const double power = 2 * static_cast<double>(n) + degree;
    const double source = a[n] + kernel_sum(shares.p + 1.0, 1, p, degree, a.first(n), ceiling);
    result[n] = p * source / ((power + 1) * (power + 2)) +
                renew(shares, degree + 2, result.first(n), ceiling);
  }
}

}  // namespace gilbert::theory
