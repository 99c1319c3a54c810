/* Firmware with one static arena. It solves the half model, then simulates the full model in
 * bounded steps, and saves by the clock. Halfway it resets itself, to show that it goes on from its
 * checkpoint. It does the same without a reset if a bit of its memory flips. */
#include <gilbert/gilbert.h>
#include <stdlib.h>
#include <string.h>

#include "cortex-m/board.h"

enum { SAMPLES = 100000, MAX_SEEDS = 128, ORDER = 3, TERMS = 6 };

/* Every save wears flash. docs/checkpoints.md says how long it lasts at a given rate. */
enum { SECONDS_BETWEEN_SAVES = 120 };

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

/* An error is infinite if too few samples support it. */
static void print_real(const char* before, double value) {
  if (value < 1e12) {
    print_number(before, ((uint64_t)(value * 2e6) + 1) / 2, 6);
  } else {
    print(before);
    print("unknown");
  }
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

/* Creates the simulation with the samples of its last save, if there is one. */
static gilbert_simulation* load(const gilbert_storage* storage) {
  gilbert_simulation_params params;
  gilbert_simulation* simulation;
  check(gilbert_simulation_defaults(&params, sizeof params));
  params.max_seeds = MAX_SEEDS;
  check(gilbert_simulation_create(&params, arena, sizeof arena, &simulation));

  gilbert_checkpoint_info found;
  const gilbert_status status = gilbert_checkpoint_resume(simulation, storage, &found);
  if (status == GILBERT_NO_CHECKPOINT) return simulation;
  /* Anything else on the storage is kept. To discard it, call gilbert_checkpoint_format. */
  check(status);
  print_number("resumed at sample ", found.samples, 0);
  print("\n");
  return simulation;
}

static gilbert_status simulate_and_save(gilbert_simulation* simulation, uint64_t samples,
                                        const gilbert_clock* clock,
                                        const gilbert_storage* storage) {
  gilbert_goal goal;
  check(gilbert_goal_defaults(&goal, sizeof goal));
  goal.samples = samples;
  goal.step_milliseconds = 50;

  for (double saved_at = 0;;) {
    gilbert_progress progress;
    gilbert_status status = gilbert_simulation_step(simulation, &goal, clock, NULL, &progress);
    if (status != GILBERT_OK) return status;
    /* Feed the watchdog here. */
    if (progress.fraction == 1) return gilbert_checkpoint_save(simulation, storage);
    if (progress.seconds - saved_at < SECONDS_BETWEEN_SAVES) continue;

    saved_at = progress.seconds;
    status = gilbert_checkpoint_save(simulation, storage);
    if (status == GILBERT_CORRUPTED) return status;
    /* After any other failure the last save stands, and the next may succeed. */
    print(status == GILBERT_OK ? "saved" : gilbert_status_message(status));
    print("\n");
  }
}

static gilbert_status report(const gilbert_simulation* simulation, const gilbert_clock* clock) {
  gilbert_simulation_summary summary;
  gilbert_estimate mean;
  gilbert_status status = gilbert_simulation_summarize(simulation, &summary);
  if (status == GILBERT_OK) status = gilbert_simulation_moment(simulation, 1, &mean);
  if (status != GILBERT_OK) return status;

  print_real("full model, mean ray length ", mean.value);
  print_real(" +- ", mean.error);
  print_number("\nsamples ", summary.samples, 0);
  print_number(", digest ", summary.digest, 0);
  print_number(", stack ", board_stack_peak(), 0);
  print_number(" bytes, ", clock->nanoseconds(clock->context) / 1000000, 3);
  print(" s since the reset\n");
  if (summary.censored > 0) {
    print_number("censored samples: ", summary.censored, 0);
    print_number(". Their rays were not followed past ", MAX_SEEDS, 0);
    print(" seeds; a larger MAX_SEEDS needs a larger arena.\n");
  }
  return GILBERT_OK;
}

/* Resets the board once, the first time that it has saved half of the samples. */
static gilbert_status run(const gilbert_clock* clock, const gilbert_storage* storage) {
  gilbert_simulation* const simulation = load(storage);
  gilbert_simulation_summary summary;
  gilbert_status status = gilbert_simulation_summarize(simulation, &summary);
  if (status != GILBERT_OK) return status;

  const uint64_t goal = summary.samples < SAMPLES / 2 ? SAMPLES / 2 : SAMPLES;
  status = simulate_and_save(simulation, goal, clock, storage);
  if (status != GILBERT_OK) return status;
  if (goal == SAMPLES) return report(simulation, clock);
  print("saved; resetting\n");
  board_reset();
}

int main(void) {
  check(gilbert_self_test());
  solve_half_model();

  const gilbert_clock clock = board_clock();
  gilbert_storage storage;
  check(board_storage("firmware.checkpoint", &storage));
  gilbert_status status;
  while ((status = run(&clock, &storage)) == GILBERT_CORRUPTED) {
    print("memory is corrupted; going back to the last save\n");
  }
  check(status);
  return 0;
}
