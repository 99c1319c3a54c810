// The C entry points of the open law survive misuse, and give what the C++ calls give.
#include "gilbert/open_seeds.hpp"

#include <doctest/doctest.h>

#include <vector>

#include "embedding/sweep.hpp"

TEST_CASE("the open law's entry points survive misuse") {
  gilbert_open_params params{};
  SWEEP(gilbert_open_defaults, &params, sizeof params);
  params.q = 0.125;
  params.ray = GILBERT_RAY_VERTICAL;
  params.intensity = 4;

  double values[4] = {};
  SWEEP(gilbert_open_table, &params, 4, values);
  CHECK(values[1] == 1 - 0.125 / 2);

  SWEEP(gilbert_open_moments_bytes, &params, 3);
  std::vector<unsigned char> memory(gilbert_open_moments_bytes(&params, 3));
  SWEEP(gilbert_open_moments, &params, 3, memory.data(), memory.size(), values);
  gilbert_length_summary summary{};
  SWEEP(gilbert_open_summary, &params, memory.data(), memory.size(), &summary);

  gilbert::Arena arena(memory.data(), memory.size());
  CHECK(summary.mean == gilbert::open_summary({0.875, 4}, arena)->mean);
  CHECK(values[1] == summary.mean);
}

TEST_CASE("the comparison with the open law survives misuse") {
  gilbert_simulation_params params{};
  CHECK(gilbert_simulation_defaults(&params, sizeof params) == GILBERT_OK);
  std::size_t bytes = 0;
  CHECK(gilbert_simulation_bytes(&params, &bytes) == GILBERT_OK);
  std::vector<unsigned char> simulation_memory(bytes);
  gilbert_simulation* simulation = nullptr;
  CHECK(gilbert_simulation_create(&params, simulation_memory.data(), bytes, &simulation) ==
        GILBERT_OK);
  CHECK(gilbert_simulation_advance(simulation, GILBERT_FEWEST_SAMPLES, nullptr) == GILBERT_OK);

  std::vector<unsigned char> memory(gilbert_compare_bytes(simulation));
  gilbert_approximation open{};
  SWEEP(gilbert_compare_open, simulation, memory.data(), memory.size(), &open);
  CHECK(open.gap.value > 0);
}
