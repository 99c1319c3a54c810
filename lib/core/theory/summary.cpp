#include "theory/summary.hpp"

#include <cmath>

#include "base/square_root.hpp"

namespace gilbert::theory {

Status round_moments(Span<const WideNumber> wide, Span<double> moments) {
  GILBERT_ASSERT(moments.size() == wide.size() + 1);
  for (const WideNumber& moment : wide) {
    if (std::isinf(moment.rounded())) return GILBERT_OVERFLOW;
  }
  moments[0] = 1;
  for (std::size_t k = 0; k < wide.size(); ++k) moments[k + 1] = wide[k].rounded();
  return GILBERT_OK;
}

LengthSummary summarise(double mean, Span<const WideNumber> relative, double tail_rate) {
  const double spread = relative[1].rounded() - 1;
  const double asymmetry = relative[2].rounded() - 3 * spread - 1;
  return {mean, mean * spread * mean, asymmetry / (spread * math::sqrt(spread)), tail_rate};
}

}  // namespace gilbert::theory
