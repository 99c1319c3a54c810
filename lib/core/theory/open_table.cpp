// The coefficients h[n] = P(N_open > n), computed in the array that receives them.
#include <algorithm>
#include <limits>

#include "base/square_root.hpp"
#include "gilbert/open_seeds.hpp"
#include "special/elementary.hpp"
#include "theory/hermite.hpp"
#include "theory/mixture.hpp"
#include "theory/open_control.hpp"
#include "theory/open_side.hpp"

namespace gilbert {
namespace theory {
namespace {

// The mean of value(j), for j binomial with n trials and these odds of success. No value may
// exceed `ceiling`. The weights start from the mode and are divided by their sum.
template <class Values>
double binomial_mean(std::size_t n, double odds, double ceiling, const Values& value) {
  constexpr double kModeWeight = 0x1p300;  // keeps the far weights clear of underflow
  constexpr double kNegligible = 0x1p-60;
  // For tiny q the term j = 0, about 2^-n, can outweigh the peak. Beyond this n it has underflowed.
  constexpr std::size_t kLastLoneTerm = 1100;
  const double least_weight = kNegligible / ceiling;
  const auto trials = static_cast<double>(n);
  const auto mode = static_cast<std::size_t>(trials * odds / (1 + odds));
  double sum = 0;
  double total = 0;
  const auto counts = [&](std::size_t j, double weight) {
    const double term = weight * value(j);
    sum += term;
    total += weight;
    if (n <= kLastLoneTerm) return weight > least_weight * sum;
    return weight > kNegligible * total || term > kNegligible * sum;
  };
  double weight = kModeWeight;
  for (std::size_t j = mode; counts(j, weight) && j < n; ++j) {
    weight *= odds * static_cast<double>(n - j) / static_cast<double>(j + 1);
  }
  weight = kModeWeight;
  for (std::size_t j = mode; j > 0; --j) {
    weight *= static_cast<double>(j) / (odds * static_cast<double>(n - j + 1));
    if (!counts(j - 1, weight)) break;
  }
  return sum / total;
}

// Each pass runs from the far end, since its term n needs the terms up to n of the pass before.
void fill_open_head(const Shares& shares, std::size_t side_terms, Span<double> h) {
  constexpr double kSideScale = 0x1p150;
  constexpr double kScale = kSideScale * kSideScale;
  h[0] = kSideScale;
  for (std::size_t n = 1; n < h.size(); ++n) {
    h[n] = n < side_terms ? next_side_term(shares, h.first(n)).k : 0;
  }
  // A seed of the two sides' mixtures falls on either with equal chance.
  for (std::size_t n = h.size(); n-- > 0;) {
    h[n] = binomial_mean(n, 1, kScale, [&](std::size_t j) { return h[j] * h[n - j]; });
  }
  // Those mixtures count a share (1 + q) / 2 of the square's seeds.
  const double odds = (1 + shares.q.hi) / shares.p.hi;
  for (std::size_t n = h.size(); n-- > 0;) {
    h[n] = binomial_mean(n, odds, kScale, [&](std::size_t j) { return h[j]; }) / kScale;
  }
}

// exp(-2 sqrt(z s)) is the mean of exp(-s T), where T has the density T^(-3/2) exp(-z / T) up to a
// factor. So the tail's h[n] is proportional to the mean of (1 - T)^n over T < 1. This gives
// 1 - h[n+1] / h[n], by the trapezoidal rule in log T, outward from the integrand's peak.
double tail_drop_share(double z, double n) {
  const double peak = 2 * z / (0.5 + math::sqrt(0.25 + 4 * z * n));
  const double step = 0.2 / math::sqrt(1 + n * peak);
  const auto log_weight = [&](double t) {
    return n * math::log1p(-t) - z / t - math::log(t / peak) / 2;
  };
  const double highest = log_weight(peak);
  double total = 0;
  double moment = 0;
  for (const int direction : {1, -1}) {
    for (int i = direction > 0 ? 0 : -1;; i += direction) {
      const double t = peak * math::exp(i * step);
      const double weight = t < 1 ? math::exp(log_weight(t) - highest) : 0;
      total += weight;
      moment += weight * t;
      if (!(weight > 0x1p-60 * total || weight * t > 0x1p-60 * moment)) break;
    }
  }
  return moment / total;
}

// Continues h from its first `head` terms. In the tail,
// (n + 1/2) h[n+1] = (2n + 1/2 + z) h[n] - n h[n-1], which is stable from the far end.
void fill_open_tail(double z, std::size_t head, Span<double> h) {
  // Both sums take a million small steps, which would each lose the same last digits in a double.
  const auto far_end = static_cast<double>(h.size() - 2);
  math::DoubleDouble slope = (far_end + 0.5) * tail_drop_share(z, far_end);
  for (std::size_t i = h.size() - 1; i >= head; --i) {
    const auto n = static_cast<double>(i - 1);
    h[i] = slope.hi / (n + 0.5);  // 1 - h[n+1] / h[n]
    const double rise = slope.hi + z;
    slope = slope + (z - rise * (rise + 0.5) / (n + rise));
  }
  math::DoubleDouble last = h[head - 1];
  for (std::size_t i = head; i < h.size(); ++i) {
    last = last.hi < std::numeric_limits<double>::min() ? 0 : last - last.hi * h[i];
    h[i] = last.hi;
  }
}

void fill_open_table(const Shares& shares, Span<double> h) {
  // Below this, no coefficient that a table can hold differs from 1 in a double.
  constexpr double kNegligibleShare = 1e-100;
  if (h.empty() || shares.p.hi < kNegligibleShare) return std::fill(h.begin(), h.end(), 1);

  const double rate = tail_rate(shares);
  const MixtureReach reach = open_side_reach(rate);
  const double square = reach.length * reach.length;
  const std::size_t head = std::min(h.size(), static_cast<std::size_t>(2 * square));
  fill_open_head(shares, mixture_terms(side_seeds_per_square_length(shares) * square),
                 h.first(head));
  if (head < h.size() && reach.has_tail) {
    fill_open_tail(rate * rate / 4, head, h);
  } else {
    std::fill(h.begin() + head, h.end(), 0);
  }
  for (double& value : h) {
    if (value < std::numeric_limits<double>::min()) value = 0;
  }
}

}  // namespace

void open_coefficients(const Shares& shares, double* h, std::size_t count, std::size_t stride) {
  GILBERT_ASSERT(stride >= 1);
  fill_open_table(shares, {h, count});
  for (std::size_t n = count; n-- > 0;) h[n * stride] = h[n];
}

}  // namespace theory

Status open_table(const Process& process, Span<double> h) {
  if (const Status status = validate(process); !status.ok()) return status;
  if (h.size() > GILBERT_MAX_TERMS) return GILBERT_TOO_LARGE;
  theory::fill_open_table(theory::shares_of(process), h);
  return GILBERT_OK;
}

}  // namespace gilbert
