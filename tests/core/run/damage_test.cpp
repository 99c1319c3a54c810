// Checkpoints that are damaged, foreign or out of range.
#include "base/hash.hpp"
#include "forgery.hpp"
#include "heavy.hpp"
#include "runs.hpp"

namespace gilbert::test {
namespace {

// Generations of 3000 and 6000 samples, each over more than one block.
struct TwoGenerations {
  explicit TwoGenerations(int earlier_saves) {
    Run run(small_run(), 3000);
    for (int i = 0; i < earlier_saves; ++i) CHECK(checkpoint::save(run, disk.port()).ok());
    older = run.digest();
    CHECK(run.advance(3000).ok());
    CHECK(checkpoint::save(run, disk.port()).ok());
    newer = run.digest();
  }

  enum class Outcome { newer, older, refused };

  // Anything else fails the test.
  Outcome read(const Bytes& bytes) {
    const Result<checkpoint::Info> info = checkpoint::resume(reader, FaultyStorage(bytes).port());
    if (!info.ok()) return Outcome::refused;
    if (reader.digest() == newer) return Outcome::newer;
    CHECK(reader.digest() == older);
    CHECK(info->damaged == 1);
    return Outcome::older;
  }

  int size_of(std::size_t slot) const {
    return 36 + disk.bytes[256 * slot + 24] + 256 * disk.bytes[256 * slot + 25];
  }

  FaultyStorage disk{FaultyStorage::Kind::disk, 256, 6};
  Run reader{small_run()};
  std::uint64_t older, newer;
};

using Outcome = TwoGenerations::Outcome;

HEAVY_TEST_CASE(
    "every single flipped bit is recovered from, with the newer generation in either slot") {
  for (const int earlier_saves : {1, 2}) {
    TwoGenerations saved(earlier_saves);
    Bytes bytes = saved.disk.bytes;
    int fallbacks = 0;
    for (std::size_t bit = 0; bit < 8 * bytes.size(); ++bit) {
      const auto mask = static_cast<std::uint8_t>(1U << (bit % 8));
      bytes[bit / 8] ^= mask;
      const Outcome outcome = saved.read(bytes);
      CHECK(outcome != Outcome::refused);
      fallbacks += static_cast<int>(outcome == Outcome::older);
      bytes[bit / 8] ^= mask;
    }
    CHECK(fallbacks == 8 * saved.size_of(earlier_saves == 1 ? 0 : 1));  // every bit of it counts
  }
}

TEST_CASE("every truncation is recovered from or refused") {
  for (const int earlier_saves : {1, 2}) {
    TwoGenerations saved(earlier_saves);
    int outcomes[3] = {};
    for (std::size_t size = 0; size <= saved.disk.bytes.size(); ++size) {
      Bytes bytes(saved.disk.bytes.data(), saved.disk.bytes.data() + size);
      ++outcomes[static_cast<int>(saved.read(bytes))];
      bytes.resize(saved.disk.bytes.size());  // as a file reads past its end
      ++outcomes[static_cast<int>(saved.read(bytes))];
    }
    CHECK(outcomes[static_cast<int>(Outcome::refused)] > 0);
    // The older generation is left whole only if it ends first.
    const bool older_ends_first =
        earlier_saves == 2 || saved.size_of(0) / 256 > saved.size_of(1) / 256;
    CHECK((outcomes[static_cast<int>(Outcome::older)] > 0) == older_ends_first);
  }
}

void check_refused_and_untouched(const Bytes& bytes, Status reason) {
  FaultyStorage disk(bytes);
  Run run(small_run(), 10);
  CHECK(checkpoint::inspect(disk.port()).status() == reason);
  CHECK(checkpoint::resume(run, disk.port()).status() == reason);
  CHECK(checkpoint::merge(run, disk.port()).status() == reason);
  CHECK(checkpoint::save(run, disk.port()) == reason);
  CHECK(run.samples() == 10);
  CHECK(disk.bytes == bytes);
}

TEST_CASE("damage to both generations is refused, and not taken for a fresh start") {
  for (const int earlier_saves : {1, 2}) {
    for (const std::size_t offset : {0U, 9U, 17U, 100U}) {
      Bytes bytes = TwoGenerations(earlier_saves).disk.bytes;
      bytes[offset] ^= 1U;
      bytes[256 + offset] ^= 1U;
      check_refused_and_untouched(bytes, GILBERT_DAMAGED);
    }
  }
}

// A ring that has gone round, and whose newest generation has 500 + 10 `saves` samples.
FaultyStorage used_ring(std::uint32_t block_size, std::size_t blocks, int saves) {
  FaultyStorage flash(FaultyStorage::Kind::flash, block_size, blocks);
  Run run(long_rays(), 500);
  for (int save = 0; save < saves; ++save) {
    CHECK(run.advance(10).ok());
    CHECK(checkpoint::save(run, flash.port()).ok());
  }
  return flash;
}

HEAVY_TEST_CASE(
    "in a ring, a flipped bit in any byte costs at most one save, and that is reported") {
  for (const int saves : {9, 10}) {
    FaultyStorage flash = used_ring(1024, 5, saves);
    const std::uint64_t newest = info_of(flash).samples;
    int fallbacks = 0;
    for (std::size_t i = 0; i < flash.bytes.size(); ++i) {
      const auto mask = static_cast<std::uint8_t>(1U << (mix(i) % 8));
      flash.bytes[i] ^= mask;
      const checkpoint::Info info = info_of(flash);
      CHECK((info.samples == newest || (info.samples == newest - 10 && info.damaged == 1)));
      fallbacks += static_cast<int>(info.samples != newest);
      flash.bytes[i] ^= mask;
    }
    CHECK((fallbacks > 0 && fallbacks % 256 == 0));  // every byte of its pages counts
  }
}

TEST_CASE("in a ring, the loss of any whole block costs at most one save") {
  for (const int saves : {1, 9, 10, 11}) {
    const FaultyStorage whole = used_ring(1024, 5, saves);
    for (std::size_t block = 0; block < 5; ++block) {
      for (const int filler : {0x00, 0xff, 0x5a}) {
        FaultyStorage flash = whole;
        std::fill_n(&flash.bytes[1024 * block], 1024, static_cast<std::uint8_t>(filler));
        CHECK(info_of(flash).samples >= 490U + 10U * static_cast<unsigned>(saves));
      }
    }
  }
}

TEST_CASE("a ring without a whole generation is refused, and not taken for a fresh start") {
  for (const int saves : {1, 9}) {
    for (const std::size_t offset : {0U, 9U, 17U, 100U}) {
      FaultyStorage flash = used_ring(1024, 5, saves);
      for (std::size_t page = 0; page < flash.bytes.size(); page += 256)
        flash.bytes[page + offset] ^= 1U;
      const Bytes before = flash.bytes;
      CHECK(checkpoint::inspect(flash.port()).status() == GILBERT_DAMAGED);
      CHECK(checkpoint::save(Run(long_rays()), flash.port()) == GILBERT_DAMAGED);
      CHECK(flash.bytes == before);
    }
  }
}

TEST_CASE("a copy of a ring that is cut short gives a generation that was saved, or is refused") {
  const Bytes whole = used_ring(1024, 5, 9).bytes;
  int found = 0;
  for (std::size_t size = 0; size <= whole.size(); size += 64) {
    const Run run(long_rays());
    if (!run.resume({whole.data(), whole.data() + size}).ok()) continue;
    CHECK(run.digest() == Run(long_rays(), run.samples()).digest());
    ++found;
  }
  CHECK((found > 40 && found < 80));
}

TEST_CASE("a newer format anywhere in a ring is refused") {
  FaultyStorage flash = used_ring(1024, 5, 3);
  const Bytes newer = sealed({1, 2, 3}, 1024, 1, 3);
  std::copy(newer.begin(), newer.end(), &flash.bytes[4096 + 768]);
  CHECK(checkpoint::save(Run(long_rays(), 600), flash.port()) == GILBERT_NEWER_FORMAT);
}

TEST_CASE("other data is refused and left alone") {
  check_refused_and_untouched(Bytes(1024, 'x'), GILBERT_NOT_A_CHECKPOINT);
  Bytes mostly_blank(1024);
  mostly_blank[256] = 1;
  check_refused_and_untouched(mostly_blank, GILBERT_NOT_A_CHECKPOINT);
}

TEST_CASE("a newer format in either slot is refused, though the other slot is readable") {
  for (const std::ptrdiff_t slot : {0, 1}) {
    Bytes bytes = Run(small_run(), 5).saved();
    const Bytes newer = sealed({1, 2, 3}, 256, 3, 3);
    std::copy(newer.begin(), newer.end(), bytes.begin() + 256 * slot);
    check_refused_and_untouched(bytes, GILBERT_NEWER_FORMAT);
  }
}

TEST_CASE("a record with right checksums and impossible contents is damaged") {
  const SimulationParams params = small_run();
  const Part part{1, 5, 1, 1, 1, 2048};
  const auto refused = [](const Bytes& body) {
    check_refused_and_untouched(file_of(body), GILBERT_DAMAGED);
  };
  CHECK(checkpoint::inspect(FaultyStorage(file_of(body_of(params, {part}, {2, 3}))).port()).ok());

  check_refused_and_untouched(file_of(format_2_body(params, {part}, {2, 2}, {}), 2),
                              GILBERT_DAMAGED);
  check_refused_and_untouched(file_of(format_2_body(params, {part}, Counts(534), {}), 2),
                              GILBERT_DAMAGED);
  refused(body_of(params, {part}, {2, 2}));
  refused(body_of(params, {part}, {2, 4}));
  refused(body_of(params, {part}, {0, 533, 5}));
  refused(body_of(params, {part}, {0, std::uint64_t{1} << 32U, 5}));
  refused(body_of(params, {part}, {5, 0, 1}));
  refused(body_of(params, {part}, {UINT64_MAX}));
  refused(body_of(params, {}, {}));
  refused(body_of(params, {part, part}, {10}));
  refused(body_of(params, {{1, 5, 0, 1, 1, 2048}}, {5}));
  refused(body_of(params, {{1, 5, 3, 2, 1, 2048}}, {5}));
  refused(body_of(params, {{1, 5, 1, 1, 1, 0}}, {5}));
  refused(body_of(params, {{1, INT64_MAX, 1, 1, 1, 2048}}, {INT64_MAX}));
  SimulationParams wrong = params;
  wrong.process.q = 2;
  refused(body_of(wrong, {part}, {5}));
  wrong = params;
  wrong.max_seeds = UINT32_MAX;
  refused(body_of(wrong, {part}, {5}));
}

}  // namespace
}  // namespace gilbert::test
