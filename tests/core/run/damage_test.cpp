// Checkpoints that are damaged, foreign or out of range.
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
