#include "gilbert/special.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "cli/frame/values.hpp"
#include "cli/output/report.hpp"

namespace gilbert::cli::special_verb {

using Reals = std::vector<double>;

// The bound that so many units in the last place put on a value's error.
Result<Estimate> within_ulps(double ulps, double value) {
  if (std::isinf(value)) return GILBERT_OVERFLOW;
  const double size = std::max(std::fabs(value), DBL_MIN);
  return Estimate{value, ulps * std::ldexp(DBL_EPSILON, std::ilogb(size))};
}

bool is_pole_of_gamma(double x) { return std::isfinite(x) && x <= 0 && x == std::floor(x); }

Result<Estimate> gamma_at(const Reals& x) {
  if (is_pole_of_gamma(x[0])) return GILBERT_POLE;
  if (x[0] < -DBL_MAX) return GILBERT_DOMAIN;
  return within_ulps(4, gamma(x[0]));
}

Result<Estimate> lgamma_at(const Reals& x) {
  if (is_pole_of_gamma(x[0])) return GILBERT_POLE;
  return within_ulps(x[0] < 0 ? 4 : 2, lgamma(x[0]));
}

struct Function {
  const char* name;
  const char* parameters;
  Result<Estimate> (*at)(const Reals&);
  const char* domain = "";
  const char* poles = "";
};

constexpr Function kFunctions[] = {
    {"erf", "X", [](const Reals& x) { return within_ulps(2, erf(x[0])); }},
    {"erfc", "X", [](const Reals& x) { return within_ulps(2, erfc(x[0])); }},
    {"erfcx", "X", [](const Reals& x) { return within_ulps(3, erfcx(x[0])); }},
    {"gamma", "X", gamma_at, "X must be above -inf", "X = 0, -1, -2, ..."},
    {"lgamma", "X", lgamma_at, "", "X = 0, -1, -2, ..."},
    {"kummer-m", "A B X", [](const Reals& x) { return kummer_m(x[0], x[1], x[2]); },
     "A and B must be finite", "B = 0, -1, -2, ..., unless A is a whole number from B to 0"},
    {"kummer-u", "A B X", [](const Reals& x) { return kummer_u(x[0], x[1], x[2]); },
     "A and B must be finite, and X may be negative only where U is a rational function",
     "X = 0 for B from 1 up, unless A is 0, -1, -2, ..."},
};

// What SciPy and mpmath call them.
constexpr std::pair<const char*, const char*> kAliases[] = {
    {"hyp1f1", "kummer-m"}, {"hyperu", "kummer-u"}, {"gammaln", "lgamma"}};

const Function& function_named(std::string_view name) {
  for (const auto& [alias, own_name] : kAliases) {
    if (is_name(name, alias)) name = own_name;
  }
  std::vector<std::string_view> known;
  for (const Function& function : kFunctions) {
    if (is_name(name, function.name)) return function;
    known.emplace_back(function.name);
  }
  for (const auto& alias : kAliases) known.emplace_back(alias.first);
  refuse("unknown function ", quoted(name), "; ", suggestion(name, known));
}

double read_real(std::string_view parameter, std::string_view word) {
  const Result<double> value = parse_any_real(word);
  if (value.ok() && !std::isnan(*value)) return *value;
  refuse(parameter, " ", quoted(word), ": ",
         value.status() == GILBERT_OVERFLOW
             ? "a double holds magnitudes from 5e-324 to 1.8e308"
             : "must be a number, written like 0.5, -1e-3, 1/3 or inf");
}

Reals read_reals(const Function& function, Span<const char* const> operands) {
  const std::vector<std::string_view> parameters = split(function.parameters, ' ');
  const std::string usage =
      concat("usage: gilbert special ", function.name, " ", function.parameters);
  const std::size_t given = operands.size() - 1;
  if (given < parameters.size()) refuse(parameters[given], " is missing; ", usage);
  if (given > parameters.size()) {
    refuse("unexpected argument ", quoted(operands[parameters.size() + 1]), "; ", usage);
  }
  Reals reals(given);
  for (std::size_t i = 0; i < given; ++i) reals[i] = read_real(parameters[i], operands[i + 1]);
  return reals;
}

// "kummer-m(1, 2, 0.5)"
std::string formula(const Function& function, const Reals& reals) {
  std::string text = concat(function.name, "(", reals[0]);
  for (std::size_t i = 1; i < reals.size(); ++i) text += concat(", ", reals[i]);
  return text + ")";
}

Exit run(const Arguments& arguments) {
  const Function& function = function_named(arguments.operands()[0]);
  const Reals reals = read_reals(function, arguments.operands());
  const std::string call = formula(function, reals);
  const Result<Estimate> result = function.at(reals);
  switch (result.status().code()) {
    case GILBERT_OK: break;
    case GILBERT_DOMAIN: refuse(call, " is outside the domain: ", function.domain);
    case GILBERT_POLE: fail(call, " is at a pole: the poles are at ", function.poles);
    case GILBERT_OVERFLOW: fail(call, " overflows: a double holds magnitudes up to 1.8e308");
    default: fail(call, " cannot be computed: no method here bounds its error by 1e-11");
  }

  Report report(arguments.format());
  report.field("value", call, Value(result->value).shown_as(concat(result->value)));
  report.field("error", "Error bound",
               Value(result->error).shown_as(NumberText::significant(result->error, 2)));
  report.finish();
  return Exit::success;
}

const Registration kRegistration({
    "special",
    "NAME ARG...",
    "Evaluate a special function, with a bound on its error",
    "erf X, erfc X, erfcx X: the error function, 1 - erf(X), and exp(X^2) erfc(X).\n"
    "gamma X, lgamma X: the gamma function, and log |gamma(X)|.\n"
    "kummer-m A B X, kummer-u A B X: the confluent hypergeometric functions M (or 1F1) and U.\n"
    "SciPy's names gammaln, hyp1f1 and hyperu also work.\n"
    "Each argument is first rounded to a double. A pole, an overflow or a value whose error cannot "
    "be bounded ends the program with status 1.",
    "special erfcx 30\n"
    "special gamma -1/2\n"
    "special kummer-u 1/4 1/2 2 --format json",
    {},
    run,
});

}  // namespace gilbert::cli::special_verb
