#include "gilbert/distribution.hpp"

#include <new>

#include "base/footprint.hpp"
#include "theory/half_law.hpp"
#include "theory/mean_field.hpp"
#include "theory/quantile.hpp"

namespace gilbert {
namespace {

using theory::HalfLaw;
using theory::MeanFieldLaw;

Status validate_distribution(const DistributionParams& params) {
  const Status status = theory::validate_mean_field(params.model, params.process);
  if (!status.ok()) return status;
  const bool exact = params.method == DistributionMethod::exact;
  if (!exact && params.method != DistributionMethod::mean_field) return GILBERT_BAD_OPTION;
  if (params.of != LengthOf::ray && params.of != LengthOf::line) return GILBERT_BAD_OPTION;
  if (exact && params.model != Model::half) return GILBERT_NO_EXACT_FORM;
  return params.model == Model::isotropic ? Status() : theory::validate_finite_ray(params.process);
}

}  // namespace

std::size_t Distribution::bytes(const DistributionParams& params) {
  if (!validate_distribution(params).ok()) return 0;
  if (params.method != DistributionMethod::exact) return Footprint().add<MeanFieldLaw>().bytes();
  const HalfLaw law(params.process, params.of);
  return Footprint().add<HalfLaw>().add<double>(law.table_size()).bytes();
}

Result<Distribution> Distribution::create(const DistributionParams& params, Arena& arena) {
  if (const Status status = validate_distribution(params); !status.ok()) return status;
  if (arena.available() < bytes(params)) return GILBERT_NO_MEMORY;

  Distribution distribution;
  if (params.method == DistributionMethod::exact) {
    auto* law = new (arena.allocate<HalfLaw>()) HalfLaw(params.process, params.of);
    law->tabulate(arena.allocate<double>(law->table_size()));
    distribution.exact_ = law;
    distribution.mean_ = law->ray_mean();
  } else {
    distribution.mean_field_ = new (arena.allocate<MeanFieldLaw>())
        MeanFieldLaw(theory::equivalent_half_process(params.model, params.process), params.of);
    distribution.mean_ = distribution.mean_field_->ray_mean();
  }
  if (params.of == LengthOf::line) distribution.mean_ *= 2;
  return distribution;
}

Result<DistributionPoint> Distribution::at(double length) const {
  if (!(length >= 0)) return GILBERT_DOMAIN;
  if (exact_ != nullptr) return exact_->at(length);
  if (mean_field_ != nullptr) return mean_field_->at(length);
  return GILBERT_NULL_POINTER;
}

Result<double> Distribution::quantile(double level) const {
  if (exact_ == nullptr && mean_field_ == nullptr) return GILBERT_NULL_POINTER;
  if (!(level >= 0 && level < 1)) return GILBERT_DOMAIN;
  if (level == 0) return 0.0;
  theory::QuantileSearch search(level, mean_);
  while (search.advise(*at(search.length()))) {
  }
  return search.length();
}

}  // namespace gilbert
