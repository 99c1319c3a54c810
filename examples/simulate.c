/* The mean ray length of the full model, through the C ABI.
 *
 *   cc simulate.c $(pkg-config --cflags --libs gilbert) */
#include <gilbert/gilbert.h>
#include <stdio.h>
#include <stdlib.h>

static void check(gilbert_status status) {
  if (status == GILBERT_OK) return;
  fprintf(stderr, "%s\n", gilbert_status_message(status));
  exit(EXIT_FAILURE);
}

int main(void) {
  gilbert_simulation_params params;
  check(gilbert_simulation_defaults(&params, sizeof params));
  params.q = 0.5;

  /* The library says how much memory it needs, and never takes any itself. */
  size_t bytes;
  check(gilbert_simulation_bytes(&params, &bytes));
  void* arena = malloc(bytes);

  gilbert_simulation* simulation;
  gilbert_estimate mean;
  check(gilbert_simulation_create(&params, arena, bytes, &simulation));
  check(gilbert_simulation_advance(simulation, 500000, NULL));
  check(gilbert_simulation_moment(simulation, 1, &mean));
  printf("mean ray length %.4f +- %.4f, in %zu bytes\n", mean.value, mean.error, bytes);

  free(arena);
  return 0;
}
