// Saves that are cut short, or that fail.
#include "base/hash.hpp"
#include "forgery.hpp"
#include "heavy.hpp"
#include "run/run.hpp"
#include "runs.hpp"

namespace gilbert::test {
namespace {

using Fate = FaultyStorage::Fate;
using Flaw = FaultyStorage::Flaw;
using Kind = FaultyStorage::Kind;

constexpr std::uint64_t kStretch = 700;  // samples between saves, which so fall inside blocks

// Noise on a storage that was blank cannot be told from someone else's data.
Fate last_fate(bool has_checkpoint) { return has_checkpoint ? Fate::block_noise : Fate::zeros; }

Fate random_fate(std::uint64_t seed, Fate last) {
  return static_cast<Fate>(mix(seed) % (static_cast<unsigned>(last) + 1));
}

// Every fate for all the unsynced calls, and for the last alone; each one lost; random mixtures.
template <class Check>
void for_each_cut(const FaultyStorage& failed, Fate last, Check check) {
  const std::size_t count = failed.unsynced();
  const auto cut = [&](const std::vector<Fate>& fates, std::uint64_t seed) {
    FaultyStorage storage = failed;
    storage.cut_power(fates, seed);
    check(storage);
  };
  if (count == 0) return cut({}, 0);
  for (unsigned fate = 0; fate <= static_cast<unsigned>(last); ++fate) {
    std::vector fates(count, static_cast<Fate>(fate));
    cut(fates, failed.bytes_written + fate);
    std::fill(fates.begin(), fates.end() - 1, Fate::whole);
    if (count > 1) cut(fates, 0);
  }
  for (std::size_t lost = 0; count > 1 && lost < count; ++lost) {
    std::vector fates(count, Fate::whole);
    fates[lost] = Fate::lost;
    cut(fates, 0);
    for (std::size_t i = 0; i < count; ++i) fates[i] = random_fate(hash_next(lost, i), last);
    cut(fates, hash_next(lost, count));
  }
}

// What firmware does after a reset. The run must find one of the two states around the failed save,
// and the storage must take further saves.
void check_recovery(FaultyStorage storage, const Run& before, const Run& after,
                    const Run& rebooted) {
  const Status status = checkpoint::resume(rebooted, storage.port()).status();
  if (status == GILBERT_NO_CHECKPOINT) {
    CHECK(before.samples() == 0);
  } else {
    CHECK(status.code() == GILBERT_OK);
    CHECK((rebooted.digest() == before.digest() || rebooted.digest() == after.digest()));
  }
  CHECK(rebooted.resume(after.saved()).ok());
  rebooted.handle()->good_saves = {};  // as in a simulation that has just been created
  CHECK(checkpoint::save(rebooted, storage.port()).code() == GILBERT_OK);
  const checkpoint::Info info = info_of(storage);
  CHECK((info.samples == after.samples() && info.damaged == 0));
  CHECK(storage.broken_rules == 0);
}

// Gives the number of cuts.
int cut_power_everywhere(FaultyStorage storage, int saves,
                         const SimulationParams& params = long_rays()) {
  Run run(params);
  const Run before(params), rebooted(params);
  static_cast<void>(checkpoint::resume(run, storage.port()));
  int cuts = 0;
  for (int save = 0; save < saves; ++save) {
    CHECK(before.resume(run.saved()).ok());
    CHECK(run.advance(kStretch).ok());
    const FaultyStorage storage_before = storage;
    const gilbert_simulation state_before = *run.handle();
    for (int calls = 0;; ++calls) {
      storage = storage_before;
      run.handle()->good_saves = state_before.good_saves;
      run.handle()->failed_saves = state_before.failed_saves;
      storage.fail_after(calls);
      const Status status = checkpoint::save(run, storage.port());
      CHECK(status.code() == (storage.has_failed() ? GILBERT_IO : GILBERT_OK));
      if (!storage.has_failed()) break;
      for_each_cut(storage, last_fate(before.samples() > 0), [&](const FaultyStorage& cut) {
        check_recovery(cut, before, run, rebooted);
        ++cuts;
      });
    }
    storage.repair();
    CHECK(storage.unsynced() == 0);
  }
  return cuts;
}

HEAVY_TEST_CASE("after a power cut at any call of any save, a whole generation is found") {
  CHECK(cut_power_everywhere({Kind::disk, 512, 8}, 3) > 150);
  // Enough saves to go round each ring.
  CHECK(cut_power_everywhere({Kind::flash, 256, 12}, 4) > 250);
  CHECK(cut_power_everywhere({Kind::flash, 2048, 2}, 7) > 250);
  CHECK(cut_power_everywhere({Kind::ecc_flash, 2048, 2}, 2) > 100);
  CHECK(cut_power_everywhere({Kind::ecc_flash, 1024, 5}, 8) > 250);
}

HEAVY_TEST_CASE("so it is when the save is passing bad blocks by") {
  FaultyStorage flash(Kind::flash, 1024, 7);
  flash.blocks[0].flaw = Flaw::erase_fails;
  flash.blocks[2] = {Flaw::write_fails_but_works, 1};
  flash.blocks[4] = {Flaw::write_is_ignored, 2};
  CHECK(cut_power_everywhere(flash, 6) > 250);
}

HEAVY_TEST_CASE("a power cut while format 1 is being replaced loses nothing") {
  SimulationParams params = long_rays();
  params.model = Model::half;  // which has no control counters, so format 1 can hold it
  const Run old(params, 3000);
  const Span<const std::uint64_t> bins = old.handle()->tally.bins();
  const Bytes body = format_1_body(params, {old.parts()[0]}, {bins.begin(), bins.end()});
  CHECK((body.size() + 36 > 256 && body.size() + 36 <= 512));

  for (const std::size_t newer : {0U, 1U}) {
    const auto holding_format_1 = [&](Kind kind, std::uint32_t block_size, std::size_t blocks) {
      FaultyStorage storage(kind, block_size, blocks);
      storage.load(file_of(body, 1, block_size, newer));
      CHECK(info_of(storage).samples == 3000);
      return storage;
    };
    CHECK(cut_power_everywhere(holding_format_1(Kind::disk, 256, 4), 2, params) > 50);
    // These two have no page to spare.
    CHECK(cut_power_everywhere(holding_format_1(Kind::flash, 512, 2), 2, params) > 50);
    CHECK(cut_power_everywhere(holding_format_1(Kind::ecc_flash, 256, 4), 2, params) > 50);
    CHECK(cut_power_everywhere(holding_format_1(Kind::flash, 1024, 5), 2, params) > 50);
  }
}

// Boots that each end in a power cut, often during the save that was to mend the one before.
void cut_power_again_and_again(FaultyStorage storage, std::uint64_t seed) {
  std::uint64_t saved = 0;
  for (std::uint64_t boot = 0; boot < 25; ++boot) {
    const std::uint64_t luck = hash_next(seed, boot);
    Run run(long_rays());
    const Status status = checkpoint::resume(run, storage.port()).status();
    CHECK(status.code() == (saved == 0 && !status.ok() ? GILBERT_NO_CHECKPOINT : GILBERT_OK));
    CHECK(run.samples() >= saved);
    saved = run.samples();

    storage.fail_after(static_cast<int>(luck % (2 + 3 * boot)));
    while (!storage.has_failed()) {
      CHECK(run.advance(saved == 0 ? 500 : 20).ok());
      const bool ok = checkpoint::save(run, storage.port()).ok();
      CHECK(ok != storage.has_failed());
      if (!ok) break;
      saved = run.samples();
    }
    std::vector<Fate> fates(storage.unsynced());
    for (std::size_t i = 0; i < fates.size(); ++i) {
      fates[i] = random_fate(hash_next(luck, i), last_fate(saved > 0));
    }
    storage.cut_power(fates, luck);
  }
  CHECK(saved > 0);
  CHECK(storage.broken_rules == 0);
}

HEAVY_TEST_CASE("no row of power cuts loses a save that succeeded, or leaves a storage refused") {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    const Kind kind = seed % 2 == 0 ? Kind::flash : Kind::ecc_flash;
    const std::uint32_t block_size = 256U << (seed / 2 % 4);
    cut_power_again_and_again(
        {kind, block_size, 2048 / block_size + 1 + static_cast<std::size_t>(seed % 3)}, seed);
  }
}

// A run with 100 samples saved and 200 drawn, whose second save failed only at its last sync.
struct FailedAtSync {
  FailedAtSync() {
    CHECK(checkpoint::save(run, disk.port()).ok());
    CHECK(run.advance(100).ok());
    disk.fail_after(2);  // the first sync and the one page
    CHECK(checkpoint::save(run, disk.port()) == GILBERT_IO);
    disk.repair();
    CHECK(info_of(disk).samples == 200);
  }

  // Loses power in the next save, with the new page torn and any other lost.
  std::uint64_t samples_after_cutting(Run& saver) {
    disk.fail_after(1);
    CHECK(checkpoint::save(saver, disk.port()) == GILBERT_IO);
    std::vector fates(disk.unsynced(), Fate::lost);
    fates.back() = Fate::noise;
    disk.cut_power(fates, 0);
    return info_of(disk).samples;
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
    FaultyStorage storage(kind, 1024, 4);
    Run run(long_rays(), kStretch);
    CHECK(checkpoint::save(run, storage.port()).ok());
    const Bytes good(storage.bytes.begin() + 1024, storage.bytes.begin() + 2048);
    for (int calls = 0; calls < 12; ++calls) {
      CHECK(run.advance(10).ok());
      storage.fail_after(calls % 4);
      CHECK(checkpoint::save(run, storage.port()) == GILBERT_IO);
      CHECK(info_of(storage).samples >= kStretch);
      // A failed save may be whole by luck, but the good one must be as it was.
      CHECK(std::equal(good.begin(), good.end(), storage.bytes.begin() + 1024));
    }
    storage.repair();
    CHECK(checkpoint::save(run, storage.port()).ok());
    CHECK(info_of(storage).samples == run.samples());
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
