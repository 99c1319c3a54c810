// The C ABI of the half model and the mean field.
#include "gilbert/c/theory.h"

#include <new>

#include "base/arithmetic.hpp"
#include "base/footprint.hpp"
#include "capi/arguments.hpp"
#include "gilbert/distribution.hpp"
#include "gilbert/half_model.hpp"

struct gilbert_half_table {
  gilbert::HalfTable table;
};

struct gilbert_distribution {
  gilbert::Distribution distribution;
};

namespace gilbert::capi {
namespace {

constexpr gilbert_half_params kHalfDefaults = [] {
  constexpr MomentParams params;
  gilbert_half_params c{};
  c.q = params.process.q;
  c.intensity = params.process.intensity;
  c.terms = params.terms;
  return c;
}();

constexpr gilbert_distribution_params kDistributionDefaults = [] {
  constexpr DistributionParams params;
  gilbert_distribution_params c{};
  c.model = static_cast<std::int32_t>(params.model);
  c.q = params.process.q;
  c.intensity = params.process.intensity;
  return c;
}();

Result<MomentParams> read_half(const gilbert_half_params* params) {
  const Result<gilbert_half_params> c = read_params(kHalfDefaults, params);
  if (!c.ok()) return c.status();
  return MomentParams{
      {c->q, c->intensity, Ray{c->ray}}, c->height, MomentMethod{c->method}, c->terms};
}

Result<DistributionParams> read_distribution(const gilbert_distribution_params* params) {
  const Result<gilbert_distribution_params> c = read_params(kDistributionDefaults, params);
  if (!c.ok()) return c.status();
  if (c->reserved != 0) return GILBERT_BAD_OPTION;
  return DistributionParams{{c->q, c->intensity, Ray{c->ray}},
                            Model{c->model},
                            DistributionMethod{c->method},
                            LengthOf{c->of}};
}

template <class Handle>
std::size_t with_handle(std::size_t bytes) {
  return bytes != 0 ? Footprint().add<Handle>().add_bytes(bytes).bytes() : 0;
}

template <class Handle, class Object>
gilbert_status hand_over(const Result<Object>& object, Arena& arena, Handle** handle) {
  if (!object.ok()) return object.status().code();
  void* place = arena.allocate<Handle>();
  if (place == nullptr) return GILBERT_NO_MEMORY;
  *handle = new (place) Handle{*object};
  return GILBERT_OK;
}

}  // namespace
}  // namespace gilbert::capi

using namespace gilbert;

gilbert_status gilbert_half_defaults(gilbert_half_params* params, size_t size) {
  return capi::write_defaults(capi::kHalfDefaults, params, size);
}

size_t gilbert_half_table_bytes(const gilbert_half_params* params) {
  const Result<MomentParams> read = capi::read_half(params);
  if (!read.ok() || !validate(read->process).ok()) return 0;
  return capi::with_handle<gilbert_half_table>(HalfTable::bytes(read->terms));
}

gilbert_status gilbert_half_table_create(const gilbert_half_params* params, void* arena,
                                         size_t arena_bytes, gilbert_half_table** table) {
  if (arena == nullptr || table == nullptr) return GILBERT_NULL_POINTER;
  const Result<MomentParams> read = capi::read_half(params);
  if (!read.ok()) return read.status().code();
  Arena memory(arena, arena_bytes);
  return capi::hand_over(HalfTable::create(read->process, read->terms, memory), memory, table);
}

gilbert_status gilbert_half_table_next(gilbert_half_table* table, double* h) {
  if (table == nullptr || h == nullptr) return GILBERT_NULL_POINTER;
  return capi::deliver(table->table.next(), h);
}

size_t gilbert_half_moments_bytes(const gilbert_half_params* params, uint32_t order) {
  const Result<MomentParams> read = capi::read_half(params);
  return read.ok() ? half_moments_bytes(*read, order) : 0;
}

gilbert_status gilbert_half_moments(const gilbert_half_params* params, uint32_t order, void* arena,
                                    size_t arena_bytes, double* moments) {
  if (arena == nullptr || moments == nullptr) return GILBERT_NULL_POINTER;
  if (order > GILBERT_MAX_ORDER) return GILBERT_TOO_LARGE;
  const Result<MomentParams> read = capi::read_half(params);
  if (!read.ok()) return read.status().code();
  Arena memory(arena, arena_bytes);
  return half_moments(*read, {moments, order + 1}, memory).code();
}

gilbert_status gilbert_half_summary(const gilbert_half_params* params,
                                    gilbert_length_summary* summary) {
  const Result<MomentParams> read = capi::read_half(params);
  if (!read.ok()) return read.status().code();
  return capi::deliver(half_summary(read->process, read->height), summary);
}

gilbert_status gilbert_half_generating_function(const gilbert_half_params* params, double t,
                                                double* value) {
  const Result<MomentParams> read = capi::read_half(params);
  if (!read.ok()) return read.status().code();
  return capi::deliver(half_generating_function(read->process, t, read->height), value);
}

gilbert_status gilbert_distribution_defaults(gilbert_distribution_params* params, size_t size) {
  return capi::write_defaults(capi::kDistributionDefaults, params, size);
}

size_t gilbert_distribution_bytes(const gilbert_distribution_params* params) {
  const Result<DistributionParams> read = capi::read_distribution(params);
  return read.ok() ? capi::with_handle<gilbert_distribution>(Distribution::bytes(*read)) : 0;
}

gilbert_status gilbert_distribution_create(const gilbert_distribution_params* params, void* arena,
                                           size_t arena_bytes,
                                           gilbert_distribution** distribution) {
  if (arena == nullptr || distribution == nullptr) return GILBERT_NULL_POINTER;
  const Result<DistributionParams> read = capi::read_distribution(params);
  if (!read.ok()) return read.status().code();
  Arena memory(arena, arena_bytes);
  return capi::hand_over(Distribution::create(*read, memory), memory, distribution);
}

gilbert_status gilbert_distribution_at(const gilbert_distribution* distribution, double length,
                                       gilbert_distribution_point* point) {
  if (distribution == nullptr) return GILBERT_NULL_POINTER;
  return capi::deliver(distribution->distribution.at(length), point);
}

gilbert_status gilbert_distribution_quantile(const gilbert_distribution* distribution, double level,
                                             double* length) {
  if (distribution == nullptr) return GILBERT_NULL_POINTER;
  return capi::deliver(distribution->distribution.quantile(level), length);
}

gilbert_status gilbert_distribution_mean(const gilbert_distribution* distribution, double* mean) {
  if (distribution == nullptr) return GILBERT_NULL_POINTER;
  return capi::deliver<double>(distribution->distribution.mean(), mean);
}

size_t gilbert_mean_field_series_bytes(uint32_t order) { return mean_field_series_bytes(order); }

gilbert_status gilbert_mean_field_series(const gilbert_distribution_params* params, uint32_t order,
                                         void* arena, size_t arena_bytes, double* coefficients) {
  if (arena == nullptr || coefficients == nullptr) return GILBERT_NULL_POINTER;
  if (order > GILBERT_MAX_ORDER) return GILBERT_TOO_LARGE;
  const Result<DistributionParams> read = capi::read_distribution(params);
  if (!read.ok()) return read.status().code();
  Arena memory(arena, arena_bytes);
  return mean_field_series(read->model, read->process, {coefficients, order + 1}, memory).code();
}
