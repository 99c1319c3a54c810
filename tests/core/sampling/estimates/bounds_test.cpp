// The figures on which the errors' bounds rest, against the exact laws and long runs.
#include "gilbert/open_seeds.hpp"
#include "heavy.hpp"
#include "run/run.hpp"
#include "sampling/estimates/support.hpp"

namespace gilbert::test {
namespace {

using sampling::Curve;

// The mean of |g(N) - g(first)| over the rays with N >= first, as far as the table goes.
template <class Quantity>
double true_onward(Quantity g, const std::vector<double>& h, std::size_t first) {
  double start = 0;
  double sum = 0;
  for (std::size_t n = 1; n < h.size(); ++n) {
    const double value = g.next();
    if (n == first) start = value;
    if (n > first) sum += (h[n - 1] - h[n]) * std::fabs(value - start);
  }
  return sum / h[first - 1];
}

void check_onward(const std::vector<double>& h, double scale,
                  std::initializer_list<std::size_t> firsts) {
  for (const std::size_t first : firsts) {
    if (first >= h.size()) continue;
    CAPTURE(first);
    const auto n = static_cast<double>(first);
    for (const std::uint32_t order : {1U, 2U, 8U, 32U}) {
      const sampling::Power power(order, scale);
      CHECK(true_onward(power, h, first) <= power.onward(n));
    }
    for (double x = 0.5; x * x < static_cast<double>(h.size()); x *= 1.3) {
      for (const Curve curve : {Curve::pdf, Curve::survival}) {
        const sampling::RayCurve g({curve, x, scale});
        CHECK_MESSAGE(true_onward(g, h, first) <= g.onward(n) + 1e-15 * g.onward(1), x);
      }
    }
  }
}

HEAVY_TEST_CASE("the tail's scale bounds what the rays past any count of seeds can add") {
  for (const double q : {1e-6, 0.01, 0.1, 0.3, 0.5, 0.8}) {
    CAPTURE(q);
    const std::vector<double> half = exact_half_coefficients({q});
    check_onward(half, sampling::tail_scale(Model::half, {q}), {1, 2, 5, 20, 100});
    std::vector<double> open(2 * half.size() + 100);
    CHECK(open_table({q}, {open.data(), open.size()}).ok());
    check_onward(open, sampling::tail_scale(Model::full, {q}), {4, 20, 100});
  }
  for (const double q : {0.9, 0.99, 0.9999}) {
    const double scale = 1 / (half_summary({q})->tail_rate * std::sqrt(2.0));
    CHECK(scale < sampling::tail_scale(Model::half, {q}));
    CHECK(scale > 0.98 * sampling::tail_scale(Model::half, {q}));
  }
}

HEAVY_TEST_CASE("it does so in the isotropic model too, as far as a run can see") {
  const Drawn run(params_of(Model::isotropic, 0.5), 500'000);
  std::vector<Estimate> observed(run->summary().largest_seeds + 1);
  CHECK(run->observed({observed.data(), observed.size()}).ok());
  std::vector<double> h;
  h.reserve(observed.size());
  for (const Estimate& estimate : observed) h.push_back(estimate.value);
  const sampling::Power length(1, sampling::tail_scale(Model::isotropic, {}));
  for (const std::size_t first : {5U, 41U}) {
    const double share = true_onward(length, h, first) / length.onward(static_cast<double>(first));
    CHECK((share > 0.6 && share < 1));
  }
}

// Wherever the bound expects 200 gaps, the truth is over three errors below 0.8 of it.
HEAVY_TEST_CASE("the correction to h_n is within the bound that the errors assume") {
  for (const double q : {0.02, 0.2, 0.5, 0.75, 0.9}) {
    CAPTURE(q);
    constexpr double kSamples = 1e6;
    const Drawn run(params_of(Model::full, q), static_cast<std::uint64_t>(kSamples));
    const sampling::Tally& tally = run->handle()->tally;
    std::vector<double> open(tally.last_gap() + 1);
    CHECK(open_table({q}, {open.data(), open.size()}).ok());
    double largest = 0;
    for (std::uint32_t n = 1; n < open.size(); ++n) {
      const double bound = kSamples * sampling::open_coefficient({q}, n, open[n]).most_correction;
      if (bound > 200) largest = std::max(largest, static_cast<double>(tally.gaps_over(n)) / bound);
    }
    CHECK(largest < 0.8);
    CHECK(largest > 0.2);
  }
}

}  // namespace
}  // namespace gilbert::test
