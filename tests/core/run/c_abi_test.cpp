// Simulations and checkpoints through the C functions.
#include <cstddef>
#include <cstring>

#include "gilbert/gilbert.h"
#include "runs.hpp"

namespace gilbert::test {
namespace {

gilbert_simulation_params usual_params() {
  gilbert_simulation_params params;
  CHECK(gilbert_simulation_defaults(&params, sizeof params) == GILBERT_OK);
  return params;
}

// In exactly the bytes that were asked for, at an odd address.
gilbert_simulation* create_in(Bytes& memory, const gilbert_simulation_params& params) {
  std::size_t bytes = 0;
  gilbert_simulation* run = nullptr;
  CHECK(gilbert_simulation_bytes(&params, &bytes) == GILBERT_OK);
  memory.assign(bytes + 1, 0xa5);
  CHECK(gilbert_simulation_create(&params, &memory[1], bytes - 1, &run) == GILBERT_NO_MEMORY);
  CHECK(gilbert_simulation_create(&params, &memory[1], bytes, &run) == GILBERT_OK);
  return run;
}

TEST_CASE("C: every parameter reaches the simulation, and every result comes back") {
  gilbert_simulation_params params = usual_params();
  params = {
      params.size, GILBERT_MODEL_HALF, 0.3, 2, 11, GILBERT_RAY_VERTICAL, 300, 0, 2, 2, 3, 1, 0};
  Bytes memory;
  gilbert_simulation* run = create_in(memory, params);
  CHECK(gilbert_simulation_advance(run, 3000, nullptr) == GILBERT_OK);
  const Run same({Model::half, {0.3, 2, Ray::vertical}, 11, 300, Kernel::automatic, 1, 2, 3}, 3000);

  gilbert_simulation_summary summary;
  gilbert_estimate moment, h[3], observed[3], expected[3];
  gilbert_simulated_point point;
  CHECK(gilbert_simulation_summarize(run, &summary) == GILBERT_OK);
  CHECK(gilbert_simulation_moment(run, 2, &moment) == GILBERT_OK);
  CHECK(gilbert_simulation_coefficients(run, h, 3) == GILBERT_OK);
  CHECK(gilbert_simulation_observed(run, observed, 3) == GILBERT_OK);
  CHECK(gilbert_simulation_distribution(run, 1, &point) == GILBERT_OK);
  CHECK((summary.digest == same.digest() && summary.max_seeds == 300));
  CHECK(moment.value == same.moment(2)->value);
  CHECK((same.coefficients(expected).ok() && h[2].value == expected[2].value));
  CHECK((same.observed(expected).ok() && observed[2].error == expected[2].error));
  CHECK(point.cdf.value == same.distribution(1)->cdf.value);
}

TEST_CASE("C: a goal is reached by steps") {
  Bytes memory;
  gilbert_simulation* run = create_in(memory, usual_params());
  gilbert_goal goal;
  CHECK(gilbert_goal_defaults(&goal, sizeof goal) == GILBERT_OK);
  goal.samples = 999;
  const gilbert_clock stopped{nullptr, [](void*) { return std::uint64_t{0}; }};
  gilbert_progress progress{};
  for (int steps = 0; steps < 20 && progress.fraction < 1; ++steps) {
    CHECK(gilbert_simulation_step(run, &goal, &stopped, nullptr, &progress) == GILBERT_OK);
  }
  CHECK(Simulation(run).summary().digest == Run({}, 999).digest());
}

TEST_CASE("C: a checkpoint is saved, inspected, resumed and merged") {
  FaultyStorage flash(FaultyStorage::Kind::flash, 1024, 2);
  const gilbert_storage storage = flash.port();
  gilbert_simulation_params params = usual_params();
  params.q = 0.25;
  params.seed = 8;
  Bytes memory;
  gilbert_simulation* run = create_in(memory, params);
  gilbert_checkpoint_info info{};
  CHECK(gilbert_checkpoint_resume(run, &storage, &info) == GILBERT_NO_CHECKPOINT);
  CHECK(gilbert_simulation_advance(run, 500, nullptr) == GILBERT_OK);
  CHECK(gilbert_checkpoint_save(run, &storage) == GILBERT_OK);

  params = usual_params();
  CHECK(gilbert_checkpoint_inspect(&storage, &params, &info) == GILBERT_OK);
  CHECK((params.size == sizeof params && params.q == 0.25 && params.seed == 8));
  CHECK((info.samples == 500 && info.sequence == 2 && info.parts == 1 && info.damaged == 0));
  run = create_in(memory, params);
  CHECK(gilbert_checkpoint_resume(run, &storage, &info) == GILBERT_OK);
  CHECK(gilbert_checkpoint_merge(run, &storage, &info) == GILBERT_SHARED_SAMPLES);

  params.seed = 9;
  run = create_in(memory, params);
  CHECK(gilbert_simulation_advance(run, 70, nullptr) == GILBERT_OK);
  CHECK(gilbert_checkpoint_merge(run, &storage, &info) == GILBERT_OK);
  const gilbert_part* parts = nullptr;
  std::size_t count = 0;
  CHECK(gilbert_simulation_parts(run, &parts, &count) == GILBERT_OK);
  CHECK((count == 2 && parts[0].samples == 500 && parts[1].seed == 9 && parts[1].samples == 70));
}

TEST_CASE("C: inspecting writes no more than an older, smaller struct holds") {
  FaultyStorage disk(Run(small_run(4, 2, 3), 10).saved());
  const gilbert_storage storage = disk.port();
  gilbert_simulation_params params;
  std::memset(&params, 0x77, sizeof params);
  CHECK(gilbert_simulation_defaults(&params, offsetof(gilbert_simulation_params, shard)) ==
        GILBERT_OK);
  gilbert_checkpoint_info info;
  CHECK(gilbert_checkpoint_inspect(&storage, &params, &info) == GILBERT_OK);
  CHECK((params.seed == 4 && params.shard == 0x77777777));
}

TEST_CASE("C: a storage without its callbacks, or with an impossible block, is refused") {
  FaultyStorage disk(FaultyStorage::Kind::disk, 256, 8);
  const Run run(small_run());
  gilbert_storage storage = disk.port();
  storage.write = nullptr;
  CHECK(gilbert_checkpoint_save(run.handle(), &storage) == GILBERT_NULL_POINTER);
  storage = disk.port();
  storage.read = nullptr;
  CHECK(gilbert_checkpoint_save(run.handle(), &storage) == GILBERT_NULL_POINTER);
  for (const std::uint32_t size : {0U, 128U, 768U, 1U << 25U}) {
    storage = disk.port();
    storage.block_size = size;
    CHECK(gilbert_checkpoint_save(run.handle(), &storage) == GILBERT_BAD_BLOCK_SIZE);
  }
}

}  // namespace
}  // namespace gilbert::test
