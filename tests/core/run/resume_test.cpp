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

TEST_CASE("the writer gives the bytes that the documentation describes") {
  const Run run(small_run(0x0123456789abcdef, 2, 7), 4000);
  std::vector<std::uint64_t> numbers;
  for (const std::uint64_t count : run.handle()->tally.bins()) {
    if (count != 0) {
      numbers.push_back(count);
    } else if (numbers.size() >= 2 && numbers[numbers.size() - 2] == 0) {
      ++numbers.back();
    } else {
      numbers.insert(numbers.end(), {0, 1});
    }
  }
  const Bytes record = sealed(body_of(run.params(), {run.parts()[0]}, numbers), 4096, 2, 2);
  FaultyStorage disk(Kind::disk, 4096, 2);
  CHECK(checkpoint::save(run, disk.port()).ok());
  CHECK(std::equal(record.begin(), record.end(), disk.bytes.begin() + 4096));
  CHECK(crc32({'1', '2', '3', '4', '5', '6', '7', '8', '9'}) == 0xcbf43926U);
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

TEST_CASE("samples of another version of the sampler are kept, and new ones pooled with them") {
  const Part old{1, 1000, 1, 1, sampling::kOpenSeeds.stream_version + 1, 64};
  FaultyStorage disk(file_of(body_of(small_run(), {old}, {0, 40, 1000})));
  Run run(small_run());
  CHECK(checkpoint::resume(run, disk.port()).ok());
  CHECK(run.advance(500).ok());
  CHECK(checkpoint::save(run, disk.port()).ok());

  Run expected(small_run(), 500);
  expected.handle()->tally.add(40, 1000);
  Run again(small_run());
  CHECK(checkpoint::resume(again, disk.port())->parts == 2);
  CHECK(again.digest() == expected.digest());

  SimulationParams cramped = small_run();
  cramped.max_parts = 1;
  CHECK(checkpoint::resume(Run(cramped), disk.port()).status() == GILBERT_TOO_MANY_PARTS);
}

TEST_CASE("a checkpoint keeps its blocks when it is copied between flash and a file") {
  FaultyStorage flash(Kind::flash, 1024, 2);
  Run run(small_run(), 1000);
  CHECK(checkpoint::save(run, flash.port()).ok());

  FaultyStorage file(flash.bytes, 4096);
  file.bytes.resize(8192);
  file.bytes[0] ^= 1U;  // so that the second generation must be searched for
  CHECK(checkpoint::resume(run, file.port())->damaged == 1);
  CHECK(run.advance(1000).ok());
  CHECK(checkpoint::save(run, file.port()).ok());

  FaultyStorage finer(Kind::flash, 256, 32), coarser(Kind::flash, 4096, 2);
  finer.bytes = coarser.bytes = file.bytes;
  CHECK(checkpoint::inspect(coarser.port())->info.samples == 2000);
  CHECK(checkpoint::save(run, coarser.port()) == GILBERT_BAD_BLOCK_SIZE);
  CHECK(checkpoint::save(run, finer.port()).ok());
  CHECK(finer.broken_rules == 0);
}

// Scaling every count keeps the shape of the tally, so only the errors may change.
TEST_CASE("counters and estimates are right at 1e15 samples and up to the limit") {
  const Run small(small_run(), 100'000);
  for (const std::uint64_t factor : {10'000'000'000ULL, 9'999'999'999'999ULL}) {
    Run large(small_run());
    gilbert_simulation& state = *large.handle();
    const Span<const std::uint64_t> bins = small.handle()->tally.bins();
    for (std::uint32_t bin = 0; bin < bins.size(); ++bin) state.tally.add(bin, bins[bin] * factor);
    state.parts.entry_for(state.own)->samples = 100'000 * factor;

    Run run(small_run());
    CHECK(run.resume(large.saved()).ok());
    CHECK(run.samples() == 100'000 * factor);
    for (const std::uint32_t order : {1U, 2U}) {
      const Estimate few = *small.moment(order), many = *run.moment(order);
      CHECK(std::abs(many.value / few.value - 1) < 1e-14);
      CHECK(std::abs(many.error * std::sqrt(static_cast<double>(factor)) / few.error - 1) < 1e-4);
    }
    CHECK(run.advance(1).ok());
    CHECK(run.samples() == 100'000 * factor + 1);
    CHECK(run.parts()[0].samples == run.samples());
    CHECK(run.advance(run::kMostSamples - run.samples() + 1) == GILBERT_BAD_SAMPLE_COUNT);
  }
}

}  // namespace
}  // namespace gilbert::test
