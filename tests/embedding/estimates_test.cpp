#include <doctest/doctest.h>

#include <vector>

#include "sweep.hpp"

TEST_CASE("the observed mean survives misuse, and is the plain check on the first moment") {
  gilbert_simulation_params params{};
  std::size_t bytes = 0;
  CHECK_EQ(gilbert_simulation_defaults(&params, sizeof params), GILBERT_OK);
  CHECK_EQ(gilbert_simulation_bytes(&params, &bytes), GILBERT_OK);
  std::vector<unsigned char> arena(bytes);
  gilbert_simulation* simulation = nullptr;
  CHECK_EQ(gilbert_simulation_create(&params, arena.data(), bytes, &simulation), GILBERT_OK);

  gilbert_estimate observed{};
  gilbert_estimate mean{};
  CHECK_EQ(gilbert_simulation_observed_mean(simulation, &observed), GILBERT_NO_SAMPLES);
  CHECK_EQ(gilbert_simulation_advance(simulation, 1000, nullptr), GILBERT_OK);
  SWEEP(gilbert_simulation_observed_mean, simulation, &observed);
  CHECK_EQ(gilbert_simulation_moment(simulation, 1, &mean), GILBERT_OK);
  CHECK_GT(observed.error, 10 * mean.error);
}
