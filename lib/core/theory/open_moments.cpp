// The moments of the distance to the first open seed.
#include <new>

#include "base/footprint.hpp"
#include "base/square_root.hpp"
#include "gilbert/open_seeds.hpp"
#include "theory/open_law.hpp"
#include "theory/summary.hpp"

namespace gilbert {
namespace {

using theory::OpenLaw;
using theory::WideNumber;

Status validate_open_moments(const Process& process, std::size_t order) {
  if (const Status status = theory::validate_finite_ray(process); !status.ok()) return status;
  return order <= GILBERT_MAX_OPEN_ORDER ? GILBERT_OK : GILBERT_TOO_LARGE;
}

struct UnitMoments {
  Span<WideNumber> values;  // of the orders from 1, at unit intensity
  double tail_rate;
};

Result<UnitMoments> open_unit_moments(const Process& process, std::size_t order, Arena& arena) {
  if (const Status status = validate_open_moments(process, order); !status.ok()) return status;
  if (arena.available() < open_moments_bytes(process, order)) return GILBERT_NO_MEMORY;
  auto* law = new (arena.allocate<OpenLaw>()) OpenLaw(process, LengthOf::ray);
  law->tabulate(arena.allocate<double>(law->table_size()));
  const Span<WideNumber> values(arena.allocate<WideNumber>(order), order);
  law->unit_moments(values);
  return UnitMoments{values, law->ray_tail_rate()};
}

void change_unit(Span<WideNumber> moments, double factor) {
  WideNumber scale = 1;
  for (WideNumber& moment : moments) {
    scale = scale * factor;
    moment = moment * scale;
  }
}

}  // namespace

std::size_t open_moments_bytes(const Process& process, std::size_t order) {
  if (!validate_open_moments(process, order).ok()) return 0;
  const std::size_t table = OpenLaw(process, LengthOf::ray).table_size();
  return Footprint().add<OpenLaw>().add<double>(table).add<WideNumber>(order).bytes();
}

Status open_moments(const Process& process, Span<double> moments, Arena& arena) {
  if (moments.empty()) return GILBERT_DOMAIN;
  const Arena::Scope scratch(arena);
  const Result<UnitMoments> unit = open_unit_moments(process, moments.size() - 1, arena);
  if (!unit.ok()) return unit.status();
  change_unit(unit->values, 1 / math::sqrt(process.intensity));
  return theory::round_moments(unit->values, moments);
}

Result<LengthSummary> open_summary(const Process& process, Arena& arena) {
  const Arena::Scope scratch(arena);
  const Result<UnitMoments> unit = open_unit_moments(process, 3, arena);
  if (!unit.ok()) return unit.status();
  const double unit_mean = unit->values[0].rounded();
  change_unit(unit->values, 1 / unit_mean);
  return theory::summarise(unit_mean / math::sqrt(process.intensity), unit->values,
                           unit->tail_rate);
}

}  // namespace gilbert
