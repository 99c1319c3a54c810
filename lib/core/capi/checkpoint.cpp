#include "gilbert/checkpoint.hpp"

#include "capi/arguments.hpp"
#include "capi/simulation_params.hpp"

namespace capi = gilbert::capi;
namespace checkpoint = gilbert::checkpoint;

namespace {

// These two are kept out of line, so that their copies of the parameters are off the stack while
// the storage is read.
[[gnu::noinline]] gilbert::Status check_params_to_fill(const gilbert_simulation_params* params) {
  return capi::read_simulation_params(params).status();
}

[[gnu::noinline]] gilbert_status fill_params(const checkpoint::Contents& contents,
                                             gilbert_simulation_params* params) {
  return capi::write_defaults(capi::to_c_params(contents.params), params, params->size);
}

}  // namespace

gilbert_status gilbert_checkpoint_inspect(const gilbert_storage* storage,
                                          gilbert_simulation_params* params,
                                          gilbert_checkpoint_info* info) {
  if (storage == nullptr || info == nullptr) return GILBERT_NULL_POINTER;
  if (const auto status = check_params_to_fill(params); !status.ok()) return status.code();
  const auto contents = checkpoint::inspect(*storage);
  if (!contents.ok()) return contents.status().code();
  *info = contents->info;
  return fill_params(*contents, params);
}

gilbert_status gilbert_checkpoint_resume(gilbert_simulation* simulation,
                                         const gilbert_storage* storage,
                                         gilbert_checkpoint_info* info) {
  if (simulation == nullptr || storage == nullptr || info == nullptr) return GILBERT_NULL_POINTER;
  return capi::deliver(checkpoint::resume(gilbert::Simulation(simulation), *storage), info);
}

gilbert_status gilbert_checkpoint_save(gilbert_simulation* simulation,
                                       const gilbert_storage* storage) {
  if (simulation == nullptr || storage == nullptr) return GILBERT_NULL_POINTER;
  return checkpoint::save(gilbert::Simulation(simulation), *storage).code();
}

gilbert_status gilbert_checkpoint_merge(gilbert_simulation* simulation,
                                        const gilbert_storage* storage,
                                        gilbert_checkpoint_info* info) {
  if (simulation == nullptr || storage == nullptr || info == nullptr) return GILBERT_NULL_POINTER;
  return capi::deliver(checkpoint::merge(gilbert::Simulation(simulation), *storage), info);
}

gilbert_status gilbert_checkpoint_format(const gilbert_storage* storage) {
  if (storage == nullptr) return GILBERT_NULL_POINTER;
  return checkpoint::format(*storage).code();
}
