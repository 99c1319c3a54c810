/* The least firmware that simulates with checkpoints and gets a mean. It is measured, never run. */
#include "cortex-m/board.h"

int main(void) {
  static unsigned char arena[8 * 1024];
  gilbert_simulation_params params;
  gilbert_simulation* simulation;
  gilbert_storage storage;
  gilbert_checkpoint_info found;
  gilbert_estimate mean;
  return gilbert_simulation_defaults(&params, sizeof params) ||
         gilbert_simulation_create(&params, arena, sizeof arena, &simulation) ||
         board_storage("checkpoint", &storage) ||
         gilbert_checkpoint_resume(simulation, &storage, &found) ||
         gilbert_simulation_advance(simulation, 1000, NULL) ||
         gilbert_checkpoint_save(simulation, &storage) ||
         gilbert_simulation_moment(simulation, 1, &mean);
}
