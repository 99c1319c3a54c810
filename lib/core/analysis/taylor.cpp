#include "analysis/taylor.hpp"

#include "sampling/exact.hpp"
#include "theory/renewal.hpp"

namespace gilbert::analysis {

// In a Poisson mixture of the h[n], the coefficient of mean^k is their k-th difference over k!.
double taylor_coefficient(Model model, const Process& process, std::uint32_t k) {
  const bool full = model == Model::full;
  double h[sampling::kExactCoefficients + 1] = {1};
  for (std::uint32_t n = 1; n <= k; ++n) {
    h[n] = full ? sampling::exact_coefficient(n, process.crossing_share())
                : theory::renew(theory::shares_of(process), 0, {h, n}, 1);
  }
  const double seeds_per_square_length = process.intensity * (full ? 2 : 0.5);
  for (std::uint32_t order = 1; order <= k; ++order) {
    for (std::uint32_t n = 0; n + order <= k; ++n) {
      h[n] = (h[n + 1] - h[n]) * seeds_per_square_length / order;
    }
  }
  return h[0];
}

}  // namespace gilbert::analysis
