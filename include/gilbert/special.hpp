// Special functions of real arguments. c/special.h states each one's accuracy, failures and cost.
#pragma once

#include "gilbert/status.hpp"

namespace gilbert {

[[nodiscard]] double erf(double x);
[[nodiscard]] double erfc(double x);
[[nodiscard]] double erfcx(double x);  // exp(x^2) erfc(x)
[[nodiscard]] double gamma(double x);
[[nodiscard]] double lgamma(double x);  // log |gamma(x)|

// The confluent hypergeometric functions, each with a bound on |value - truth|. After a failure
// the result holds an infinity or NaN.
Result<Estimate> kummer_m(double a, double b, double x);
Result<Estimate> kummer_u(double a, double b, double x);

}  // namespace gilbert
