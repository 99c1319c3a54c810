// Every C entry point survives null pointers, misaligned or short arenas, and older structs.
// test_sweep.py checks that none is missing here.
#include <doctest/doctest.h>

#include <vector>

#include "embedding/sweep.hpp"
#include "gilbert/posix.h"

namespace {

using sweep::optional;
using Memory = std::vector<unsigned char>;

std::uint64_t ticking(void* context) { return *static_cast<std::uint64_t*>(context) += 1000000; }

void run_in_turn(void* /*context*/, std::uint32_t /*workers*/, std::uint32_t jobs,
                 gilbert_task task, void* argument) {
  for (std::uint32_t job = 0; job < jobs; ++job) task(argument, 0, job);
}

gilbert_status discard(void* /*context*/, const void* /*data*/, std::size_t /*size*/) {
  return GILBERT_OK;
}

gilbert_storage storage_in(Memory& flash) {
  gilbert_storage storage{};
  storage.context = flash.data();
  storage.size = flash.size();
  storage.block_size = 4096;
  storage.read = [](void* bytes, std::uint64_t offset, void* data, std::size_t size) {
    std::memcpy(data, static_cast<unsigned char*>(bytes) + offset, size);
    return gilbert_status{GILBERT_OK};
  };
  storage.write = [](void* bytes, std::uint64_t offset, const void* data, std::size_t size) {
    std::memcpy(static_cast<unsigned char*>(bytes) + offset, data, size);
    return gilbert_status{GILBERT_OK};
  };
  return storage;
}

gilbert_simulation* new_simulation(Memory& arena, std::uint64_t samples) {
  gilbert_simulation_params params{};
  gilbert_simulation* simulation = nullptr;
  arena.resize(std::size_t{256} * 1024);
  CHECK_EQ(gilbert_simulation_defaults(&params, sizeof params), GILBERT_OK);
  CHECK_EQ(gilbert_simulation_create(&params, arena.data(), arena.size(), &simulation), GILBERT_OK);
  CHECK_EQ(gilbert_simulation_advance(simulation, samples, nullptr), GILBERT_OK);
  return simulation;
}

}  // namespace

TEST_CASE("the simulation's entry points survive misuse") {
  gilbert_simulation_params params{};
  std::size_t bytes = 0;
  SWEEP(gilbert_simulation_defaults, &params, sizeof params);
  params.workers = 2;
  SWEEP(gilbert_simulation_bytes, &params, &bytes);
  Memory arena(bytes);
  gilbert_simulation* simulation = nullptr;
  SWEEP(gilbert_simulation_create, &params, arena.data(), arena.size(), &simulation);

  const gilbert_executor executor{nullptr, run_in_turn};
  SWEEP(gilbert_simulation_advance, simulation, 1000, optional(&executor));

  std::uint64_t now = 0;
  const gilbert_clock clock{&now, ticking};
  gilbert_goal goal{};
  gilbert_progress progress{};
  SWEEP(gilbert_goal_defaults, &goal, sizeof goal);
  goal.step_milliseconds = 1;
  goal.samples = 5000;
  SWEEP(gilbert_simulation_step, simulation, &goal, &clock, optional(&executor), &progress);

  gilbert_simulation_summary summary{};
  gilbert_estimate estimates[4] = {};
  gilbert_simulated_point point{};
  SWEEP(gilbert_simulation_summarize, simulation, &summary);
  const gilbert_part* parts = nullptr;
  std::size_t count = 0;
  SWEEP(gilbert_simulation_parts, simulation, &parts, &count);
  SWEEP(gilbert_simulation_moment, simulation, 1, estimates);
  SWEEP(gilbert_simulation_coefficients, simulation, estimates, 4);
  SWEEP(gilbert_simulation_observed, simulation, estimates, 4);
  SWEEP(gilbert_simulation_distribution, simulation, 1.0, &point);
}

TEST_CASE("the checkpoint's entry points survive misuse") {
  Memory arena;
  Memory flash(8192);
  const gilbert_storage storage = storage_in(flash);
  SWEEP(gilbert_checkpoint_save, new_simulation(arena, 1000), &storage);

  gilbert_simulation_params params{};
  gilbert_checkpoint_info info{};
  CHECK_EQ(gilbert_simulation_defaults(&params, sizeof params), GILBERT_OK);
  SWEEP(gilbert_checkpoint_inspect, &storage, &params, &info);
  SWEEP(gilbert_checkpoint_resume, new_simulation(arena, 0), &storage, &info);
  SWEEP(gilbert_checkpoint_merge, new_simulation(arena, 0), &storage, &info);
}

TEST_CASE("the special functions' entry points survive misuse") {
  gilbert_estimate estimate{};
  SWEEP(gilbert_kummer_m, 0.5, 1.5, 2.0, &estimate);
  SWEEP(gilbert_kummer_u, 0.5, 1.5, 2.0, &estimate);
}

TEST_CASE("the half model's entry points survive misuse") {
  gilbert_half_params params{};
  SWEEP(gilbert_half_defaults, &params, sizeof params);

  SWEEP(gilbert_half_table_bytes, &params);
  Memory arena(gilbert_half_table_bytes(&params));
  gilbert_half_table* table = nullptr;
  double values[4] = {};
  SWEEP(gilbert_half_table_create, &params, arena.data(), arena.size(), &table);
  SWEEP(gilbert_half_table_next, table, values);

  SWEEP(gilbert_half_moments_bytes, &params, 3);
  arena.resize(gilbert_half_moments_bytes(&params, 3));
  SWEEP(gilbert_half_moments, &params, 3, arena.data(), arena.size(), values);

  gilbert_length_summary summary{};
  SWEEP(gilbert_half_summary, &params, &summary);
  SWEEP(gilbert_half_generating_function, &params, -1.0, values);
}

TEST_CASE("the distribution's entry points survive misuse") {
  gilbert_distribution_params params{};
  SWEEP(gilbert_distribution_defaults, &params, sizeof params);
  SWEEP(gilbert_distribution_bytes, &params);
  Memory arena(gilbert_distribution_bytes(&params));
  gilbert_distribution* distribution = nullptr;
  SWEEP(gilbert_distribution_create, &params, arena.data(), arena.size(), &distribution);

  gilbert_distribution_point point{};
  double values[4] = {};
  SWEEP(gilbert_distribution_at, distribution, 1.0, &point);
  SWEEP(gilbert_distribution_quantile, distribution, 0.5, values);
  SWEEP(gilbert_distribution_mean, distribution, values);

  arena.resize(gilbert_mean_field_series_bytes(3));
  SWEEP(gilbert_mean_field_series, &params, 3, arena.data(), arena.size(), values);
}

TEST_CASE("the analysis's entry points survive misuse") {
  Memory simulation_arena;
  const gilbert_simulation* simulation = new_simulation(simulation_arena, GILBERT_FEWEST_SAMPLES);

  SWEEP(gilbert_simulated_bytes, simulation, GILBERT_OF_LINE);
  Memory arena(gilbert_simulated_bytes(simulation, GILBERT_OF_LINE));
  gilbert_simulated_point point{};
  gilbert_estimate length{};
  SWEEP(gilbert_simulated_at, simulation, GILBERT_OF_LINE, 1.0, arena.data(), arena.size(), &point);
  SWEEP(gilbert_simulated_quantile, simulation, GILBERT_OF_LINE, 0.5, arena.data(), arena.size(),
        &length);

  SWEEP(gilbert_compare_bytes, simulation);
  arena.resize(gilbert_compare_bytes(simulation));
  gilbert_comparison comparison{};
  SWEEP(gilbert_compare, simulation, arena.data(), arena.size(), &comparison);

  arena.resize(gilbert_verify_bytes());
  gilbert_figure figure{};
  SWEEP(gilbert_verify, simulation, 0, arena.data(), arena.size(), &figure);
}

TEST_CASE("the tessellation's entry points survive misuse") {
  gilbert_tessellation_params params{};
  SWEEP(gilbert_tessellation_defaults, &params, sizeof params);
  params.boundary = GILBERT_BOUNDARY_WALLS;
  params.window = {0, 0, 3, 3};
  params.cells = 1;
  std::size_t bytes = 0;
  SWEEP(gilbert_tessellation_bytes, &params, &bytes);
  Memory arena(bytes);
  gilbert_tessellation* tessellation = nullptr;
  SWEEP(gilbert_tessellation_create, &params, arena.data(), arena.size(), &tessellation);

  const gilbert_visitor visitor{};
  std::int32_t done = 0;
  gilbert_seed_fault fault{};
  gilbert_tessellation_summary summary{};
  const gilbert_sink sink{nullptr, discard};
  SWEEP(gilbert_tessellation_step, tessellation, optional(&visitor), &done);
  SWEEP(gilbert_tessellation_fault, tessellation, &fault);
  SWEEP(gilbert_tessellation_summarize, tessellation, &summary);
  SWEEP(gilbert_tessellation_write, tessellation, GILBERT_GEOMETRY_SVG, &sink);
}

TEST_CASE("the POSIX port's entry points survive misuse") {
  gilbert_executor pool{};
  CHECK_EQ(gilbert_posix_pool_start(2, nullptr), GILBERT_NULL_POINTER);
  gilbert_posix_pool_stop(nullptr);
  gilbert_posix_pool_stop(&pool);

  gilbert_storage file{};
  CHECK_EQ(gilbert_posix_file_open(nullptr, GILBERT_POSIX_READ, &file), GILBERT_NULL_POINTER);
  CHECK_EQ(gilbert_posix_file_open("absent", GILBERT_POSIX_READ, nullptr), GILBERT_NULL_POINTER);
  CHECK_EQ(gilbert_posix_file_in_use(nullptr), 0);
  CHECK_EQ(gilbert_posix_file_in_use(&file), 0);
  gilbert_posix_file_close(nullptr);
  gilbert_posix_file_close(&file);
}

TEST_CASE("the seed file's entry points survive misuse") {
  const char text[] = "x,y,direction\n1,2,H\n";
  std::size_t capacity = 0;
  SWEEP(gilbert_seed_file_capacity, text, sizeof text - 1, &capacity);
  gilbert_seed seed{};
  std::size_t line = 0;
  gilbert_seed_file file{};
  SWEEP(gilbert_seed_file_read, text, sizeof text - 1, &seed, &line, 1, &file);
}
