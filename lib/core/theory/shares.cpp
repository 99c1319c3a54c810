#include "theory/shares.hpp"

namespace gilbert::theory {

Shares shares_of(const Process& process) {
  const math::DoubleDouble rest = math::ordered_sum(1, -process.q);
  if (process.ray == Ray::horizontal) return {process.q, rest};
  return {rest, process.q};
}

Status validate_finite_ray(const Process& process) {
  if (const Status status = validate(process); !status.ok()) return status;
  if (process.crossing_share() == 0) return GILBERT_ENDLESS_RAY;
  // A line's density is of order p^2, and must stay clear of underflow.
  if (process.crossing_share() < 1e-100) return GILBERT_INACCURATE;
  return GILBERT_OK;
}

}  // namespace gilbert::theory
