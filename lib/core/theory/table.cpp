// The Cowan-Ma coefficients, by a single sum that equals the paper's double one.
#include <limits>

#include "base/footprint.hpp"
#include "gilbert/half_model.hpp"
#include "theory/renewal.hpp"

namespace gilbert {

std::size_t HalfTable::bytes(std::size_t terms) {
  return terms <= GILBERT_MAX_TERMS ? Footprint().add<double>(terms).bytes() : 0;
}

Result<HalfTable> HalfTable::create(const Process& process, std::size_t terms, Arena& arena) {
  if (const Status status = validate(process); !status.ok()) return status;
  if (terms > GILBERT_MAX_TERMS) return GILBERT_TOO_LARGE;
  double* h = arena.allocate<double>(terms);
  if (h == nullptr) return GILBERT_NO_MEMORY;
  HalfTable table;
  table.process_ = process;
  table.h_ = {h, terms};
  return table;
}

Result<double> HalfTable::next() {
  if (known_ == h_.size()) return GILBERT_TOO_LARGE;
  // The coefficients decrease, so after one zero there is nothing left to sum.
  double h = known_ == 0 ? 1 : h_[known_ - 1];
  if (known_ > 0 && h > 0) h = theory::renew(theory::shares_of(process_), 0, values(), 1);
  if (h < std::numeric_limits<double>::min()) h = 0;
  h_[known_++] = h;
  return h;
}

}  // namespace gilbert
