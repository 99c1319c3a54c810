// The distribution of a ray's or a line's length: without simulation.
// docs/theory.md and docs/open-seeds.md have the derivations.
#pragma once

#include <cstddef>
#include <cstdint>

#include "gilbert/arena.hpp"
#include "gilbert/c/theory.h"
#include "gilbert/model.hpp"
#include "gilbert/span.hpp"

namespace gilbert {

enum class DistributionMethod : std::int32_t {
  exact = GILBERT_DISTRIBUTION_EXACT,            // The half model only.
  mean_field = GILBERT_DISTRIBUTION_MEAN_FIELD,  // A rough approximation, for any model.
  open = GILBERT_DISTRIBUTION_OPEN,              // A close upper bound, for the full model only.
};

// A line is the two independent rays of one seed.
enum class LengthOf : std::int32_t { ray = GILBERT_OF_RAY, line = GILBERT_OF_LINE };

struct DistributionParams {
  Process process;
  Model model = Model::half;
  DistributionMethod method = DistributionMethod::exact;
  LengthOf of = LengthOf::ray;
};

// Has `pdf`, `cdf` and `survival`.
using DistributionPoint = gilbert_distribution_point;

// A view of tables that live in the arena and never change: copy it and share it freely.
class Distribution {
 public:
  // Under 16 KiB at q = 1/2, and 360 KiB at most. It is 0 for parameters that create() refuses.
  [[nodiscard]] static std::size_t bytes(const DistributionParams& params);

  // Takes longer the more arena it needs. Fails as validate(process) does, with GILBERT_BAD_MODEL,
  // and with GILBERT_NO_EXACT_FORM for the exact method outside the half model. If no seed grows
  // across the ray it fails with GILBERT_ENDLESS_RAY, and if under 1e-100 do, GILBERT_INACCURATE.
  static Result<Distribution> create(const DistributionParams& params, Arena& arena);

  // Each value has a relative error below 1e-12 until it underflows. A call takes microseconds, or
  // for some lines a millisecond. Fails with GILBERT_DOMAIN unless length >= 0.
  Result<DistributionPoint> at(double length) const;

  // The length whose cdf is `level`, at the cost of about six points. Fails with GILBERT_DOMAIN
  // unless 0 <= level < 1.
  Result<double> quantile(double level) const;

  double mean() const { return mean_; }

 private:
  template <class Action>
  auto with_law(const Action& action) const;

  const void* law_ = nullptr;  // in the arena, of the class that method_ stands for
  DistributionMethod method_ = DistributionMethod::exact;
  double mean_ = 0;
};

// Fills coefficients[k] with that of t^k in the mean field's R(t): the length per unit area, at
// time t, of the rays that grow as this one does. It takes order^2 steps, and the arena is scratch.
// Fails with GILBERT_BAD_MODEL, GILBERT_OVERFLOW, and GILBERT_TOO_LARGE past the order 10,000.
[[nodiscard]] std::size_t mean_field_series_bytes(std::size_t order);
Status mean_field_series(Model model, const Process& process, Span<double> coefficients,
                         Arena& arena);

}  // namespace gilbert
