// The half model's moments and generating function.
#include <cmath>

#include "base/footprint.hpp"
#include "base/quadrature.hpp"
#include "base/square_root.hpp"
#include "gilbert/half_model.hpp"
#include "special/elementary.hpp"
#include "theory/hermite.hpp"
#include "theory/kummer_route.hpp"
#include "theory/summary.hpp"

namespace gilbert {
namespace {

using theory::Shares;
using theory::WideNumber;

constexpr double kLargestArgument = 1e100;

Status validate_ray_at(const Process& process, double height) {
  if (const Status status = theory::validate_finite_ray(process); !status.ok()) return status;
  if (!(height >= 0 && height <= kLargestArgument)) return GILBERT_DOMAIN;
  return GILBERT_OK;
}

Status validate_quadrature_route(const MomentParams& params, std::size_t order, std::size_t limit) {
  if (order > limit) return GILBERT_TOO_LARGE;
  const double y = params.height * math::sqrt(params.process.intensity);
  if (params.process.crossing_share() < 1e-6 || y > 1000) return GILBERT_INACCURATE;
  return GILBERT_OK;
}

Status validate_moments(const MomentParams& params, std::size_t order) {
  if (const Status status = validate_ray_at(params.process, params.height); !status.ok()) {
    return status;
  }
  if (order > GILBERT_MAX_ORDER) return GILBERT_TOO_LARGE;
  switch (params.method) {
    case MomentMethod::closed_form: return GILBERT_OK;
    case MomentMethod::series:
      if (params.height != 0 || params.terms == 0) return GILBERT_DOMAIN;
      return params.terms <= GILBERT_MAX_TERMS ? GILBERT_OK : GILBERT_TOO_LARGE;
    case MomentMethod::kummer: return validate_quadrature_route(params, order, 2);
    case MomentMethod::meijer:
      if (params.height != 0) return GILBERT_DOMAIN;
      return validate_quadrature_route(params, order, 1);
  }
  return GILBERT_BAD_OPTION;
}

// Each route below fills r[k] with E(L^(k+1)) / (k+1)!, at unit intensity.

// The Taylor coefficients of mu(y - t).
void shifted_mean_series(const Shares& shares, double y, Span<WideNumber> r) {
  const double p = shares.p.hi;
  double ratio = theory::kernel_ratio(p + static_cast<double>(r.size() - 1), y);
  for (std::size_t k = r.size() - 1; k > 0; --k) {
    ratio = theory::kernel_ratio_below(p + static_cast<double>(k - 1), y, ratio);
    r[k] = ratio / static_cast<double>(k);
  }
  r[0] = theory::conditional_mean(shares, y);
  for (std::size_t k = 1; k < r.size(); ++k) r[k] = r[k] * r[k - 1];
}

// Divides that series by 1 - q B(t). Every term is positive.
void closed_form_route(const Shares& shares, double y, Span<WideNumber> r) {
  shifted_mean_series(shares, y, r);
  const double mean = theory::mean_length(shares).hi;
  for (std::size_t k = 1; k < r.size(); ++k) {
    WideNumber b[2] = {0.5, mean};
    WideNumber sum = 0;
    for (std::size_t j = 1; j <= k; ++j) {
      const auto index = static_cast<double>(j);
      sum = sum + b[j % 2] * r[k - j];
      b[j % 2] = b[j % 2] * ((index - 1 + shares.p.hi) / ((index + 1) * (index + 2)));
    }
    r[k] = r[k] + sum * shares.q.hi;
  }
}

// E(L^k) = k 2^(k/2 - 1) sum h[n] gamma(n + k/2) / n!.
Status series_route(const MomentParams& params, Span<WideNumber> r, Arena& arena) {
  Result<HalfTable> table = HalfTable::create(params.process, params.terms, arena);
  if (!table.ok()) return table.status();
  while (table->next().ok()) {
  }
  WideNumber first_weight[2] = {math::kSqrtPi / math::kSqrt2, 1};
  for (std::size_t k = 0; k < r.size(); ++k) {
    const auto order = static_cast<double>(k + 1);
    WideNumber weight = first_weight[k % 2];
    first_weight[k % 2] = weight * (1 / (order + 1));
    r[k] = 0;
    double n = 0;
    for (const double h : table->values()) {
      r[k] = r[k] + weight * h;
      weight = weight * ((n + order / 2) / (n + 1));
      n += 1;
    }
  }
  return GILBERT_OK;
}

void quadrature_route(MomentMethod method, const Shares& shares, double y, Span<WideNumber> r) {
  r[0] = method == MomentMethod::meijer ? theory::meijer_mean(shares)
                                        : theory::kummer_first_moment(shares, y);
  if (r.size() > 1) r[1] = theory::kummer_second_moment(shares, y) / 2;
}

Status follow_route(const MomentParams& params, Span<WideNumber> r, Arena& arena) {
  if (r.empty()) return GILBERT_OK;
  if (params.method == MomentMethod::series) return series_route(params, r, arena);
  const Shares shares = theory::shares_of(params.process);
  const double y = params.height * math::sqrt(params.process.intensity);
  if (params.method == MomentMethod::closed_form) {
    closed_form_route(shares, y, r);
  } else {
    quadrature_route(params.method, shares, y, r);
  }
  return GILBERT_OK;
}

// Turns r[k] into the moment of order k + 1 of unit * L.
void to_moments(Span<WideNumber> r, double unit) {
  WideNumber scale = 1;
  for (std::size_t k = 0; k < r.size(); ++k) {
    scale = scale * (static_cast<double>(k + 1) * unit);
    r[k] = r[k] * scale;
  }
}

// E(exp(-s L)) for s > 0, in a form whose terms are all positive. The logarithmic derivative of
// mu is minus the kernel's ratio, which changes on a scale of 1 + u.
double laplace_transform(const Shares& shares, double s, double y) {
  const double p = shares.p.hi;
  const auto decay = [&](double v) {
    const double u = s + (1 + s) * math::expm1(v);
    return theory::kernel_ratio(p, u) * (1 + u);
  };
  const double lost = -math::expm1(-integrate(decay, 0, math::log1p(y / (1 + s)), 1));
  const double ratio = theory::kernel_ratio(p, s);
  return (ratio + s * lost) / (ratio + s);
}

Result<double> exponential_moment(const Shares& shares, double t, double y) {
  const double q = shares.q.hi;
  const double divisor = q > 0 ? (-theory::growth_series(shares, t, q).value + 1.0).hi : 1;
  if (!(divisor > 0)) return GILBERT_DOMAIN;
  const double shifted_mean = y >= t ? theory::conditional_mean(shares, y - t)
                                     : theory::growth_series(shares, t - y, 1).slope;
  const double value = 1 + t * shifted_mean / divisor;
  if (!std::isfinite(value)) return GILBERT_OVERFLOW;
  return value;
}

}  // namespace

std::size_t half_moments_bytes(const MomentParams& params, std::size_t order) {
  if (!validate_moments(params, order).ok()) return 0;
  const std::size_t table =
      params.method == MomentMethod::series ? HalfTable::bytes(params.terms) : 0;
  return Footprint().add<WideNumber>(order).add_bytes(table).bytes();
}

Status half_moments(const MomentParams& params, Span<double> moments, Arena& arena) {
  if (moments.empty()) return GILBERT_DOMAIN;
  const std::size_t order = moments.size() - 1;
  if (const Status status = validate_moments(params, order); !status.ok()) return status;

  const Arena::Scope scratch(arena);
  const Span<WideNumber> r(arena.allocate<WideNumber>(order), order);
  if (r.data() == nullptr) return GILBERT_NO_MEMORY;
  if (const Status status = follow_route(params, r, arena); !status.ok()) return status;
  to_moments(r, 1 / math::sqrt(params.process.intensity));
  return theory::round_moments(r, moments);
}

Result<LengthSummary> half_summary(const Process& process, double height) {
  if (const Status status = validate_ray_at(process, height); !status.ok()) return status;
  const Shares shares = theory::shares_of(process);
  const double root = math::sqrt(process.intensity);
  WideNumber r[3];
  closed_form_route(shares, height * root, r);

  const double unit_mean = r[0].rounded();
  to_moments(r, 1 / unit_mean);
  return theory::summarise(unit_mean / root, r, theory::tail_rate(shares) * root);
}

Result<double> half_generating_function(const Process& process, double t, double height) {
  if (const Status status = validate_ray_at(process, height); !status.ok()) return status;
  if (!(t >= -kLargestArgument && t < math::kInfinity)) return GILBERT_DOMAIN;
  const Shares shares = theory::shares_of(process);
  const double root = math::sqrt(process.intensity);
  if (t < 0) return laplace_transform(shares, -t / root, height * root);
  if (t >= theory::tail_rate(shares) * root) return GILBERT_DOMAIN;
  return exponential_moment(shares, t / root, height * root);
}

}  // namespace gilbert
