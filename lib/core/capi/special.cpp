#include "gilbert/special.hpp"

#include "base/arithmetic.hpp"
#include "gilbert/c/special.h"

namespace {

// Unlike capi::deliver, it also passes on the infinity or NaN of a failure, as C's functions do.
gilbert_status deliver_always(const gilbert::Result<gilbert::Estimate>& result,
                              gilbert_estimate* out) {
  if (out == nullptr) return GILBERT_NULL_POINTER;
  *out = *result;
  return result.status().code();
}

}  // namespace

double gilbert_erf(double x) { return gilbert::erf(x); }
double gilbert_erfc(double x) { return gilbert::erfc(x); }
double gilbert_erfcx(double x) { return gilbert::erfcx(x); }
double gilbert_gamma(double x) { return gilbert::gamma(x); }
double gilbert_lgamma(double x) { return gilbert::lgamma(x); }

gilbert_status gilbert_kummer_m(double a, double b, double x, gilbert_estimate* out) {
  return deliver_always(gilbert::kummer_m(a, b, x), out);
}

gilbert_status gilbert_kummer_u(double a, double b, double x, gilbert_estimate* out) {
  return deliver_always(gilbert::kummer_u(a, b, x), out);
}
