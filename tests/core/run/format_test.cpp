// The library's bytes against those that docs/checkpoints.md describes.
#include "base/hash.hpp"
#include "forgery.hpp"
#include "run/run.hpp"
#include "runs.hpp"

namespace gilbert::test {
namespace {

using Kind = FaultyStorage::Kind;
namespace control = sampling::control;

Counts copy_of(Span<const std::uint64_t> counts) { return {counts.begin(), counts.end()}; }

Bytes documented_body(const Run& run) {
  const sampling::Tally& tally = run.handle()->tally;
  return format_2_body(run.params(), {run.parts().begin(), run.parts().end()},
                       copy_of(tally.bins()), copy_of(tally.control()));
}

TEST_CASE("a slot has the bytes that the documentation describes") {
  const Run run(small_run(0x0123456789abcdef, 2, 7), 40'000);
  const Bytes record = sealed(documented_body(run), 4096, 2, 2);
  FaultyStorage disk(Kind::disk, 4096, 2);
  CHECK(checkpoint::save(run, disk.port()).ok());
  CHECK(std::equal(record.begin(), record.end(), disk.bytes.begin() + 4096));
  CHECK(crc32({'1', '2', '3', '4', '5', '6', '7', '8', '9'}) == 0xcbf43926U);
}

TEST_CASE("a ring has the bytes that the documentation describes") {
  const Run run(long_rays(), 20'000);
  FaultyStorage flash(Kind::flash, 512, 9);
  CHECK(checkpoint::save(run, flash.port()).ok());
  const Bytes body = documented_body(run);
  CHECK(body.size() > 512);

  const Bytes header = sealed(body, 512, 1, 2 + (9U << 16U));
  for (std::size_t offset = 0, position = 0; position < body.size(); offset += 256) {
    Bytes page;
    if (offset % 512 == 0) {
      page.assign(header.begin(), header.begin() + 36);
      append(page, 0, 4);  // the record's start
    }
    append(page, 1, 4);
    append(page, position, 4);
    const std::size_t seal_at = page.size();
    append(page, 0, 4);
    for (; page.size() < 256; ++position)
      page.push_back(position < body.size() ? body[position] : 0xff);

    Bytes sealed_bytes;
    for (const std::size_t word : {std::size_t{crc32(body)}, std::size_t{0}, offset})
      append(sealed_bytes, word, 4);
    sealed_bytes.insert(sealed_bytes.end(), page.begin(), page.end());
    for (unsigned i = 0; i < 4; ++i)
      page[seal_at + i] = static_cast<std::uint8_t>(crc32(sealed_bytes) >> (8 * i));
    CHECK(std::equal(page.begin(), page.end(), &flash.bytes[offset]));
  }
}

TEST_CASE("bins of any shape come back as they went in") {
  SimulationParams params = small_run();
  params.model = Model::half;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Counts bins(1 + static_cast<std::size_t>(mix(seed) % 400));
    std::uint64_t samples = 0;
    for (std::size_t i = 0; i < bins.size(); ++i) {
      const std::uint64_t luck = hash_next(seed, i);
      const bool repeats = i > 0 && luck % 8 < seed % 8;
      bins[i] = repeats ? bins[i - 1] : (mix(luck) >> 13U) >> (luck / 8 % 60);
      samples += bins[i];
    }
    bins.push_back(1);
    const Bytes body = format_2_body(params, {{1, samples + 1, 1, 1, 0, 64}}, bins, {});
    const Run run(params);
    CHECK(run.merge(file_of(body, 2)).ok());
    CHECK(copy_of(run.handle()->tally.bins()) == bins);
    CHECK(documented_body(run) == body);
    const Run again(params);
    CHECK(again.merge(run.saved()).ok());
    CHECK(again.digest() == run.digest());
  }
}

// Ten samples, of which two are not paired. Two have gaps, from N = 2 to 4 and from 3 to 41.
struct Forged {
  Forged() {
    bins[sampling::outcome(2)] = 4;
    bins[sampling::outcome(3)] = 3;
    bins[sampling::outcome(35)] = 3;
    counters[control::kPaired] = 8;
    counters[control::kDiffering] = 2;
    counters[control::kEarly + 1] = counters[control::kEarly + 2] = 3;
    for (const auto& [seeds, open_seeds] : {std::pair{2U, 4U}, {3U, 41U}}) {
      for (std::uint32_t n = seeds; n < open_seeds; ++n) {
        ++counters[control::kGaps + n - 1];
        counters[control::kWidths + sampling::band_of(n)] += open_seeds - seeds;
      }
    }
  }

  Bytes file(std::uint64_t seed = 1) const {
    return file_of(format_2_body(params, {{seed, 10, 1, 1, 0, 64}}, bins, counters), 2);
  }
  Status status() const { return checkpoint::inspect(FaultyStorage(file()).port()).status(); }

  SimulationParams params = small_run();
  Counts bins = Counts(sampling::outcome(35) + 1);
  Counts counters = Counts(control::kGaps + 40);
};

TEST_CASE("control counters that no samples could have given are damage") {
  CHECK(Forged().status().ok());
  const auto status_with = [](std::uint32_t index, std::uint64_t count) {
    Forged forged;
    forged.counters.resize(std::max<std::size_t>(forged.counters.size(), index + 1));
    forged.counters[index] = count;
    return forged.status();
  };
  CHECK(status_with(control::kPaired, 9).ok());
  CHECK(status_with(control::kPaired, 10) == GILBERT_DAMAGED);  // one with N = 2 is not paired
  CHECK(status_with(control::kPaired, 5) == GILBERT_DAMAGED);
  CHECK(status_with(control::kDiffering, 9) == GILBERT_DAMAGED);
  CHECK(status_with(control::kDiffering, 1) == GILBERT_DAMAGED);
  CHECK(status_with(control::kOpenCensored, 1) == GILBERT_DAMAGED);
  CHECK(status_with(control::kEarly, 1) == GILBERT_DAMAGED);
  CHECK(status_with(control::kEarly + 2, 4) == GILBERT_DAMAGED);
  CHECK(status_with(control::kWidths + 50, 1) == GILBERT_DAMAGED);
  CHECK(status_with(control::kGaps + 5, 3) == GILBERT_DAMAGED);
  CHECK(status_with(control::kGaps + 100, 1) == GILBERT_DAMAGED);
  CHECK(status_with(control::kGaps + 500, 1) == GILBERT_DAMAGED);

  Forged half;
  half.params.model = Model::half;
  CHECK(half.status() == GILBERT_DAMAGED);
}

TEST_CASE("max_seeds must cover N_open as well as N") {
  Forged forged;
  const auto merged_into = [&](std::uint32_t max_seeds) {
    SimulationParams params = small_run();
    params.max_seeds = max_seeds;
    return Run(params).merge(forged.file());
  };
  CHECK(merged_into(41).ok());
  CHECK(merged_into(40) == GILBERT_OTHER_MAX_SEEDS);

  forged.params.max_seeds = 40;
  CHECK(forged.status() == GILBERT_DAMAGED);
  forged.counters[control::kOpenCensored] = 1;
  CHECK(merged_into(40).ok());
  CHECK(merged_into(41) == GILBERT_OTHER_MAX_SEEDS);
}

TEST_CASE("a merge that would overflow a counter changes nothing") {
  Forged forged;
  forged.counters[control::kWidths + 2] = std::uint64_t{1} << 63U;
  const Run run(small_run());
  CHECK(run.merge(forged.file(1)).ok());
  const std::uint64_t digest = run.digest();
  CHECK(run.merge(forged.file(2)) == GILBERT_BAD_SAMPLE_COUNT);
  CHECK(run.digest() == digest);
  --forged.counters[control::kWidths + 2];
  CHECK(run.merge(forged.file(2)).ok());
  CHECK(Run(small_run()).merge(run.saved()).ok());
}

}  // namespace
}  // namespace gilbert::test
