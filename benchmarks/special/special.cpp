// Time per call of the special functions on random arguments, beside the C library's and GSL's.
#include "gilbert/special.hpp"

#include <benchmark/benchmark.h>

#include <cmath>
#include <string>
#include <vector>

#include "ratios.hpp"
#include "special/random.hpp"

#ifdef GILBERT_HAS_GSL
#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf.h>
#endif

namespace gilbert::bench {
namespace {

struct Point {
  double a, b, x;
};

// Too many for the branch predictor to learn.
using Points = std::vector<Point>;
constexpr std::size_t kPoints = 1U << 16U;

test::Random source;

template <class Draw>
Points points(Draw draw, std::size_t count = kPoints) {
  Points drawn(count);
  for (Point& point : drawn) point = draw();
  return drawn;
}

Points interval(double low, double high) {
  return points([=] { return Point{0, 0, source.uniform(low, high)}; });
}

template <class Draw>
Points model_box(Draw x) {
  return points([=] { return Point{source.uniform(0, 2), source.either(0.5, 1.5), x()}; });
}

template <class Draw>
Points wide_box(Draw x) {
  return points([=] { return Point{source.uniform(-20, 20), source.uniform(-20, 20), x()}; });
}

// Here a call may take a millisecond, and GSL is often wrong or refuses.
constexpr std::size_t kSlowPoints = 256;

Point in_large_box() {
  return {source.uniform(-1000, 1000), source.uniform(-1000, 1000),
          source.either(-1, 1) * source.log_uniform(1, 1e4)};
}

Point with_huge_b() {
  const double b = source.log_uniform(1e6, 1e20);
  return {source.uniform(-20, 20), b, b + source.uniform(-5, 5) * std::sqrt(b)};
}

using Function = double (*)(Point);

struct Contenders {
  Function gilbert;
  Function libm;
  Function gsl;
};

#ifdef GILBERT_HAS_GSL
#define FROM_GSL(call) [](Point p) { return call; }
#else
#define FROM_GSL(call) nullptr
#endif

constexpr Contenders kErf{[](Point p) { return erf(p.x); }, [](Point p) { return std::erf(p.x); },
                          FROM_GSL(gsl_sf_erf(p.x))};
constexpr Contenders kErfc{[](Point p) { return erfc(p.x); },
                           [](Point p) { return std::erfc(p.x); }, FROM_GSL(gsl_sf_erfc(p.x))};
constexpr Contenders kErfcx{[](Point p) { return erfcx(p.x); }, nullptr, nullptr};
constexpr Contenders kGamma{[](Point p) { return gamma(p.x); },
                            [](Point p) { return std::tgamma(p.x); }, FROM_GSL(gsl_sf_gamma(p.x))};
constexpr Contenders kLgamma{[](Point p) { return lgamma(p.x); },
                             [](Point p) { return std::lgamma(p.x); },
                             FROM_GSL(gsl_sf_lngamma(p.x))};
constexpr Contenders kM{[](Point p) { return kummer_m(p.a, p.b, p.x)->value; }, nullptr,
                        FROM_GSL(gsl_sf_hyperg_1F1(p.a, p.b, p.x))};
constexpr Contenders kU{[](Point p) { return kummer_u(p.a, p.b, p.x)->value; }, nullptr,
                        FROM_GSL(gsl_sf_hyperg_U(p.a, p.b, p.x))};

void evaluate(benchmark::State& state, Function function, const Points& arguments) {
  while (state.KeepRunningBatch(static_cast<benchmark::IterationCount>(arguments.size()))) {
    for (const Point& point : arguments) benchmark::DoNotOptimize(function(point));
  }
}

void add(const std::string& name, const Contenders& contenders, const Points& arguments) {
  const std::string ours = name + "/gilbert";
  benchmark::RegisterBenchmark(ours.c_str(), evaluate, contenders.gilbert, arguments);
  for (const auto& [library, function] :
       {std::pair{"libm", contenders.libm}, {"GSL", contenders.gsl}}) {
    if (function == nullptr) continue;
    const std::string theirs = name + "/" + library;
    benchmark::RegisterBenchmark(theirs.c_str(), evaluate, function, arguments);
    const Ratio ratio("speed-up over " + theirs, theirs, ours);
  }
}

[[maybe_unused]] const bool kRegistered = [] {
#ifdef GILBERT_HAS_GSL
  gsl_set_error_handler_off();
#endif
  add("erf/-6..6", kErf, interval(-6, 6));
  add("erfc/-6..6", kErfc, interval(-6, 6));
  add("erfc/0..27", kErfc, interval(0, 27));
  add("erfcx/-6..30", kErfcx, interval(-6, 30));
  add("gamma/-20..20", kGamma, interval(-20, 20));
  add("gamma/0..171", kGamma, interval(0, 171));
  add("lgamma/-20..20", kLgamma, interval(-20, 20));
  add("lgamma/0..1000", kLgamma, interval(0, 1000));
  add("M/model/uniform", kM, model_box([] { return source.uniform(0, 700); }));
  add("M/model/log", kM, model_box([] { return source.log_uniform(1e-3, 700); }));
  add("M/wide/uniform", kM, wide_box([] { return source.uniform(-200, 200); }));
  add("M/wide/log", kM,
      wide_box([] { return source.either(-1, 1) * source.log_uniform(1e-3, 200); }));
  add("U/model/uniform", kU, model_box([] { return source.uniform(0, 700); }));
  add("U/model/log", kU, model_box([] { return source.log_uniform(1e-3, 700); }));
  add("U/wide/uniform", kU, wide_box([] { return source.uniform(0, 200); }));
  add("U/wide/log", kU, wide_box([] { return source.log_uniform(1e-3, 200); }));
  const Contenders m_alone{kM.gilbert, nullptr, nullptr};
  add("M/large", m_alone, points(in_large_box, kSlowPoints));
  add("M/huge_b", m_alone, points(with_huge_b, kSlowPoints));
  return true;
}();

}  // namespace
}  // namespace gilbert::bench
