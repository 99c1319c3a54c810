/* Firmware with one static arena. It solves the half model, then simulates the full model in
 * bounded steps. Halfway it resets itself, to show that it goes on from its checkpoint. */
#include <gilbert/gilbert.h>
#include <stdlib.h>
#include <string.h>

#include "cortex-m/board.h"

enum { SAMPLES = 100000, MAX_SEEDS = 128, ORDER = 3, TERMS = 6 };

static unsigned char arena[12 * 1024];

static void print(const char* text) {
  const gilbert_sink console = board_console();
  console.write(console.context, text, strlen(text));
}

/* Prints number / 10^decimals. newlib's printf would link a heap. */
static void print_number(const char* before, uint64_t number, int decimals) {
  char text[24] = {0};
  char* first = &text[sizeof text - 1];
  for (int place = 0; number > 0 || place <= decimals; ++place, number /= 10) {
    if (place == decimals && place > 0) *--first = '.';
    *--first = (char)('0' + number % 10);
  }
  print(before);
  print(first);
}

static void print_real(const char* before, double value) {
  print_number(before, ((uint64_t)(value * 2e6) + 1) / 2, 6);
}

static void check(gilbert_status status) {
  if (status == GILBERT_OK) return;
  print(gilbert_status_message(status));
  exit(EXIT_FAILURE);
}

static void solve_half_model(void) {
  gilbert_half_params params;
  check(gilbert_half_defaults(&params, sizeof params));
  params.terms = TERMS;

  double moments[ORDER + 1];
  check(gilbert_half_moments(&params, ORDER, arena, sizeof arena, moments));
  print("half model, moments");
  for (int k = 0; k <= ORDER; ++k) print_real(" ", moments[k]);

  gilbert_half_table* table;
  check(gilbert_half_table_create(&params, arena, sizeof arena, &table));
  print("\nhalf model, table");
  for (int n = 0; n < TERMS; ++n) {
    double h;
    check(gilbert_half_table_next(table, &h));
    print_real(" ", h);
  }
  print("\n");
}

static void simulate_and_save(gilbert_simulation* simulation, uint64_t samples,
                              const gilbert_storage* storage) {
  const gilbert_clock clock = board_clock();
  gilbert_goal goal;
  check(gilbert_goal_defaults(&goal, sizeof goal));
  goal.samples = samples;
  goal.step_milliseconds = 50;

  gilbert_progress progress;
  do {
    check(gilbert_simulation_step(simulation, &goal, &clock, NULL, &progress));
    /* Feed the watchdog here. */
  } while (progress.fraction < 1);
  check(gilbert_checkpoint_save(simulation, storage));
}

static void report(const gilbert_simulation* simulation) {
  gilbert_simulation_summary summary;
  gilbert_estimate mean;
  check(gilbert_simulation_summarize(simulation, &summary));
  check(gilbert_simulation_moment(simulation, 1, &mean));
  print_real("full model, mean ray length ", mean.value);
  print_real(" +- ", mean.error);
  print_number("\nsamples ", summary.samples, 0);
  print_number(", digest ", summary.digest, 0);
  print_number(", stack ", board_stack_peak(), 0);
  print(" bytes\n");
}

int main(void) {
  solve_half_model();

  gilbert_simulation_params params;
  gilbert_simulation* simulation;
  check(gilbert_simulation_defaults(&params, sizeof params));
  params.max_seeds = MAX_SEEDS;
  check(gilbert_simulation_create(&params, arena, sizeof arena, &simulation));

  gilbert_storage storage;
  gilbert_checkpoint_info found;
  check(board_storage("firmware.checkpoint", &storage));
  const gilbert_status status = gilbert_checkpoint_resume(simulation, &storage, &found);
  if (status == GILBERT_NO_CHECKPOINT) {
    simulate_and_save(simulation, SAMPLES / 2, &storage);
    print("saved; resetting\n");
    board_reset();
  }
  check(status);
  print_number("resumed at sample ", found.samples, 0);
  print("\n");

  simulate_and_save(simulation, SAMPLES, &storage);
  report(simulation);
  return 0;
}
