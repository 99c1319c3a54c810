// The full model's law of the first open seed: its table and moments. Its distribution is
// DistributionMethod::open, in distribution.hpp.
//
// A seed that grows across the ray is open if no seed is placed to get in its way. The ray ends at
// the first open seed at the latest, and in about 99 % of cases just there. So this law is an upper
// bound on the full model's survival, moments and coefficients, and a close approximation: its mean
// is at most 0.19 % too high. Its tail rate is the full model's own. See docs/open-seeds.md.
//
// Results have a relative error below 1e-12. Every call fails as validate(process) does. All but
// the table also fail with GILBERT_ENDLESS_RAY if no seed grows across the ray, and with
// GILBERT_INACCURATE if the share that does is below 1e-100. A failure leaves the output alone.
#pragma once

#include <cstddef>

#include "gilbert/arena.hpp"
#include "gilbert/half_model.hpp"
#include "gilbert/model.hpp"
#include "gilbert/span.hpp"

namespace gilbert {

// Fills h: h[n] is the chance that a square holding n seeds has no open one. A value below 1e-300
// has fewer digits, and one below the normal doubles is 0.
// Fails with GILBERT_TOO_LARGE if h.size() > GILBERT_MAX_TERMS.
//
// The first few thousand terms take about as long as Distribution::create does for the open
// method, or up to 5 times that, and each further term takes ten operations.
Status open_table(const Process& process, Span<double> h);

// The scratch that open_moments needs, or 0 for arguments that it refuses. This is what the open
// method's Distribution needs, and 16 bytes an order more.
[[nodiscard]] std::size_t open_moments_bytes(const Process& process, std::size_t order);

// Fills moments[k] with E(L^k), for an order of moments.size() - 1. It takes about as long as
// Distribution::create. Fails with GILBERT_DOMAIN if `moments` is empty, with GILBERT_TOO_LARGE if
// the order is above GILBERT_MAX_OPEN_ORDER, with GILBERT_OVERFLOW and with GILBERT_NO_MEMORY.
Status open_moments(const Process& process, Span<double> moments, Arena& arena);

// The mean, variance, skewness and tail rate. The scratch is open_moments_bytes(process, 3).
Result<LengthSummary> open_summary(const Process& process, Arena& arena);

}  // namespace gilbert
