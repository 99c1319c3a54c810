/* The least firmware that simulates with checkpoints and reads the mean. With WITH_THEORY it also
 * takes the half model's moments, table and distribution. It is measured, and never run. */
#include "cortex-m/board.h"

static unsigned char arena[8 * 1024];

static int simulate(void) {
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

static int solve_half_model(void) {
  gilbert_half_params params;
  gilbert_half_table* table;
  gilbert_distribution_params distribution_params;
  gilbert_distribution* distribution;
  gilbert_distribution_point point;
  double values[3];
  return gilbert_half_defaults(&params, sizeof params) ||
         gilbert_half_moments(&params, 2, arena, sizeof arena, values) ||
         gilbert_half_table_create(&params, arena, sizeof arena, &table) ||
         gilbert_half_table_next(table, values) ||
         gilbert_distribution_defaults(&distribution_params, sizeof distribution_params) ||
         gilbert_distribution_create(&distribution_params, arena, sizeof arena, &distribution) ||
         gilbert_distribution_at(distribution, 1, &point) ||
         gilbert_distribution_quantile(distribution, 0.5, values);
}

int main(void) { return simulate() || (WITH_THEORY && solve_half_model()); }
