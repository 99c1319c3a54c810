// What a checkpoint can be resumed with, and what it refuses.
#include <cmath>

#include "forgery.hpp"
#include "run/run.hpp"
#include "runs.hpp"

namespace gilbert::test {
namespace {

using Kind = FaultyStorage::Kind;

TEST_CASE("a resumed run ends as one that never stopped, in every model and on any kernel") {
  for (const Model model : {Model::full, Model::half, Model::isotropic}) {
    SimulationParams params = small_run(9, 2, 3);
    params.model = model;
    const Bytes bytes = Run(params, 3001).saved();
    const std::uint64_t digest = Run(params, 5000).digest();
    params.kernel = Kernel::scalar;
    params.workers = 3;
    Run run(params, 77);  // resuming replaces these
    CHECK(run.resume(bytes).ok());
    CHECK(run.samples() == 3001);
    CHECK(run.advance(1999).ok());
    CHECK(run.digest() == digest);
  }
}

TEST_CASE("a checkpoint of another run is refused with the reason and left alone") {
  const Bytes bytes = Run(small_run(), 100).saved();
  const auto check_refused = [&](auto change, Status to_resume, Status to_save) {
    SimulationParams params = small_run();
    change(params);
    Run run(params, 200);
    FaultyStorage disk(bytes);
    CHECK(checkpoint::resume(run, disk.port()).status() == to_resume);
    CHECK(checkpoint::save(run, disk.port()) == to_save);
    CHECK(run.samples() == 200);
    CHECK(disk.bytes == bytes);
  };
  constexpr Status kOther = GILBERT_OTHER_RUN, kLoss = GILBERT_WOULD_LOSE_SAMPLES;
  check_refused([](auto& p) { p.model = Model::half; }, kOther, kOther);
  check_refused([](auto& p) { p.process.q = std::nextafter(0.5, 1); }, kOther, kOther);
  check_refused([](auto& p) { p.process.ray = Ray::vertical; }, kOther, kOther);
  check_refused([](auto& p) { p.process.intensity = 2; }, kOther, kOther);
  check_refused([](auto& p) { p.max_seeds = 5; }, GILBERT_OTHER_MAX_SEEDS, GILBERT_OTHER_MAX_SEEDS);
  check_refused([](auto& p) { p.seed = 2; }, GILBERT_OTHER_SEED, kLoss);
  check_refused([](auto& p) { p.shard = p.shards = 2; }, GILBERT_OTHER_SHARD, kLoss);
}

TEST_CASE("a run that forgot to resume cannot overwrite a longer one") {
  FaultyStorage disk(Run(small_run(), 100).saved());
  CHECK(checkpoint::save(Run(small_run(), 99), disk.port()) == GILBERT_WOULD_LOSE_SAMPLES);
  CHECK(checkpoint::save(Run(small_run(), 100), disk.port()).ok());
}

TEST_CASE("max_seeds may change as long as no saved sample passed the smaller") {
  for (const Model model : {Model::full, Model::half, Model::isotropic}) {
    SimulationParams params = small_run();
    params.model = model;
    const Run first(params, 2500);
    params.max_seeds = first.summary().largest_seeds;
    Run tight(params);
    CHECK(tight.resume(first.saved()).ok());
    CHECK(tight.advance(2500).ok());
    CHECK(tight.digest() == Run(params, 5000).digest());

    --params.max_seeds;
    CHECK(Run(params).resume(first.saved()) == GILBERT_OTHER_MAX_SEEDS);
    const Run censored(params, 2500);
    CHECK(Run(params).resume(censored.saved()).ok());
    CHECK(Run(first.params()).resume(censored.saved()) == GILBERT_OTHER_MAX_SEEDS);
  }
}

// A file of the first release: a shard of the full model, all of whose samples have N = 9.
Bytes first_release(std::uint64_t samples, std::uint32_t shard = 1, std::uint32_t shards = 1) {
  return file_of(body_of(small_run(), {{1, samples, shard, shards, 1, 2048}}, {0, 40, samples}));
}

void step_to(Run& run, std::uint64_t samples) {
  const gilbert_clock stopped{nullptr, [](void*) { return std::uint64_t{0}; }};
  for (Result<Progress> progress = Progress{}; progress.ok() && progress->fraction < 1;) {
    progress = run.step({samples}, stopped);
    CHECK(progress.ok());
  }
}

TEST_CASE("an earlier sampler's samples are kept and count toward the goal, with max_parts at 1") {
  Bytes bytes = first_release(1000);
  bytes.resize(4096);
  FaultyStorage disk(bytes);
  SimulationParams params = small_run();
  params.max_parts = 1;
  Run run(params);
  CHECK(checkpoint::resume(run, disk.port()).ok());
  step_to(run, 1500);
  CHECK(checkpoint::save(run, disk.port()).ok());

  const Run expected(small_run(), 500);
  CHECK(expected.merge(first_release(1000)).ok());
  const Run again(params);
  CHECK(checkpoint::resume(again, disk.port()).ok());
  CHECK((again.parts().size() == 2 && again.samples() == 1500));
  CHECK(again.digest() == expected.digest());
  CHECK(again.merge(first_release(1000)) == GILBERT_SHARED_SAMPLES);
  CHECK(checkpoint::save(Run(params, 2000), disk.port()) == GILBERT_WOULD_LOSE_SAMPLES);
}

TEST_CASE("nothing but a change of sampler takes a run beyond max_parts") {
  SimulationParams params = small_run();
  params.max_parts = 1;
  const Run two_seeds(small_run(), 10);
  CHECK(two_seeds.merge(Run(small_run(2), 10).saved()).ok());
  CHECK(Run(params).resume(two_seeds.saved()) == GILBERT_TOO_MANY_PARTS);
  Run full(params);
  CHECK(full.merge(Run(small_run(2), 10).saved()).ok());
  CHECK(full.advance(1) == GILBERT_TOO_MANY_PARTS);
}

TEST_CASE("an earlier sampler's shards stay finished, and can be extended to an exact total") {
  constexpr std::uint64_t kFirstGoal = 15'000, kSecondGoal = 41'000;
  const Run all(small_run());
  for (std::uint32_t shard = 1; shard <= 3; ++shard) {
    const std::uint64_t share = run::share_of({1, 0, shard, 3, 1, 2048}, kFirstGoal);
    Run run(small_run(1, shard, 3));
    CHECK(run.resume(first_release(share, shard, 3)).ok());
    step_to(run, kFirstGoal);
    CHECK(run.samples() == share);
    step_to(run, kSecondGoal);
    CHECK(all.merge(run.saved()).ok());
  }
  CHECK(all.samples() == kSecondGoal);
  CHECK((all.parts()[0].samples == kFirstGoal && all.parts()[0].shards == 1));
}

TEST_CASE("a checkpoint keeps its blocks when it is copied between flash and a file") {
  FaultyStorage flash(Kind::flash, 1024, 6);
  flash.blocks[0].flaw = flash.blocks[1].flaw = FaultyStorage::Flaw::erase_fails;
  Run run(small_run());
  for (int save = 0; save < 7; ++save) {
    CHECK(run.advance(1000).ok());
    CHECK(checkpoint::save(run, flash.port()).ok());
    CHECK(run.resume(flash.bytes).ok());
    CHECK(run.samples() == 1000U * static_cast<unsigned>(save + 1));
  }

  Bytes copy = flash.bytes;
  copy.resize(16384);  // as a file reads past its end
  FaultyStorage file(copy, 4096);
  for (int save = 0; save < 7; ++save) {
    CHECK(run.advance(1000).ok());
    CHECK(checkpoint::save(run, file.port()).ok());
    CHECK((info_of(file).samples == run.samples() && info_of(file).damaged == 0));
  }

  FaultyStorage finer(Kind::flash, 256, 24), coarser(Kind::flash, 2048, 3);
  finer.load(file.bytes);
  coarser.load(file.bytes);
  CHECK(info_of(coarser).samples == 14'000);
  CHECK(checkpoint::save(run, coarser.port()) == GILBERT_BAD_BLOCK_SIZE);
  CHECK(checkpoint::save(run, finer.port()).ok());
  CHECK(finer.broken_rules == 0);
}

TEST_CASE("a file that is copied to flash goes on there") {
  Run run(long_rays(), 1000);
  FaultyStorage flash(Kind::flash, 256, 32);
  flash.load(run.saved());
  for (int save = 0; save < 20; ++save) {
    CHECK(run.advance(10).ok());
    CHECK(checkpoint::save(run, flash.port()).ok());
    CHECK((info_of(flash).samples == run.samples() && info_of(flash).damaged == 0));
  }
  CHECK(flash.broken_rules == 0);
}

// Scaling every count keeps the shape of the tally, so only the errors may change.
TEST_CASE("counters and estimates are right at 1e15 samples and up to the limit") {
  const Run small(small_run(), 100'000);
  for (const std::uint64_t factor : {10'000'000'000ULL, 9'999'999'999'999ULL}) {
    Run large(small_run());
    gilbert_simulation& state = *large.handle();
    const Span<const std::uint64_t> bins = small.handle()->tally.bins();
    for (std::uint32_t bin = 0; bin < bins.size(); ++bin) state.tally.add(bin, bins[bin] * factor);
    const Span<const std::uint64_t> control = small.handle()->tally.control();
    for (std::uint32_t i = 0; i < control.size(); ++i)
      state.tally.add_control(i, control[i] * factor);
    state.parts.entry_for(state.own)->samples = 100'000 * factor;
    run::seal(state);

    Run run(small_run());
    CHECK(run.resume(large.saved()).ok());
    CHECK(run.samples() == 100'000 * factor);
    // The higher moments would show the open law's own accuracy, which is a floor to their errors.
    for (const auto mean : {&Simulation::mean, &Simulation::observed_mean}) {
      const Estimate few = *(small.*mean)(), many = *(run.*mean)();
      CHECK(std::abs(many.value / few.value - 1) < 1e-14);
      CHECK(std::abs(many.error * std::sqrt(static_cast<double>(factor)) / few.error - 1) < 1e-4);
    }
    const Estimate second = *run.moment(2);
    CHECK(std::abs(second.value / small.moment(2)->value - 1) < 1e-14);
    CHECK(second.error < 2e-8 * second.value);
    CHECK(run.advance(1).ok());
    CHECK(run.samples() == 100'000 * factor + 1);
    CHECK(run.parts()[0].samples == run.samples());
    CHECK(run.advance(run::kMostSamples - run.samples() + 1) == GILBERT_BAD_SAMPLE_COUNT);
  }
}

}  // namespace
}  // namespace gilbert::test
