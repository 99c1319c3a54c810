#include "gilbert/simulation.hpp"

gilbert_status gilbert_simulation_lead(gilbert_simulation* simulation, const gilbert_team* team) {
  if (simulation == nullptr) return GILBERT_NULL_POINTER;
  return gilbert::Simulation(simulation).lead(team).code();
}

gilbert_status gilbert_simulation_assist(gilbert_simulation* assistant, uint64_t first,
                                         uint64_t end, const gilbert_executor* executor,
                                         const gilbert_sink* counts) {
  if (assistant == nullptr || counts == nullptr) return GILBERT_NULL_POINTER;
  return gilbert::Simulation(assistant).assist(first, end, *counts, executor).code();
}
