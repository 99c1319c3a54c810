// Saves that are cut short, or that fail.
#include "base/hash.hpp"
#include "heavy.hpp"
#include "runs.hpp"

namespace gilbert::test {
namespace {

using Fate = FaultyStorage::Fate;
using Kind = FaultyStorage::Kind;

constexpr std::uint64_t kStretch = 700;  // samples between saves, which so fall inside blocks
constexpr std::uint64_t kSaves = 4;

// Rays are long here, so that a generation takes several pages and blocks.
SimulationParams long_rays() {
  SimulationParams params = small_run();
  params.process.q = 0.8;
  params.max_seeds = 1000;
  return params;
}

// What firmware does after a reset. The run must find one of the two states around the failed save.
void check_recovery(Run& run, FaultyStorage storage, std::uint64_t kept, const Bytes& ending) {
  const Result<checkpoint::Info> info = checkpoint::resume(run, storage.port());
  if (info.status() == GILBERT_NO_CHECKPOINT) {
    CHECK(kept == 0);
    CHECK(run.resume(Run(run.params()).saved()).ok());
  } else {
    CHECK(info.ok());
    CHECK((run.samples() == kept || run.samples() == kept + kStretch));
  }
  CHECK(run.advance(kSaves * kStretch - run.samples()).ok());
  CHECK(checkpoint::save(run, storage.port()).ok());
  CHECK(checkpoint::resume(run, storage.port())->damaged == 0);
  CHECK(run.saved() == ending);
  CHECK(storage.broken_rules == 0);
}

// All kept or lost, each one lost alone or torn as the last, and random mixtures in random order.
template <class Check>
void for_each_cut(const FaultyStorage& failed, bool with_noise, Check check) {
  const std::size_t count = failed.unsynced();
  const auto cut = [&](const std::vector<Fate>& fates, std::uint64_t seed) {
    FaultyStorage storage = failed;
    storage.cut_power(fates, seed);
    check(storage);
  };
  cut(std::vector(count, Fate::lost), 0);
  if (count == 0) return;
  std::vector fates(count, Fate::whole);
  cut(fates, 0);
  fates.back() = Fate::first_bytes;
  cut(fates, 0);
  fates.back() = Fate::whole;
  for (Fate& fate : fates) {
    fate = Fate::lost;
    cut(fates, 0);
    fate = Fate::whole;
  }
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    for (std::size_t i = 0; i < count; ++i) {
      fates[i] = static_cast<Fate>(hash_next(seed * count, i) % (with_noise ? 6 : 5));
    }
    cut(fates, hash_next(seed, count));
  }
}

int cut_power_everywhere(FaultyStorage storage) {
  const Bytes ending = Run(long_rays(), kSaves * kStretch).saved();
  Run run(long_rays());
  Run rebooted(long_rays());
  int cuts = 0;
  for (std::uint64_t save = 0; save < kSaves; ++save) {
    CHECK(run.advance(kStretch).ok());
    for (int calls = 0;; ++calls) {
      FaultyStorage failing = storage;
      failing.fail_after(calls);
      const Status status = checkpoint::save(run, failing.port());
      CHECK(status == (failing.has_failed() ? GILBERT_IO : GILBERT_OK));
      if (status.ok()) break;
      // Noise on a storage that was blank cannot be told from someone else's data.
      for_each_cut(failing, save > 0, [&](const FaultyStorage& after) {
        check_recovery(rebooted, after, save * kStretch, ending);
        ++cuts;
      });
    }
    CHECK(checkpoint::save(run, storage.port()).ok());
    CHECK(storage.unsynced() == 0);
  }
  return cuts;
}

HEAVY_TEST_CASE("after a power cut at any call of any save, the run ends as if never stopped") {
  CHECK(cut_power_everywhere({Kind::flash, 256, 16}) > 200);
  CHECK(cut_power_everywhere({Kind::flash, 2048, 2}) > 100);
  CHECK(cut_power_everywhere({Kind::disk, 512, 8}) > 100);
}

// A run with 100 samples saved and 200 drawn, whose second save failed only at its last sync.
struct FailedAtSync {
  FailedAtSync() {
    CHECK(checkpoint::save(run, disk.port()).ok());
    CHECK(run.advance(100).ok());
    disk.fail_after(2);  // the first sync and the one page
    CHECK(checkpoint::save(run, disk.port()) == GILBERT_IO);
    disk.repair();
    CHECK(checkpoint::inspect(disk.port())->info.samples == 200);
  }

  // Loses power in the next save, with the new page torn and any other lost.
  std::uint64_t samples_after_cutting(Run& saver) {
    disk.fail_after(1);
    CHECK(checkpoint::save(saver, disk.port()) == GILBERT_IO);
    std::vector fates(disk.unsynced(), Fate::lost);
    fates.back() = Fate::noise;
    disk.cut_power(fates, 0);
    return checkpoint::inspect(disk.port())->info.samples;
  }

  Run run{small_run(), 100};
  FaultyStorage disk{Kind::disk, 256, 4};
};

TEST_CASE("a generation that a failed sync left only in the cache is not relied on") {
  FailedAtSync state;
  state.disk.forget_unsynced();
  const Bytes durable_slot(state.disk.bytes.begin() + 256, state.disk.bytes.begin() + 512);
  CHECK(state.samples_after_cutting(state.run) == 100);
  CHECK(Bytes(state.disk.bytes.begin() + 256, state.disk.bytes.begin() + 512) == durable_slot);
}

TEST_CASE("a generation that a killed process left unsynced is synced before the other goes") {
  FailedAtSync state;
  Run next(small_run());
  CHECK(checkpoint::resume(next, state.disk.port()).ok());
  CHECK(state.samples_after_cutting(next) == 200);
}

TEST_CASE("failing saves, however many, spare the last good generation") {
  for (const Kind kind : {Kind::flash, Kind::disk}) {
    FaultyStorage storage(kind, 256, 16);
    Run run(long_rays(), kStretch);
    CHECK(checkpoint::save(run, storage.port()).ok());
    for (int calls = 0; calls < 12; ++calls) {
      CHECK(run.advance(10).ok());
      storage.fail_after(calls % 2);
      CHECK(checkpoint::save(run, storage.port()) == GILBERT_IO);
      CHECK(checkpoint::inspect(storage.port())->info.samples >= kStretch);
      // A failed save may be whole by luck. With its slot spoilt, the good one must be as it was.
      Bytes bytes = storage.bytes;
      bytes[0] ^= 1U;
      CHECK(checkpoint::inspect(FaultyStorage(bytes).port())->info.samples == kStretch);
    }
    storage.repair();
    CHECK(checkpoint::save(run, storage.port()).ok());
    CHECK(checkpoint::inspect(storage.port())->info.samples == run.samples());
    CHECK(storage.broken_rules == 0);
  }
}

TEST_CASE("a write that the storage silently drops is a failure") {
  FaultyStorage flash(Kind::flash, 1024, 2);
  Run run(small_run(), 100);
  CHECK(checkpoint::save(run, flash.port()).ok());
  flash.drops_writes = true;
  CHECK(checkpoint::save(run, flash.port()) == GILBERT_IO);
}

TEST_CASE("a tally that outgrows the storage is refused before anything is erased") {
  FaultyStorage flash(Kind::flash, 256, 2);
  Run run(long_rays(), 10);
  CHECK(checkpoint::save(run, flash.port()).ok());
  const Bytes before = flash.bytes;
  CHECK(run.advance(5000).ok());
  CHECK(checkpoint::save(run, flash.port()) == GILBERT_STORAGE_FULL);
  CHECK(flash.bytes == before);
  CHECK(checkpoint::save(run, FaultyStorage(Kind::flash, 4096, 1).port()) == GILBERT_STORAGE_FULL);
}

TEST_CASE("a read that fails at any point gives a whole generation or a failure") {
  FaultyStorage disk(Run(long_rays(), 2000).saved());
  const std::uint64_t digest = Run(long_rays(), 2000).digest();
  int failures = 0;
  for (int reads = 0; reads < 100; ++reads) {
    disk.reads_left = reads;
    Run run(long_rays());
    const Status status = checkpoint::resume(run, disk.port()).status();
    failures += static_cast<int>(!status.ok());
    CHECK((status.ok() ? run.digest() == digest : status == GILBERT_IO && run.samples() == 0));
  }
  CHECK((failures > 5 && failures < 100));
}

TEST_CASE("a save of a long run at q = 1/2 writes at most 1 KiB") {
  FaultyStorage disk(Kind::disk, 4096, 2);
  const Run run(small_run(), 200'000);
  CHECK(checkpoint::save(run, disk.port()).ok());
  disk.bytes_written = 0;
  CHECK(checkpoint::save(run, disk.port()).ok());
  CHECK((disk.bytes_written > 0 && disk.bytes_written <= 1024));
}

}  // namespace
}  // namespace gilbert::test
