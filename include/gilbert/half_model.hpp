// The half model's table and moments. c/theory.h states each one's accuracy, failures and cost.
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
  [[nodiscard]] static std::size_t bytes(std::size_t terms);
  static Result<HalfTable> create(const Process& process, std::size_t terms, Arena& arena);

  Result<double> next();

  // The coefficients that next() has given. They live in the arena.
  Span<const double> values() const { return h_.first(known_); }

 private:
  Process process_;
  Span<double> h_;
  std::size_t known_ = 0;
};

enum class MomentMethod : std::int32_t {
  closed_form = GILBERT_MOMENTS_CLOSED_FORM,
  series = GILBERT_MOMENTS_SERIES,
  kummer = GILBERT_MOMENTS_KUMMER,
  meijer = GILBERT_MOMENTS_MEIJER,
};

struct MomentParams {
  Process process;
  double height = 0;  // of the live zone at the ray's start; 0 for a typical ray
  MomentMethod method = MomentMethod::closed_form;
  std::uint32_t terms = 200;  // of MomentMethod::series
};

// Fills moments[k] with E(L^k), for an order of moments.size() - 1. The arena is scratch.
[[nodiscard]] std::size_t half_moments_bytes(const MomentParams& params, std::size_t order);
Status half_moments(const MomentParams& params, Span<double> moments, Arena& arena);

using LengthSummary = gilbert_length_summary;

Result<LengthSummary> half_summary(const Process& process, double height = 0);

// E(exp(t L)).
Result<double> half_generating_function(const Process& process, double t, double height = 0);

}  // namespace gilbert
