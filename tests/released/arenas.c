/* Makes each call that takes an arena, for a range of parameters, in just as many bytes as the
 * standard input names, one number to a line. It prints each case with its outcome.
 *
 * With the argument --sizes it prints the sizes that the library asks for instead. Built against
 * release 1.0.0 for a 64-bit system, that made arenas.txt. */
#include <gilbert/gilbert.h>
#include <stdio.h>
#include <stdlib.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

static int printing_sizes;
static char name[120]; /* of the present case */
static unsigned char* memory;
static void* arena;
static size_t bytes;

/* Sets `arena` and `bytes`. The arena starts at an odd address, where most is lost to padding. */
static void take_arena(size_t asked) {
  bytes = asked;
  if (!printing_sizes && scanf("%zu%*[^\n]", &bytes) != 1) exit(EXIT_FAILURE);
  free(memory);
  memory = malloc(bytes + 1);
  arena = memory + 1;
}

static void report(gilbert_status status) {
  printf("%zu %s", bytes, name);
  if (status != GILBERT_OK) printf(": %s", gilbert_status_message(status));
  printf("\n");
}

static void simulate(int32_t model, double q, uint32_t max_seeds, int32_t kernel,
                     uint32_t workers) {
  gilbert_simulation_params params;
  gilbert_simulation* simulation = NULL;
  size_t asked = 0;
  gilbert_simulation_defaults(&params, sizeof params);
  params.model = model;
  params.q = q;
  params.max_seeds = max_seeds;
  params.kernel = kernel;
  params.workers = workers;
  sprintf(name, "simulation model %d q %g max_seeds %u kernel %d workers %u", (int)model, q,
          (unsigned)max_seeds, (int)kernel, (unsigned)workers);
  gilbert_simulation_bytes(&params, &asked);
  take_arena(asked);
  const gilbert_status status = gilbert_simulation_create(&params, arena, bytes, &simulation);
  report(status != GILBERT_OK ? status : gilbert_simulation_advance(simulation, 10, NULL));
}

static void simulations(void) {
  static const uint32_t max_seeds[] = {0, 24, 64, 128, 1000};
  static const double shares[] = {0.1, 0.5, 0.9};
  for (int32_t model = 0; model <= GILBERT_MODEL_ISOTROPIC; ++model) {
    for (size_t i = 0; i < COUNT(max_seeds); ++i) {
      simulate(model, 0.5, max_seeds[i], GILBERT_KERNEL_SCALAR, 1);
    }
    for (size_t i = 0; i < COUNT(shares); ++i)
      simulate(model, shares[i], 0, GILBERT_KERNEL_AUTO, 1);
    simulate(model, 0.5, 128, GILBERT_KERNEL_AUTO, 1);
    simulate(model, 0.5, 0, GILBERT_KERNEL_AUTO, 4);
  }
}

static void analyses(int32_t model) {
  static unsigned char own_arena[1 << 20];
  static gilbert_comparison comparison;
  gilbert_simulation_params params;
  gilbert_simulation* simulation = NULL;
  gilbert_estimate length;
  gilbert_figure figure;
  gilbert_simulation_defaults(&params, sizeof params);
  params.model = model;
  gilbert_simulation_create(&params, own_arena, sizeof own_arena, &simulation);
  gilbert_simulation_advance(simulation, 100000, NULL);

  for (int32_t of = GILBERT_OF_RAY; of <= GILBERT_OF_LINE; ++of) {
    sprintf(name, "simulated_quantile model %d of %d", (int)model, (int)of);
    take_arena(gilbert_simulated_bytes(simulation, of));
    report(gilbert_simulated_quantile(simulation, of, 0.9, arena, bytes, &length));
  }
  if (model != GILBERT_MODEL_FULL) return;
  sprintf(name, "compare");
  take_arena(gilbert_compare_bytes(simulation));
  report(gilbert_compare(simulation, arena, bytes, &comparison));
  sprintf(name, "verify");
  take_arena(gilbert_verify_bytes());
  report(gilbert_verify(simulation, 0, arena, bytes, &figure));
}

static void half_model(void) {
  gilbert_half_params params;
  gilbert_half_table* table = NULL;
  double moments[21];
  gilbert_half_defaults(&params, sizeof params);
  sprintf(name, "half_table");
  take_arena(gilbert_half_table_bytes(&params));
  report(gilbert_half_table_create(&params, arena, bytes, &table));

  static const uint32_t orders[] = {20, 20, 2, 1}; /* for each method */
  for (params.method = 0; params.method <= GILBERT_MOMENTS_MEIJER; ++params.method) {
    sprintf(name, "half_moments method %d", (int)params.method);
    take_arena(gilbert_half_moments_bytes(&params, orders[params.method]));
    report(gilbert_half_moments(&params, orders[params.method], arena, bytes, moments));
  }
}

static void distributions(int32_t model, int32_t method) {
  static const double shares[] = {0.1, 0.5, 0.9};
  gilbert_distribution_params params;
  gilbert_distribution* distribution = NULL;
  double series[11];
  gilbert_distribution_defaults(&params, sizeof params);
  params.model = model;
  params.method = method;
  for (size_t i = 0; i < 2 * COUNT(shares); ++i) {
    params.q = shares[i / 2];
    params.of = (int32_t)(i % 2);
    sprintf(name, "distribution model %d method %d q %g of %d", (int)model, (int)method, params.q,
            (int)params.of);
    take_arena(gilbert_distribution_bytes(&params));
    report(gilbert_distribution_create(&params, arena, bytes, &distribution));
  }
  if (method != GILBERT_DISTRIBUTION_MEAN_FIELD) return;
  sprintf(name, "mean_field_series model %d", (int)model);
  take_arena(gilbert_mean_field_series_bytes(10));
  report(gilbert_mean_field_series(&params, 10, arena, bytes, series));
}

static void tessellate(int32_t model, int32_t boundary, int32_t source, double side,
                       uint32_t cells) {
  gilbert_tessellation_params params;
  gilbert_tessellation* tessellation = NULL;
  gilbert_tessellation_summary summary;
  size_t asked = 0;
  gilbert_tessellation_defaults(&params, sizeof params);
  params.model = model;
  params.boundary = boundary;
  params.source = source;
  params.window.x1 = params.window.y1 = side;
  params.count = source == GILBERT_SEEDS_UNIFORM ? (uint64_t)(side * side) : 0;
  params.cells = cells;
  sprintf(name, "tessellation model %d boundary %d source %d side %g cells %u", (int)model,
          (int)boundary, (int)source, side, (unsigned)cells);
  gilbert_tessellation_bytes(&params, &asked);
  take_arena(asked);
  const gilbert_status status = gilbert_tessellation_create(&params, arena, bytes, &tessellation);
  report(status != GILBERT_OK ? status : gilbert_tessellation_summarize(tessellation, &summary));
}

int main(int argc, char** argv) {
  (void)argv;
  printing_sizes = argc > 1;
  simulations();
  half_model();
  distributions(GILBERT_MODEL_HALF, GILBERT_DISTRIBUTION_EXACT);
  for (int32_t model = 0; model <= GILBERT_MODEL_ISOTROPIC; ++model) {
    analyses(model);
    distributions(model, GILBERT_DISTRIBUTION_MEAN_FIELD);
    for (uint32_t cells = 0; cells <= 1; ++cells) {
      tessellate(model, GILBERT_BOUNDARY_WALLS, GILBERT_SEEDS_UNIFORM, 3, cells);
      tessellate(model, GILBERT_BOUNDARY_WALLS, GILBERT_SEEDS_POISSON, 30, cells);
      tessellate(model, GILBERT_BOUNDARY_TORUS, GILBERT_SEEDS_UNIFORM, 30, cells);
      tessellate(model, GILBERT_BOUNDARY_PLANE, GILBERT_SEEDS_POISSON, 20, cells);
    }
  }
  free(memory);
  return 0;
}
