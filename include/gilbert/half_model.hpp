// The half model's table and moments, exactly. docs/theory.md has the derivations.
//
// Below, L is the length of a ray, and p is the share of the seeds that grow across it. Every call
// fails as validate(process) does. All but the table fail with GILBERT_ENDLESS_RAY if p = 0, and
// with GILBERT_INACCURATE if 0 < p < 1e-100. A `bytes` function gives 0 for what its partner
// refuses.
#pragma once

#include <cstddef>
#include <cstdint>

#include "gilbert/arena.hpp"
#include "gilbert/c/theory.h"
#include "gilbert/model.hpp"
#include "gilbert/span.hpp"

namespace gilbert {

// The Cowan-Ma coefficients, one at a time: h[n] is the chance that a ray crosses a triangle
// holding n seeds.
class HalfTable {
 public:
  // 8 bytes a term.
  [[nodiscard]] static std::size_t bytes(std::size_t terms);
  // Fails with GILBERT_TOO_LARGE for more than a million terms.
  static Result<HalfTable> create(const Process& process, std::size_t terms, Arena& arena);

  // Gives h[0], then h[1], and so on, in at most n short steps for h[n]. The relative error is
  // below 1e-12 for n up to 100,000. Fails with GILBERT_TOO_LARGE once all the terms are given.
  Result<double> next();

  // The coefficients that next() has given. They live in the arena.
  Span<const double> values() const { return h_.first(known_); }

 private:
  Process process_;
  Span<double> h_;
  std::size_t known_ = 0;
};

// The closed form covers everything. The others are the paper's routes, kept as checks on it.
enum class MomentMethod : std::int32_t {
  closed_form = GILBERT_MOMENTS_CLOSED_FORM,
  series = GILBERT_MOMENTS_SERIES,  // A lower bound, from the table. Height 0 only.
  kummer = GILBERT_MOMENTS_KUMMER,  // Up to order 2.
  meijer = GILBERT_MOMENTS_MEIJER,  // Up to order 1. Height 0 only.
};

struct MomentParams {
  Process process;
  double height = 0;  // The live zone's height at the ray's start. A typical ray has 0.
  MomentMethod method = MomentMethod::closed_form;
  std::uint32_t terms = 200;  // How many terms of the table the series sums.
};

// Fills moments[k] with E(L^k), for an order of moments.size() - 1. The arena is scratch. The
// closed form takes order^2 / 2 steps, and has a relative error below 5e-16 (k + 100).
//
// Fails with GILBERT_OVERFLOW, with GILBERT_TOO_LARGE past the order 10,000 or the method's own
// limit, and with GILBERT_DOMAIN for a height outside [0, 1e100] or a series without terms. The
// Kummer and Meijer routes fail with GILBERT_INACCURATE if p < 1e-6 or height * sqrt(intensity) >
// 1000.
[[nodiscard]] std::size_t half_moments_bytes(const MomentParams& params, std::size_t order);
Status half_moments(const MomentParams& params, Span<double> moments, Arena& arena);

// Has `mean`, `variance`, `skewness` and `tail_rate`. P(L > x) falls as exp(-tail_rate x).
using LengthSummary = gilbert_length_summary;

// Fails with GILBERT_DOMAIN if the height is out of range.
Result<LengthSummary> half_summary(const Process& process, double height = 0);

// E(exp(t L)), with a relative error below 1e-12 up to t = 0.999 tail_rate. Fails with
// GILBERT_DOMAIN unless -1e100 <= t < tail_rate and the height is in range, and with
// GILBERT_OVERFLOW.
Result<double> half_generating_function(const Process& process, double t, double height = 0);

}  // namespace gilbert
