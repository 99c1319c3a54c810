// The distribution of a ray's or a line's length: exact for the half model, and in the mean field
// for every model. c/theory.h states each function's accuracy, failures and cost.
#pragma once

#include <cstddef>
#include <cstdint>

#include "gilbert/arena.hpp"
#include "gilbert/c/theory.h"
#include "gilbert/model.hpp"
#include "gilbert/span.hpp"

namespace gilbert {

enum class DistributionMethod : std::int32_t {
  exact = GILBERT_DISTRIBUTION_EXACT,
  mean_field = GILBERT_DISTRIBUTION_MEAN_FIELD,
  open = GILBERT_DISTRIBUTION_OPEN,
};

// A line is the two independent rays of one seed.
enum class LengthOf : std::int32_t { ray = GILBERT_OF_RAY, line = GILBERT_OF_LINE };

struct DistributionParams {
  Process process;
  Model model = Model::half;
  DistributionMethod method = DistributionMethod::exact;
  LengthOf of = LengthOf::ray;
};

using DistributionPoint = gilbert_distribution_point;

// A view of tables that live in the arena and never change: copy it and share it freely.
class Distribution {
 public:
  [[nodiscard]] static std::size_t bytes(const DistributionParams& params);
  static Result<Distribution> create(const DistributionParams& params, Arena& arena);

  Result<DistributionPoint> at(double length) const;
  Result<double> quantile(double level) const;
  double mean() const { return mean_; }

 private:
  template <class Action>
  auto with_law(const Action& action) const;

  const void* law_ = nullptr;  // in the arena, of the class that method_ stands for
  DistributionMethod method_ = DistributionMethod::exact;
  double mean_ = 0;
};

// Fills coefficients[k] with that of t^k in the mean field's R(t). The arena is scratch.
[[nodiscard]] std::size_t mean_field_series_bytes(std::size_t order);
Status mean_field_series(Model model, const Process& process, Span<double> coefficients,
                         Arena& arena);

}  // namespace gilbert
