/* A C program runs a simulation to its goal on the pool and the clock. */
#include <stdlib.h>

#include "gilbert/gilbert.h"
#include "gilbert/posix.h"

static int run(void* arena, size_t bytes, const gilbert_simulation_params* params) {
  gilbert_simulation* simulation = NULL;
  gilbert_executor pool;
  if (gilbert_simulation_create(params, arena, bytes, &simulation) != GILBERT_OK) return 0;
  if (gilbert_posix_pool_start(params->workers, &pool) != GILBERT_OK) return 0;

  const gilbert_clock clock = gilbert_posix_clock();
  gilbert_goal goal;
  gilbert_goal_defaults(&goal, sizeof goal);
  goal.samples = 20000;
  gilbert_progress progress = {0};
  gilbert_status status = GILBERT_OK;
  while (status == GILBERT_OK && progress.fraction < 1) {
    status = gilbert_simulation_step(simulation, &goal, &clock, &pool, &progress);
  }
  gilbert_posix_pool_stop(&pool);

  gilbert_simulation_summary summary;
  return gilbert_simulation_summarize(simulation, &summary) == GILBERT_OK &&
         summary.samples == goal.samples;
}

int main(void) {
  gilbert_simulation_params params;
  gilbert_simulation_defaults(&params, sizeof params);
  params.workers = gilbert_posix_cores();
  size_t bytes = 0;
  if (gilbert_simulation_bytes(&params, &bytes) != GILBERT_OK) return EXIT_FAILURE;
  void* arena = malloc(bytes);
  const int reached = run(arena, bytes, &params);
  free(arena);
  return reached ? EXIT_SUCCESS : EXIT_FAILURE;
}
