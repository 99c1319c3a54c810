#include "gilbert/special.hpp"

#include "gilbert/c/special.h"

double gilbert_erf(double x) { return gilbert::erf(x); }
double gilbert_erfc(double x) { return gilbert::erfc(x); }
double gilbert_erfcx(double x) { return gilbert::erfcx(x); }
double gilbert_gamma(double x) { return gilbert::gamma(x); }
double gilbert_lgamma(double x) { return gilbert::lgamma(x); }
