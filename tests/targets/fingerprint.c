/* Prints the bits of results from every part of the library. pinned.txt holds what it must print on
 * every target and through every way of linking. It does no floating-point arithmetic of its own,
 * and of the C library's output it uses only puts, which the boards have too. */
#include <gilbert/gilbert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef ARENA_BYTES
#define ARENA_BYTES (1024 * 1024)
#endif

static unsigned char arena[ARENA_BYTES];

static void require(gilbert_status status) {
  if (status == GILBERT_OK) return;
  puts(gilbert_status_message(status));
  exit(EXIT_FAILURE);
}

static void print_bits(const char* name, uint64_t bits) {
  char line[80];
  size_t length = strlen(name);
  memcpy(line, name, length);
  line[length++] = ' ';
  for (int shift = 60; shift >= 0; shift -= 4) {
    line[length++] = "0123456789abcdef"[(bits >> shift) & 15];
  }
  line[length] = '\0';
  puts(line);
}

static void print_value(const char* name, double value) {
  uint64_t bits;
  memcpy(&bits, &value, sizeof bits);
  print_bits(name, bits);
}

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

static void print_simulations(void) {
  const gilbert_simulation* full =
      print_digest("digest.full", GILBERT_MODEL_FULL, 0.5, 128, 100003);
  gilbert_estimate moment;
  require(gilbert_simulation_moment(full, 1, &moment));
  print_value("simulated.mean", moment.value);
  print_value("simulated.error", moment.error);
  gilbert_simulated_point point;
  require(gilbert_simulation_distribution(full, 1.25, &point));
  print_value("simulated.pdf", point.pdf.value);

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

  gilbert_half_table* table;
  double h = 0;
  require(gilbert_half_table_create(&params, arena, sizeof arena, &table));
  for (int n = 0; n <= 40; ++n) require(gilbert_half_table_next(table, &h));
  print_value("half.h40", h);

  gilbert_length_summary summary;
  require(gilbert_half_summary(&params, &summary));
  print_value("half.tail_rate", summary.tail_rate);
}

static void print_distribution(const char* pdf_name, const char* quantile_name, int32_t model,
                               int32_t method) {
  gilbert_distribution_params params;
  require(gilbert_distribution_defaults(&params, sizeof params));
  params.model = model;
  params.method = method;
  gilbert_distribution* distribution;
  require(gilbert_distribution_create(&params, arena, sizeof arena, &distribution));

  gilbert_distribution_point point;
  require(gilbert_distribution_at(distribution, 2.5, &point));
  print_value(pdf_name, point.pdf);
  double length;
  require(gilbert_distribution_quantile(distribution, 0.99, &length));
  print_value(quantile_name, length);
}

int main(void) {
  print_simulations();
  print_special_functions();
  print_half_model();
  print_distribution("half.pdf", "half.quantile", GILBERT_MODEL_HALF, GILBERT_DISTRIBUTION_EXACT);
  print_distribution("mean_field.pdf", "mean_field.quantile", GILBERT_MODEL_FULL,
                     GILBERT_DISTRIBUTION_MEAN_FIELD);
  return 0;
}
