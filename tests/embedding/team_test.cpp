#include <doctest/doctest.h>

#include <vector>

#include "sweep.hpp"

TEST_CASE("the team's entry points survive misuse") {
  gilbert_simulation_params params{};
  std::size_t bytes = 0;
  CHECK_EQ(gilbert_simulation_defaults(&params, sizeof params), GILBERT_OK);
  CHECK_EQ(gilbert_simulation_bytes(&params, &bytes), GILBERT_OK);
  std::vector<unsigned char> arena(bytes);
  gilbert_simulation* simulation = nullptr;
  CHECK_EQ(gilbert_simulation_create(&params, arena.data(), bytes, &simulation), GILBERT_OK);

  const gilbert_team team{
      nullptr, [](void*, uint64_t, uint64_t end) { return end; },
      [](void*, const uint64_t**, size_t*) -> gilbert_status { return GILBERT_OK; }};
  SWEEP(gilbert_simulation_lead, simulation, sweep::optional(&team));

  const gilbert_executor executor{
      nullptr, [](void*, uint32_t, uint32_t jobs, gilbert_task task, void* argument) {
        for (uint32_t job = 0; job < jobs; ++job) task(argument, 0, job);
      }};
  const gilbert_sink sink{nullptr,
                          [](void*, const void*, size_t) -> gilbert_status { return GILBERT_OK; }};
  SWEEP(gilbert_simulation_assist, simulation, 10, 1000, sweep::optional(&executor), &sink);
}
