// The C ABI gives what the C++ API gives, with every parameter off its default.
#include "analysis/drawn.hpp"
#include "gilbert/half_model.hpp"

using namespace gilbert;

namespace {

constexpr Process kProcess{0.3, 7, Ray::vertical};

template <class Params>
Params with_process(gilbert_status (*defaults)(Params*, std::size_t)) {
  Params params;
  CHECK(defaults(&params, sizeof params) == GILBERT_OK);
  params.q = kProcess.q;
  params.intensity = kProcess.intensity;
  params.ray = GILBERT_RAY_VERTICAL;
  return params;
}

}  // namespace

TEST_CASE("the half model in C") {
  gilbert_half_params params = with_process(gilbert_half_defaults);
  params.height = 0.4;
  std::vector<char> memory(gilbert_half_table_bytes(&params));
  gilbert_half_table* table = nullptr;
  double value = 0;
  CHECK(gilbert_half_table_create(&params, memory.data(), memory.size(), &table) == GILBERT_OK);
  for (int n = 0; n < 2; ++n) CHECK(gilbert_half_table_next(table, &value) == GILBERT_OK);
  CHECK(value == 0.7);

  gilbert_length_summary summary;
  CHECK(gilbert_half_summary(&params, &summary) == GILBERT_OK);
  CHECK(summary.skewness == half_summary(kProcess, 0.4)->skewness);
  CHECK(gilbert_half_generating_function(&params, 0.2, &value) == GILBERT_OK);
  CHECK(value == *half_generating_function(kProcess, 0.2, 0.4));

  double moments[2];
  memory.resize(gilbert_half_moments_bytes(&params, 1));
  CHECK(gilbert_half_moments(&params, 1, memory.data(), memory.size(), moments) == GILBERT_OK);
  CHECK(relative_error(moments[1], summary.mean) < 1e-15);
}

TEST_CASE("a distribution in C") {
  gilbert_distribution_params params = with_process(gilbert_distribution_defaults);
  params.model = GILBERT_MODEL_FULL;
  params.method = GILBERT_DISTRIBUTION_MEAN_FIELD;
  params.of = GILBERT_OF_LINE;
  const Law law({kProcess, Model::full, DistributionMethod::mean_field, LengthOf::line});
  std::vector<char> memory(gilbert_distribution_bytes(&params));
  gilbert_distribution* handle = nullptr;
  CHECK(gilbert_distribution_create(&params, memory.data(), memory.size(), &handle) == GILBERT_OK);
  gilbert_distribution_point point;
  double value = 0;
  CHECK(gilbert_distribution_at(handle, 1, &point) == GILBERT_OK);
  CHECK(point.pdf == law.at(1).pdf);
  CHECK(gilbert_distribution_quantile(handle, 0.1, &value) == GILBERT_OK);
  CHECK(value == *law->quantile(0.1));
  CHECK(gilbert_distribution_mean(handle, &value) == GILBERT_OK);
  CHECK(value == law->mean());

  double r[2];
  memory.resize(gilbert_mean_field_series_bytes(1));
  CHECK(gilbert_mean_field_series(&params, 1, memory.data(), memory.size(), r) == GILBERT_OK);
  CHECK(relative_error(r[1], 2 * 0.7 * 7) < 1e-15);
}

TEST_CASE("the analysis in C") {
  const Drawn run({}, 10000);
  const gilbert_simulation* handle = run->handle();
  std::vector<char> memory(gilbert_simulated_bytes(handle, GILBERT_OF_LINE) +
                           gilbert_compare_bytes(handle) + gilbert_verify_bytes());
  gilbert_estimate median;
  gilbert_simulated_point point;
  CHECK(gilbert_simulated_quantile(handle, GILBERT_OF_LINE, 0.5, memory.data(), memory.size(),
                                   &median) == GILBERT_OK);
  CHECK(gilbert_simulated_at(handle, GILBERT_OF_LINE, median.value, memory.data(), memory.size(),
                             &point) == GILBERT_OK);
  CHECK(relative_error(point.cdf.value, 0.5) < 1e-12);

  gilbert_comparison comparison;
  CHECK(gilbert_compare(handle, memory.data(), memory.size(), &comparison) == GILBERT_OK);
  CHECK(comparison.mean.value == run->mean()->value);
  gilbert_figure figure;
  CHECK(gilbert_verify(handle, gilbert_figure_count() - 1, memory.data(), memory.size(), &figure) ==
        GILBERT_OK);
  CHECK(figure.verdict == GILBERT_VERDICT_AGREES);
}
