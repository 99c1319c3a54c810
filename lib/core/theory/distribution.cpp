#include "gilbert/distribution.hpp"

#include <new>

#include "base/footprint.hpp"
#include "theory/half_law.hpp"
#include "theory/mean_field.hpp"
#include "theory/open_law.hpp"
#include "theory/quantile.hpp"

namespace gilbert {
namespace {

using theory::HalfLaw;
using theory::MeanFieldLaw;
using theory::OpenLaw;

Status validate_distribution(const DistributionParams& params) {
  const Status status = theory::validate_mean_field(params.model, params.process);
  if (!status.ok()) return status;
  const bool exact = params.method == DistributionMethod::exact;
  const bool open = params.method == DistributionMethod::open;
  if (!exact && !open && params.method != DistributionMethod::mean_field) return GILBERT_BAD_OPTION;
  if (params.of != LengthOf::ray && params.of != LengthOf::line) return GILBERT_BAD_OPTION;
  if (exact && params.model != Model::half) return GILBERT_NO_EXACT_FORM;
  if (open && params.model != Model::full) return GILBERT_BAD_MODEL;
  return params.model == Model::isotropic ? Status() : theory::validate_finite_ray(params.process);
}

template <class Law>
std::size_t tabulated_bytes(const DistributionParams& params) {
  const Law law(params.process, params.of);
  return Footprint().add<Law>().template add<double>(law.table_size()).bytes();
}

template <class Law>
const Law* tabulated(const DistributionParams& params, Arena& arena) {
  auto* law = new (arena.allocate<Law>()) Law(params.process, params.of);
  law->tabulate(arena.allocate<double>(law->table_size()));
  return law;
}

}  // namespace

template <class Action>
auto Distribution::with_law(const Action& action) const {
  GILBERT_ASSERT(law_ != nullptr);
  if (method_ == DistributionMethod::exact) return action(*static_cast<const HalfLaw*>(law_));
  if (method_ == DistributionMethod::open) return action(*static_cast<const OpenLaw*>(law_));
  return action(*static_cast<const MeanFieldLaw*>(law_));
}

std::size_t Distribution::bytes(const DistributionParams& params) {
  if (!validate_distribution(params).ok()) return 0;
  if (params.method == DistributionMethod::exact) return tabulated_bytes<HalfLaw>(params);
  if (params.method == DistributionMethod::open) return tabulated_bytes<OpenLaw>(params);
  return Footprint().add<MeanFieldLaw>().bytes();
}

Result<Distribution> Distribution::create(const DistributionParams& params, Arena& arena) {
  if (const Status status = validate_distribution(params); !status.ok()) return status;
  if (arena.available() < bytes(params)) return GILBERT_NO_MEMORY;

  Distribution distribution;
  distribution.method_ = params.method;
  if (params.method == DistributionMethod::exact) {
    distribution.law_ = tabulated<HalfLaw>(params, arena);
  } else if (params.method == DistributionMethod::open) {
    distribution.law_ = tabulated<OpenLaw>(params, arena);
  } else {
    distribution.law_ = new (arena.allocate<MeanFieldLaw>())
        MeanFieldLaw(theory::equivalent_half_process(params.model, params.process), params.of);
  }
  distribution.mean_ = distribution.with_law([](const auto& law) { return law.ray_mean(); });
  if (params.of == LengthOf::line) distribution.mean_ *= 2;
  return distribution;
}

Result<DistributionPoint> Distribution::at(double length) const {
  if (!(length >= 0)) return GILBERT_DOMAIN;
  if (law_ == nullptr) return GILBERT_NULL_POINTER;
  return with_law([length](const auto& law) { return law.at(length); });
}

Result<double> Distribution::quantile(double level) const {
  if (law_ == nullptr) return GILBERT_NULL_POINTER;
  if (!(level >= 0 && level < 1)) return GILBERT_DOMAIN;
  if (level == 0) return 0.0;
  theory::QuantileSearch search(level, mean_);
  while (search.advise(*at(search.length()))) {
  }
  return search.length();
}

}  // namespace gilbert
