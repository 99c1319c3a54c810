// Raw flash: even wear, bad blocks, storages that were never saved to, and formatting.
#include <algorithm>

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

constexpr Flaw kFlaws[] = {
    Flaw::erase_fails,      Flaw::erase_is_ignored,  Flaw::write_fails, Flaw::write_fails_but_works,
    Flaw::write_is_ignored, Flaw::write_loses_a_bit, Flaw::read_fails};

// Saves until the flash is worn out, and says how many succeeded.
int saves_in_a_life(const Run& run, FaultyStorage& flash) {
  int saves = 0;
  while (checkpoint::save(run, flash.port()).ok()) ++saves;
  CHECK(info_of(flash).samples == run.samples());
  CHECK(flash.broken_rules == 0);
  return saves;
}

HEAVY_TEST_CASE("every block is erased equally often, with or without resets") {
  for (const std::size_t blocks : {2U, 3U, 5U, 16U}) {
    for (const int saves_per_boot : {1, 7, 1000}) {
      FaultyStorage flash(Kind::flash, 2048, blocks);
      const Run run(long_rays(), 500);
      for (int save = 0; save < 100; ++save) {
        if (save % saves_per_boot == 0) run.handle()->good_saves = {};
        CHECK(checkpoint::save(run, flash.port()).ok());
      }
      const auto [least, most] =
          std::minmax_element(flash.blocks.begin(), flash.blocks.end(),
                              [](const auto& a, const auto& b) { return a.erases < b.erases; });
      CHECK(most->erases - least->erases <= 1);
      CHECK(info_of(flash).sequence == 101);
    }
  }
}

void check_saves_succeed(FaultyStorage& flash, int saves) {
  Run run(long_rays(), 1000);
  const Run reader(long_rays());
  for (int save = 0; save < saves; ++save) {
    CHECK(run.advance(1).ok());
    CHECK(checkpoint::save(run, flash.port()).code() == GILBERT_OK);
    CHECK(checkpoint::resume(reader, flash.port()).ok());
    CHECK(reader.digest() == run.digest());
  }
  CHECK(flash.broken_rules == 0);
}

HEAVY_TEST_CASE("a bad block of any kind, anywhere, is passed by") {
  for (const Flaw flaw : kFlaws) {
    for (std::size_t bad = 0; bad < 3; ++bad) {
      FaultyStorage flash(Kind::flash, 2048, 3);
      flash.blocks[bad] = {flaw, bad};
      check_saves_succeed(flash, 15);
    }
    // A generation takes several of these blocks, and no two sound ones are neighbours.
    FaultyStorage flash(Kind::flash, 256, 20);
    for (std::size_t bad = 1; bad < 20; bad += 2) flash.blocks[bad].flaw = flaw;
    check_saves_succeed(flash, 15);
    CHECK(info_of(flash).damaged == 0);
  }
}

HEAVY_TEST_CASE("saves succeed while any two blocks are sound") {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    FaultyStorage flash(Kind::flash, 1024, 8);
    check_saves_succeed(flash, 1);
    for (std::size_t i = 0; i < 8; ++i) {
      const std::uint64_t luck = hash_next(seed, i);
      const bool is_sound = i == seed % 8 || i == (seed + 1 + seed % 7) % 8;
      flash.blocks[i].flaw = is_sound ? Flaw::none : kFlaws[luck % 6];  // all can still be read
      flash.blocks[i].sound_pages = static_cast<std::size_t>(luck / 8 % 3);
    }
    Run run(long_rays(), 1001);
    for (int save = 0; save < 12; ++save) {
      CHECK(run.advance(1).ok());
      CHECK(checkpoint::save(run, flash.port()).code() == GILBERT_OK);
      CHECK(info_of(flash).samples == run.samples());
    }
  }
}

// Flash that release 1.0.0 has saved 50 samples to.
FaultyStorage flash_of_format_1(std::size_t newer_slot) {
  FaultyStorage flash(Kind::flash, 1024, 6);
  flash.load(
      file_of(body_of(small_run(), {{1, 50, 1, 1, 1, 2048}}, {0, 40, 50}), 1, 1024, newer_slot));
  return flash;
}

TEST_CASE("one save leaves no generation of format 1 where release 1.0.0 would go on from it") {
  for (const std::size_t newer_slot : {0U, 1U}) {
    FaultyStorage flash = flash_of_format_1(newer_slot);
    const Run run(small_run());
    CHECK(checkpoint::resume(run, flash.port()).ok());
    CHECK(checkpoint::save(run, flash.port()).ok());
    CHECK((flash.bytes[8] == 2 && flash.bytes[1024 + 8] == 2));  // the headers' versions
  }
}

TEST_CASE("a run whose two blocks release 1.0.0 wore out goes on in the others") {
  FaultyStorage flash = flash_of_format_1(0);
  flash.blocks[0].flaw = flash.blocks[1].flaw = Flaw::erase_fails;
  Run run(small_run());
  CHECK(checkpoint::resume(run, flash.port()).ok());
  for (std::uint64_t save = 1; save <= 20; ++save) {
    CHECK(run.advance(10).ok());
    CHECK(checkpoint::save(run, flash.port()).ok());
    CHECK((info_of(flash).samples == 50 + 10 * save && info_of(flash).damaged == 0));
  }
}

TEST_CASE("flash that is worn out says so, and keeps its last generation") {
  for (const Flaw flaw : {Flaw::erase_fails, Flaw::write_is_ignored}) {
    FaultyStorage flash(Kind::flash, 512, 6);
    flash.endurance = 3;
    flash.flaw_of_wear = flaw;
    const Run run(small_run(), 100);
    CHECK(saves_in_a_life(run, flash) >= 30);
    CHECK(checkpoint::save(run, flash.port()) ==
          (flaw == Flaw::erase_fails ? GILBERT_IO : GILBERT_WORN_OUT));
  }
}

TEST_CASE("a failure that is not a bad block's is passed on at once") {
  FaultyStorage flash(Kind::flash, 512, 6);
  gilbert_storage port = flash.port();
  port.write = [](void*, std::uint64_t, const void*, std::size_t) -> gilbert_status {
    return GILBERT_IN_USE;
  };
  CHECK(checkpoint::save(Run(small_run()), port) == GILBERT_IN_USE);
  CHECK(flash.blocks[1].erases == 0);
}

TEST_CASE("zeros from a first erase are blank, and other data is not, wherever it lies") {
  for (const std::ptrdiff_t zeros : {0, 1, 20, 300, 1024}) {
    FaultyStorage blank(Kind::flash, 1024, 4);
    std::fill_n(blank.bytes.begin(), zeros, 0);
    for (const std::size_t offset : {0U, 300U, 1024U, 3072U, 4090U}) {
      FaultyStorage flash = blank;
      std::copy_n("milk", 4, &flash.bytes[offset]);
      const Bytes before = flash.bytes;
      CHECK(checkpoint::save(Run(small_run()), flash.port()) == GILBERT_NOT_A_CHECKPOINT);
      CHECK(flash.bytes == before);
    }
    CHECK(checkpoint::inspect(blank.port()).status() == GILBERT_NO_CHECKPOINT);
    check_saves_succeed(blank, 1);
  }
}

TEST_CASE("a checkpoint that cannot be read is not taken for a torn first write") {
  FaultyStorage flash(Kind::ecc_flash, 1024, 8);
  CHECK(checkpoint::save(Run(small_run(), 100), flash.port()).ok());
  flash.blocks[0].flaw = flash.blocks[1].flaw = Flaw::read_fails;
  CHECK(checkpoint::inspect(flash.port()).status() == GILBERT_IO);
  CHECK(checkpoint::save(Run(small_run()), flash.port()) == GILBERT_IO);
  CHECK(flash.blocks[2].erases == 0);
}

void check_format_starts_afresh(FaultyStorage& storage) {
  CHECK(checkpoint::save(Run(small_run(7)), storage.port()) != GILBERT_OK);
  CHECK(checkpoint::format(storage.port()).code() == GILBERT_OK);
  CHECK(checkpoint::inspect(storage.port()).status() == GILBERT_NO_CHECKPOINT);
  Run run(small_run(7));
  for (int save = 0; save < 6; ++save) {
    CHECK(run.advance(10).ok());
    CHECK(checkpoint::save(run, storage.port()).ok());
    CHECK((info_of(storage).samples == run.samples() && info_of(storage).damaged == 0));
  }
  CHECK(storage.broken_rules == 0);
}

TEST_CASE("formatting gets rid of other data and of another run, in either layout") {
  FaultyStorage ring(Kind::flash, 1024, 6);
  check_saves_succeed(ring, 9);
  for (const Kind kind : {Kind::flash, Kind::disk}) {
    for (const Bytes& contents : {Bytes(8192, 'x'), Run(long_rays(), 500).saved(), ring.bytes}) {
      FaultyStorage storage(kind, 1024, 8);
      storage.load(contents);
      check_format_starts_afresh(storage);
    }
  }
}

TEST_CASE("a run that is stuck in a block that will not erase does not come back") {
  for (const Flaw flaw : {Flaw::erase_fails, Flaw::erase_is_ignored}) {
    FaultyStorage flash(Kind::flash, 1024, 4);
    check_saves_succeed(flash, 9);
    flash.blocks[0].flaw = flash.blocks[1].flaw = flaw;
    FaultyStorage hopeless = flash;
    check_format_starts_afresh(flash);
    hopeless.blocks[2].flaw = hopeless.blocks[3].flaw = flaw;
    CHECK(checkpoint::format(hopeless.port()) ==
          (flaw == Flaw::erase_fails ? GILBERT_IO : GILBERT_WORN_OUT));
  }
}

TEST_CASE("formatting that is cut short can be repeated") {
  FaultyStorage used(Kind::ecc_flash, 1024, 4);
  check_saves_succeed(used, 6);
  for (int calls = 0; calls <= 4; ++calls) {
    FaultyStorage flash = used;
    flash.fail_after(calls);
    CHECK(checkpoint::format(flash.port()) == GILBERT_IO);
    flash.cut_power(std::vector(flash.unsynced(), Fate::noise), 1);
    CHECK(checkpoint::format(flash.port()).ok());
    check_saves_succeed(flash, 1);
  }
  CHECK(checkpoint::format(FaultyStorage(Kind::flash, 4096, 1).port()) == GILBERT_STORAGE_FULL);
}

}  // namespace
}  // namespace gilbert::test
