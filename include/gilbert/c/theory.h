/* What can be computed without simulation: the half model exactly, the full model's open law, and
 * every model's mean field. docs/theory.md has the derivations.
 *
 * Below, p is the share of the seeds that grow across the ray: 1 - q for a horizontal ray, and q
 * for a vertical one. Every function that takes parameters fails with GILBERT_BAD_Q,
 * GILBERT_BAD_INTENSITY or GILBERT_BAD_OPTION for a field out of range. All but the table fail
 * with GILBERT_ENDLESS_RAY if p = 0, and with GILBERT_INACCURATE if 0 < p < 1e-100. A `_bytes`
 * function returns 0 for arguments that its partner refuses. */
#ifndef GILBERT_C_THEORY_H
#define GILBERT_C_THEORY_H

#include "gilbert/c/status.h"

enum {
  GILBERT_MAX_TERMS = 1000000, /* The most terms in a table. */
  GILBERT_MAX_ORDER = 10000    /* The highest order of a moment, or of the mean field's series. */
};

/* ---- The half model's table and moments ---- */

/* The closed form covers everything. The others are the paper's routes, kept as cross-checks. */
enum {
  GILBERT_MOMENTS_CLOSED_FORM = 0,
  GILBERT_MOMENTS_SERIES = 1, /* A lower bound, from the table. Height 0 only. */
  GILBERT_MOMENTS_KUMMER = 2, /* By Kummer's U and quadrature. Up to order 2. */
  GILBERT_MOMENTS_MEIJER = 3  /* By Meijer's G. Up to order 1, and height 0 only. */
};

typedef struct gilbert_half_params {
  uint32_t size;
  int32_t ray;      /* A GILBERT_RAY_* constant. Default horizontal. */
  double q;         /* The share of horizontal seeds. Default 0.5. */
  double intensity; /* Seeds per unit area. Default 1. */
  double height;    /* The live zone's first height, up to 1e100. Default 0, for a typical ray. */
  int32_t method;   /* A GILBERT_MOMENTS_* constant. Default closed form. */
  uint32_t terms;   /* How many terms the table has, or the series sums. Default 200. */
} gilbert_half_params;

GILBERT_API gilbert_status gilbert_half_defaults(gilbert_half_params* params, size_t size);

/* The Cowan-Ma coefficients, one at a time: h[n] is the chance that a ray crosses a triangle
 * holding n seeds. They depend on q and the ray alone. The arena needs 8 bytes a term and under
 * 64 more. Fails with GILBERT_TOO_LARGE if terms > GILBERT_MAX_TERMS. */
typedef struct gilbert_half_table gilbert_half_table;

GILBERT_API size_t gilbert_half_table_bytes(const gilbert_half_params* params);
GILBERT_API gilbert_status gilbert_half_table_create(const gilbert_half_params* params, void* arena,
                                                     size_t arena_bytes,
                                                     gilbert_half_table** table);

/* Gives h[0] on the first call, h[1] on the second, and so on, in at most n short steps for h[n].
 * Relative error is below 1e-12 for n up to 100,000, and grows in proportion to n beyond. A value
 * below 1e-300 has fewer digits, and one below the normal doubles is 0.
 * Fails with GILBERT_TOO_LARGE once all `terms` are given. */
GILBERT_API gilbert_status gilbert_half_table_next(gilbert_half_table* table, double* h);

/* Fills moments[0..order] with E(L^k) of the ray length L. The closed form has a relative error
 * below 5e-16 (k + 100), and takes order^2 / 2 steps and 16 bytes of arena an order.
 *
 * Fails with GILBERT_OVERFLOW if a moment is too large for a double, with GILBERT_TOO_LARGE if
 * the order or `terms` is past its limit or the method's, and with GILBERT_DOMAIN if the height is
 * out of range or the series has no terms. The Kummer and Meijer routes lose digits as 1 / p; they
 * fail with GILBERT_INACCURATE if p < 1e-6 or height * sqrt(intensity) > 1000. */
GILBERT_API size_t gilbert_half_moments_bytes(const gilbert_half_params* params, uint32_t order);
GILBERT_API gilbert_status gilbert_half_moments(const gilbert_half_params* params, uint32_t order,
                                                void* arena, size_t arena_bytes, double* moments);

typedef struct gilbert_length_summary {
  double mean, variance, skewness;
  double tail_rate; /* P(L > x) falls as exp(-tail_rate x). Infinite if p = 1. */
} gilbert_length_summary;

/* From the closed form. Fails with GILBERT_DOMAIN if the height is out of range. */
GILBERT_API gilbert_status gilbert_half_summary(const gilbert_half_params* params,
                                                gilbert_length_summary* summary);

/* E(exp(t L)). Fails with GILBERT_DOMAIN unless -1e100 <= t < tail_rate and the height is in
 * range, and with GILBERT_OVERFLOW. Relative error is below 1e-12 up to 0.999 tail_rate. */
GILBERT_API gilbert_status gilbert_half_generating_function(const gilbert_half_params* params,
                                                            double t, double* value);

/* ---- The full model: the law of the first open seed ----
 *
 * A seed that grows across the ray is open if no seed is placed to get in its way. The ray ends at
 * the first open seed at the latest, and in about 99 % of cases just there. So this law is an upper
 * bound on the full model's survival, moments and coefficients, and a close approximation: its mean
 * is at most 0.19 % too high. Its tail rate is the full model's own. See docs/open-seeds.md.
 *
 * Its distribution is GILBERT_DISTRIBUTION_OPEN, below. */

enum { GILBERT_MAX_OPEN_ORDER = 500 };

typedef struct gilbert_open_params {
  uint32_t size;
  int32_t ray;      /* A GILBERT_RAY_* constant. Default horizontal. */
  double q;         /* The share of horizontal seeds. Default 0.5. */
  double intensity; /* Seeds per unit area. Default 1. */
} gilbert_open_params;

GILBERT_API gilbert_status gilbert_open_defaults(gilbert_open_params* params, size_t size);

/* Fills h[0..terms): h[n] is the chance that a square holding n seeds has no open one. It needs no
 * arena. Relative error is below 1e-12. A value below 1e-300 has fewer digits, and one below the
 * normal doubles is 0. Fails with GILBERT_TOO_LARGE if terms > GILBERT_MAX_TERMS.
 *
 * The first few thousand terms take about as long as gilbert_distribution_create does for the
 * open method, or up to 5 times that, and each further term takes ten operations. */
GILBERT_API gilbert_status gilbert_open_table(const gilbert_open_params* params, uint32_t terms,
                                              double* h);

/* Fills moments[0..order] with E(L^k), with a relative error below 1e-12. The arena is scratch. It
 * costs as much as the open method's distribution, and 16 bytes an order more.
 * Fails with GILBERT_OVERFLOW, and with GILBERT_TOO_LARGE if order > GILBERT_MAX_OPEN_ORDER. */
GILBERT_API size_t gilbert_open_moments_bytes(const gilbert_open_params* params, uint32_t order);
GILBERT_API gilbert_status gilbert_open_moments(const gilbert_open_params* params, uint32_t order,
                                                void* arena, size_t arena_bytes, double* moments);

/* The arena is scratch, and needs gilbert_open_moments_bytes(params, 3). */
GILBERT_API gilbert_status gilbert_open_summary(const gilbert_open_params* params, void* arena,
                                                size_t arena_bytes,
                                                gilbert_length_summary* summary);

/* ---- Distributions of length ---- */

enum {
  GILBERT_DISTRIBUTION_EXACT = 0,      /* The half model only. */
  GILBERT_DISTRIBUTION_MEAN_FIELD = 1, /* Gilbert's approximation, for any model. */
  GILBERT_DISTRIBUTION_OPEN = 2        /* The full model only: the law of the first open seed. */
};

/* A line is the two independent rays of one seed. */
enum { GILBERT_OF_RAY = 0, GILBERT_OF_LINE = 1 };

typedef struct gilbert_distribution_params {
  uint32_t size;
  int32_t model;     /* A GILBERT_MODEL_* constant. Default half. */
  int32_t method;    /* A GILBERT_DISTRIBUTION_* constant. Default exact. */
  int32_t of;        /* A GILBERT_OF_* constant. Default ray. */
  int32_t ray;       /* A GILBERT_RAY_* constant. Default horizontal. */
  uint32_t reserved; /* Leave this 0. */
  double q;          /* The share of horizontal seeds, unless isotropic. Default 0.5. */
  double intensity;  /* Seeds per unit area. Default 1. */
} gilbert_distribution_params;

GILBERT_API gilbert_status gilbert_distribution_defaults(gilbert_distribution_params* params,
                                                         size_t size);

/* A handle does not change once made, so threads may share it.
 *
 * The exact method needs 7 KiB of arena at q = 1/2, 57 KiB at q = 0.01, and 360 KiB at most; the
 * mean field needs 4 KiB. The open method needs 15 KiB at q = 1/2, 107 KiB at q = 0.01 and 272 KiB
 * at most. The time grows with the arena. On a desktop processor the open method took 2 ms at
 * q = 1/2 and 50 ms at q = 0.01, and the other methods a third of that or less.
 *
 * Fails with GILBERT_BAD_MODEL, and with GILBERT_NO_EXACT_FORM if the exact method is asked of a
 * model other than the half model. */
typedef struct gilbert_distribution gilbert_distribution;

GILBERT_API size_t gilbert_distribution_bytes(const gilbert_distribution_params* params);
GILBERT_API gilbert_status gilbert_distribution_create(const gilbert_distribution_params* params,
                                                       void* arena, size_t arena_bytes,
                                                       gilbert_distribution** distribution);

typedef struct gilbert_distribution_point {
  double pdf, cdf, survival;
} gilbert_distribution_point;

/* Each of the three has a relative error below 1e-12, however small it is, until it underflows.
 * A call takes microseconds. A line of the mean field or of the open method needs a quadrature,
 * and takes up to a millisecond.
 * Fails with GILBERT_DOMAIN unless length >= 0. */
GILBERT_API gilbert_status gilbert_distribution_at(const gilbert_distribution* distribution,
                                                   double length,
                                                   gilbert_distribution_point* point);

/* The length whose cdf is `level`, at the cost of about six points.
 * Fails with GILBERT_DOMAIN unless 0 <= level < 1. */
GILBERT_API gilbert_status gilbert_distribution_quantile(const gilbert_distribution* distribution,
                                                         double level, double* length);

GILBERT_API gilbert_status gilbert_distribution_mean(const gilbert_distribution* distribution,
                                                     double* mean);

/* Fills coefficients[0..order] with those of t^k in the mean field's R(t): the length per unit
 * area, at time t, of the rays parallel to this one (in the half model, of those that grow its
 * way; in the isotropic model, of all). It ignores `method` and `of`, and allows p = 0.
 * It takes order^2 steps and 16 bytes of arena an order. Fails with GILBERT_BAD_MODEL,
 * GILBERT_OVERFLOW, and GILBERT_TOO_LARGE if order > GILBERT_MAX_ORDER. */
GILBERT_API size_t gilbert_mean_field_series_bytes(uint32_t order);
GILBERT_API gilbert_status gilbert_mean_field_series(const gilbert_distribution_params* params,
                                                     uint32_t order, void* arena,
                                                     size_t arena_bytes, double* coefficients);

#endif
