#include "base/arithmetic.hpp"
#include "capi/arguments.hpp"
#include "capi/simulation_params.hpp"

namespace gilbert::capi {
namespace {

constexpr gilbert_simulation_params kSimulationDefaults = to_c_params({});

constexpr gilbert_goal default_goal() {
  const Goal goal;
  return {0, goal.step_milliseconds, goal.samples, goal.seconds, goal.error};
}

// Apart, so that its copies are off the stack before the step begins.
[[gnu::noinline]] Status read_goal(const gilbert_goal* given, Goal& goal) {
  const Result<gilbert_goal> read = read_params(default_goal(), given);
  if (read.ok()) goal = {read->samples, read->seconds, read->error, read->step_milliseconds};
  return read.status();
}

}  // namespace

Result<SimulationParams> read_simulation_params(const gilbert_simulation_params* params) {
  const auto read = read_params(kSimulationDefaults, params);
  if (!read.ok()) return read.status();
  return SimulationParams{static_cast<Model>(read->model),
                          {read->q, read->intensity, static_cast<Ray>(read->ray)},
                          read->seed,
                          read->max_seeds,
                          static_cast<Kernel>(read->kernel),
                          read->workers,
                          read->shard,
                          read->shards,
                          read->max_parts};
}

}  // namespace gilbert::capi

namespace capi = gilbert::capi;

gilbert_status gilbert_simulation_defaults(gilbert_simulation_params* params, size_t size) {
  return capi::write_defaults(capi::kSimulationDefaults, params, size);
}

gilbert_status gilbert_goal_defaults(gilbert_goal* goal, size_t size) {
  return capi::write_defaults(capi::default_goal(), goal, size);
}

gilbert_status gilbert_simulation_bytes(const gilbert_simulation_params* params, size_t* bytes) {
  const auto read = capi::read_simulation_params(params);
  if (!read.ok()) return read.status().code();
  return capi::deliver(gilbert::Simulation::bytes(*read), bytes);
}

gilbert_status gilbert_simulation_create(const gilbert_simulation_params* params, void* arena,
                                         size_t arena_bytes, gilbert_simulation** simulation) {
  if (arena == nullptr || simulation == nullptr) return GILBERT_NULL_POINTER;
  const auto read = capi::read_simulation_params(params);
  if (!read.ok()) return read.status().code();
  gilbert::Arena memory(arena, arena_bytes);
  const auto created = gilbert::Simulation::create(*read, memory);
  if (created.ok()) *simulation = created->handle();
  return created.status().code();
}

gilbert_status gilbert_simulation_advance(gilbert_simulation* simulation, uint64_t samples,
                                          const gilbert_executor* executor) {
  if (simulation == nullptr) return GILBERT_NULL_POINTER;
  return gilbert::Simulation(simulation).advance(samples, executor).code();
}

gilbert_status gilbert_simulation_step(gilbert_simulation* simulation, const gilbert_goal* goal,
                                       const gilbert_clock* clock, const gilbert_executor* executor,
                                       gilbert_progress* progress) {
  if (simulation == nullptr || clock == nullptr || progress == nullptr) return GILBERT_NULL_POINTER;
  gilbert::Goal limits;
  if (const auto status = capi::read_goal(goal, limits); !status.ok()) return status.code();
  return capi::deliver(gilbert::Simulation(simulation).step(limits, *clock, executor), progress);
}

gilbert_status gilbert_simulation_summarize(const gilbert_simulation* simulation,
                                            gilbert_simulation_summary* summary) {
  if (simulation == nullptr || summary == nullptr) return GILBERT_NULL_POINTER;
  if (const auto status = capi::reader(simulation).check(); !status.ok()) return status.code();
  *summary = capi::reader(simulation).summary();
  return GILBERT_OK;
}

gilbert_status gilbert_simulation_parts(const gilbert_simulation* simulation,
                                        const gilbert_part** parts, size_t* count) {
  if (simulation == nullptr || parts == nullptr || count == nullptr) return GILBERT_NULL_POINTER;
  if (const auto status = capi::reader(simulation).check(); !status.ok()) return status.code();
  const auto all = capi::reader(simulation).parts();
  *parts = all.data();
  *count = all.size();
  return GILBERT_OK;
}

gilbert_status gilbert_simulation_moment(const gilbert_simulation* simulation, uint32_t order,
                                         gilbert_estimate* moment) {
  if (simulation == nullptr) return GILBERT_NULL_POINTER;
  return capi::deliver(capi::reader(simulation).moment(order), moment);
}

gilbert_status gilbert_simulation_observed_mean(const gilbert_simulation* simulation,
                                                gilbert_estimate* mean) {
  if (simulation == nullptr) return GILBERT_NULL_POINTER;
  return capi::deliver(capi::reader(simulation).observed_mean(), mean);
}

gilbert_status gilbert_simulation_coefficients(const gilbert_simulation* simulation,
                                               gilbert_estimate* h, size_t count) {
  if (simulation == nullptr || h == nullptr) return GILBERT_NULL_POINTER;
  return capi::reader(simulation).coefficients({h, count}).code();
}

gilbert_status gilbert_simulation_observed(const gilbert_simulation* simulation,
                                           gilbert_estimate* h, size_t count) {
  if (simulation == nullptr || h == nullptr) return GILBERT_NULL_POINTER;
  return capi::reader(simulation).observed({h, count}).code();
}

gilbert_status gilbert_simulation_distribution(const gilbert_simulation* simulation, double length,
                                               gilbert_simulated_point* point) {
  if (simulation == nullptr) return GILBERT_NULL_POINTER;
  return capi::deliver(capi::reader(simulation).distribution(length), point);
}
