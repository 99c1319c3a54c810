/* Prints the bits of results from every part of the library. pinned.txt holds what it must print on
 * every target and through every way of linking. It does no floating-point arithmetic of its own.
 * A case whose name
 * ends in ".large" is left out where the arena is too small for it. */
#include <gilbert/gilbert.h>
#include <string.h>

#include "print_bits.h"

#ifndef ARENA_BYTES
#define ARENA_BYTES (3 << 20)
#endif

/* A board with too little flash for the whole builds each half as a program of its own. */
#ifndef WITH_RAY_LENGTHS
#define WITH_RAY_LENGTHS 1
#endif
#ifndef WITH_PATTERNS
#define WITH_PATTERNS 1
#endif

static unsigned char arena[ARENA_BYTES] __attribute__((aligned(8)));

/* The end of the arena, which a simulation of 128 seeds leaves free. */
#define SCRATCH_BYTES 4096
#define SCRATCH (arena + ARENA_BYTES - SCRATCH_BYTES)

/* Prints one digest if the kernels of this processor agree, and more if they do not. Returns the
 * last simulation, or null where there is too little memory. */
static gilbert_simulation* print_digest(const char* name, int32_t model, double q,
                                        uint32_t max_seeds, uint64_t samples) {
  gilbert_simulation_params params;
  require(gilbert_simulation_defaults(&params, sizeof params));
  params.model = model;
  params.q = q;
  params.max_seeds = max_seeds;
  params.seed = 0x0123456789abcdef;

  gilbert_simulation* simulation = NULL;
  uint64_t last_digest = 0;
  for (params.kernel = 0; params.kernel <= GILBERT_KERNEL_AVX512; ++params.kernel) {
    size_t bytes = 0;
    if (gilbert_simulation_bytes(&params, &bytes) == GILBERT_BAD_KERNEL) continue;
    if (bytes > sizeof arena) continue;
    gilbert_simulation_summary summary;
    require(gilbert_simulation_create(&params, arena, sizeof arena, &simulation));
    require(gilbert_simulation_advance(simulation, samples, NULL));
    require(gilbert_simulation_summarize(simulation, &summary));
    if (summary.digest != last_digest) print_bits(name, summary.digest);
    last_digest = summary.digest;
  }
  return simulation;
}

static gilbert_status read_memory(void* memory, uint64_t offset, void* data, size_t size) {
  memcpy(data, (unsigned char*)memory + offset, size);
  return GILBERT_OK;
}

static gilbert_status write_memory(void* memory, uint64_t offset, const void* data, size_t size) {
  memcpy((unsigned char*)memory + offset, data, size);
  return GILBERT_OK;
}

static void print_checkpoint(gilbert_simulation* simulation) {
  static const gilbert_storage storage = {
      SCRATCH, SCRATCH_BYTES, GILBERT_STORAGE_PAGE, read_memory, NULL, write_memory, NULL};
  gilbert_checkpoint_info info;
  memset(SCRATCH, 0, SCRATCH_BYTES);
  require(gilbert_checkpoint_save(simulation, &storage));
  require(gilbert_checkpoint_resume(simulation, &storage, &info));
  print_hash("checkpoint", SCRATCH, SCRATCH_BYTES);
}

static gilbert_status erase_memory(void* memory, uint64_t offset) {
  memset((unsigned char*)memory + offset, 0xff, SCRATCH_BYTES / 4);
  return GILBERT_OK;
}

/* Enough saves to go round the flash. */
static void print_checkpoints_on_flash(gilbert_simulation* simulation) {
  static const gilbert_storage flash = {
      SCRATCH, SCRATCH_BYTES, SCRATCH_BYTES / 4, read_memory, erase_memory, write_memory, NULL};
  require(gilbert_checkpoint_format(&flash));
  for (int save = 0; save < 12; ++save) {
    require(gilbert_simulation_advance(simulation, 10, NULL));
    require(gilbert_checkpoint_save(simulation, &flash));
  }
  print_hash("checkpoint.flash", SCRATCH, SCRATCH_BYTES);
}

static uint64_t ticking(void* now) { return *(uint64_t*)now += 1000000; }

/* A step toward a target error makes an estimate too. */
static void print_steps(gilbert_simulation* simulation) {
  uint64_t now = 0;
  const gilbert_clock clock = {&now, ticking};
  gilbert_goal goal;
  gilbert_progress progress;
  require(gilbert_goal_defaults(&goal, sizeof goal));
  goal.error = 0.01;
  do {
    require(gilbert_simulation_step(simulation, &goal, &clock, NULL, &progress));
  } while (progress.fraction < 1);
  gilbert_estimate mean;
  require(gilbert_simulation_moment(simulation, 1, &mean));
  print_value("simulated.to_a_target", mean.value);
}

static void print_assistance(void) {
  gilbert_simulation_params params;
  gilbert_simulation* assistant;
  uint64_t hash = 0;
  const gilbert_sink counts = {&hash, add_to_hash};
  require(gilbert_simulation_defaults(&params, sizeof params));
  params.max_seeds = 128;
  require(gilbert_simulation_create(&params, arena, sizeof arena, &assistant));
  require(gilbert_simulation_assist(assistant, 1000, 3000, NULL, &counts));
  print_bits("team.counts", hash);
}

static void print_estimates(const gilbert_simulation* simulation) {
  gilbert_estimate estimate;
  require(gilbert_simulation_moment(simulation, 1, &estimate));
  print_value("simulated.mean", estimate.value);
  print_value("simulated.error", estimate.error);
  require(gilbert_simulation_observed_mean(simulation, &estimate));
  print_value("simulated.observed_mean", estimate.value);
  gilbert_simulated_point point;
  require(gilbert_simulation_distribution(simulation, 1.25, &point));
  print_value("simulated.pdf", point.pdf.value);
  require(gilbert_simulated_quantile(simulation, GILBERT_OF_LINE, 0.9, SCRATCH, SCRATCH_BYTES,
                                     &estimate));
  print_value("simulated.line_quantile", estimate.value);
}

static void print_figures(const gilbert_simulation* simulation) {
  uint64_t hash = 0;
  for (uint32_t index = 0; index < gilbert_figure_count(); ++index) {
    gilbert_figure figure;
    require(gilbert_verify(simulation, index, SCRATCH, SCRATCH_BYTES, &figure));
    add_to_hash(&hash, &figure.ours, sizeof figure.ours);
  }
  print_bits("paper_figures", hash);
}

static void print_comparison(const gilbert_simulation* simulation) {
  const size_t bytes = gilbert_compare_bytes(simulation);
  if (bytes > sizeof arena / 4) return;
  static gilbert_comparison comparison;
  require(gilbert_compare(simulation, arena + sizeof arena - bytes, bytes, &comparison));
  print_hash("comparison.large", &comparison, sizeof comparison);
  require(gilbert_compare_open(simulation, arena + sizeof arena - bytes, bytes, &comparison.half));
  print_hash("comparison.open.large", &comparison.half, sizeof comparison.half);
}

static void print_simulations(void) {
  gilbert_simulation* full = print_digest("digest.full", GILBERT_MODEL_FULL, 0.5, 128, 100003);
  print_checkpoint(full);
  print_estimates(full);
  print_figures(full);
  print_comparison(full);
  print_checkpoints_on_flash(full);
  print_steps(print_digest("digest.full.skewed", GILBERT_MODEL_FULL, 0.3, 128, 100));
  print_assistance();

  /* At this q, soft-float routines that misround 1 - q would show. */
  print_digest("digest.full.tiny_q", GILBERT_MODEL_FULL, 0x1.fd2ac1e019c07p-33, 64, 2000);
  print_digest("digest.full.censored", GILBERT_MODEL_FULL, 0.7, 24, 5000);
  print_digest("digest.full.large", GILBERT_MODEL_FULL, 0.9, 0, 2000);
  print_digest("digest.half", GILBERT_MODEL_HALF, 0.5, 128, 20003);
  print_digest("digest.isotropic", GILBERT_MODEL_ISOTROPIC, 0.5, 96, 5003);
}

static void print_special_functions(void) {
  print_value("special.erf", gilbert_erf(0.3));
  print_value("special.erfc", gilbert_erfc(4.7));
  print_value("special.erfcx", gilbert_erfcx(-1.9));
  print_value("special.gamma", gilbert_gamma(-7.3));
  print_value("special.lgamma", gilbert_lgamma(123.4));
  gilbert_estimate kummer;
  require(gilbert_kummer_m(-2.3, 0.5, 11.5, &kummer));
  print_value("special.kummer_m", kummer.value);
  require(gilbert_kummer_m(-800.5, 30.25, 200, &kummer));
  print_value("special.kummer_m.far", kummer.value);
  require(gilbert_kummer_u(1.75, 1.5, 0.8, &kummer));
  print_value("special.kummer_u", kummer.value);
}

static void print_half_model(void) {
  gilbert_half_params params;
  require(gilbert_half_defaults(&params, sizeof params));
  params.q = 0.3;
  double moments[6];
  require(gilbert_half_moments(&params, 5, arena, sizeof arena, moments));
  print_value("half.mean", moments[1]);
  print_value("half.fifth_moment", moments[5]);
  params.method = GILBERT_MOMENTS_KUMMER; /* the deepest call there is */
  require(gilbert_half_moments(&params, 2, arena, sizeof arena, moments));
  print_value("half.kummer_moment", moments[2]);

  gilbert_half_table* table;
  double h = 0;
  require(gilbert_half_table_create(&params, arena, sizeof arena, &table));
  for (int n = 0; n <= 40; ++n) require(gilbert_half_table_next(table, &h));
  print_value("half.h40", h);

  gilbert_length_summary summary;
  require(gilbert_half_summary(&params, &summary));
  print_value("half.tail_rate", summary.tail_rate);
}

static void print_open_seeds(void) {
  gilbert_open_params params;
  require(gilbert_open_defaults(&params, sizeof params));
  params.q = 0.9; /* its table then fits the smallest arena */
  double* const values = (double*)(void*)SCRATCH;
  double moments[5];
  require(gilbert_open_table(&params, 41, values));
  print_value("open.h40", values[40]);
  require(gilbert_open_moments(&params, 4, arena, sizeof arena, moments));
  print_hash("open.moments", moments, sizeof moments);
  gilbert_length_summary summary;
  require(gilbert_open_summary(&params, arena, sizeof arena, &summary));
  print_hash("open.summary", &summary, sizeof summary);
}

static void print_distribution(const char* pdf_name, const char* quantile_name, int32_t model,
                               int32_t method, int32_t of) {
  gilbert_distribution_params params;
  require(gilbert_distribution_defaults(&params, sizeof params));
  params.model = model;
  params.method = method;
  params.of = of;
  if (method == GILBERT_DISTRIBUTION_OPEN) params.q = 0.9;
  gilbert_distribution* distribution;
  require(gilbert_distribution_create(&params, arena, sizeof arena, &distribution));

  gilbert_distribution_point point;
  require(gilbert_distribution_at(distribution, 2.5, &point));
  print_value(pdf_name, point.pdf);
  double length;
  require(gilbert_distribution_quantile(distribution, 0.99, &length));
  print_value(quantile_name, length);
}

static gilbert_tessellation_params random_pattern(int32_t model, int32_t boundary, double side) {
  gilbert_tessellation_params params;
  require(gilbert_tessellation_defaults(&params, sizeof params));
  params.model = model;
  params.boundary = boundary;
  params.window.x1 = params.window.y1 = side;
  params.cells = 1;
  if (boundary != GILBERT_BOUNDARY_PLANE) {
    params.source = GILBERT_SEEDS_UNIFORM;
    params.count = (uint64_t)side * (uint64_t)side;
  }
  return params;
}

/* Prints a hash of the tessellation's files in every format. Returns null where there is too little
 * memory. */
static gilbert_tessellation* print_tessellation(const char* name,
                                                const gilbert_tessellation_params* params) {
  size_t bytes = 0;
  require(gilbert_tessellation_bytes(params, &bytes));
  if (bytes > sizeof arena) return NULL;

  gilbert_tessellation* tessellation;
  require(gilbert_tessellation_create(params, arena, sizeof arena, &tessellation));
  uint64_t hash = 0;
  const gilbert_sink sink = {&hash, add_to_hash};
  for (int32_t format = 0; format <= GILBERT_GEOMETRY_CSV_EDGES; ++format) {
    require(gilbert_tessellation_write(tessellation, format, &sink));
  }
  print_bits(name, hash);
  return tessellation;
}

static void print_survey(gilbert_tessellation* tessellation) {
  if (tessellation == NULL) return;
  size_t bytes = 0;
  require(gilbert_tessellation_survey_bytes(tessellation, &bytes));
  gilbert_survey* const survey = (gilbert_survey*)(void*)(arena + sizeof arena / 2);
  require(gilbert_tessellation_survey(tessellation, survey + 1, bytes, survey));
  print_hash("survey.large", &survey->cell_area.mean, 2 * sizeof survey->cell_area.mean);
}

static void print_random_tessellations(void) {
  gilbert_tessellation_params params =
      random_pattern(GILBERT_MODEL_ISOTROPIC, GILBERT_BOUNDARY_WALLS, 3);
  print_tessellation("tessellation.walls", &params);
  params = random_pattern(GILBERT_MODEL_HALF, GILBERT_BOUNDARY_TORUS, 12);
  print_survey(print_tessellation("tessellation.torus.large", &params));
  params = random_pattern(GILBERT_MODEL_FULL, GILBERT_BOUNDARY_PLANE, 5);
  print_tessellation("tessellation.plane.large", &params);
}

/* Seeds with births and speeds in an L-shaped room, finished and part of the way. */
static void print_given_tessellations(void) {
  static const gilbert_point room[] = {{0, 0}, {4.1, 0}, {4, 2}, {2, 2.1}, {2, 4}, {0, 3.9}};
  static const gilbert_seed seeds[] = {{1, 1, 20}, {3, 0.7, 100}, {0.6, 3, 165}, {1.5, 2.2, 75}};
  static const double births[] = {0, 0.3, 0.1, 0.7};
  static const double speeds[] = {1, 2.5, 0.4, 1.3};
  gilbert_tessellation_params params =
      random_pattern(GILBERT_MODEL_ISOTROPIC, GILBERT_BOUNDARY_WALLS, 2);
  params.source = GILBERT_SEEDS_GIVEN;
  params.seeds = seeds;
  params.births = births;
  params.speeds = speeds;
  params.polygon = room;
  params.polygon_corners = sizeof room / sizeof *room;
  print_tessellation("tessellation.polygon", &params);
  params.until = 1.1;
  print_tessellation("tessellation.growing", &params);
}

static void print_seed_file(void) {
  static const char text[] = "x;y;direction\n0,1;2,5e-3;H\n1,2345678901234567890123;7;33,3\n";
  gilbert_seed seeds[2];
  size_t lines[2];
  gilbert_seed_file* const file = (gilbert_seed_file*)(void*)SCRATCH;
  require(gilbert_seed_file_read(text, sizeof text - 1, seeds, lines, 2, file));
  print_hash("seed_file", seeds, sizeof seeds);
}

static void print_seed_table(void) {
  static const char text[] = "WKT,bearing,t\nPOINT (1.5 2e3),0.7,3\nPOINT (4 0.1),-2.9,1e-2\n";
  gilbert_seed_file_params params;
  require(gilbert_seed_file_defaults(&params, sizeof params));
  params.angles = GILBERT_ANGLES_RADIANS;
  params.direction = "bearing";
  params.birth = "t";
  struct Columns {
    gilbert_seed seeds[2];
    double births[2];
  }* const columns = (struct Columns*)(void*)arena;
  gilbert_seed_table table = {.capacity = 2, .seeds = columns->seeds, .births = columns->births};
  gilbert_seed_file* const file = (gilbert_seed_file*)(void*)SCRATCH;
  require(gilbert_seed_file_read_table(text, sizeof text - 1, &params, &table, file));
  print_hash("seed_table", columns, sizeof *columns);
}

static void print_ray_lengths(void) {
  print_simulations();
  print_special_functions();
  print_half_model();
  print_open_seeds();
  print_distribution("half.pdf", "half.quantile", GILBERT_MODEL_HALF, GILBERT_DISTRIBUTION_EXACT,
                     GILBERT_OF_RAY);
  print_distribution("mean_field.pdf", "mean_field.quantile", GILBERT_MODEL_FULL,
                     GILBERT_DISTRIBUTION_MEAN_FIELD, GILBERT_OF_RAY);
  print_distribution("open.line_pdf", "open.line_quantile", GILBERT_MODEL_FULL,
                     GILBERT_DISTRIBUTION_OPEN, GILBERT_OF_LINE);
}

static void print_patterns(void) {
  print_random_tessellations();
  print_given_tessellations();
  print_seed_file();
  print_seed_table();
}

int main(void) {
  require(gilbert_self_test());
  if (WITH_RAY_LENGTHS) print_ray_lengths();
  if (WITH_PATTERNS) print_patterns();
  return 0;
}
