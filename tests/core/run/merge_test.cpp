// Shards, merging, and the rule that no sample counts twice.
#include <algorithm>
#include <set>

#include "base/hash.hpp"
#include "run/parts.hpp"
#include "runs.hpp"

namespace gilbert::test {
namespace {

Bytes shard_of_run(std::uint64_t total, std::uint32_t shard, std::uint32_t shards,
                   std::uint64_t seed = 1) {
  Run run(small_run(seed, shard, shards));
  const gilbert_clock stopped{nullptr, [](void*) { return std::uint64_t{0}; }};
  while (run.step({total}, stopped)->fraction < 1) {
  }
  return run.saved();
}

Bytes merged(std::initializer_list<Bytes> files) {
  const Run run(small_run());
  for (const Bytes& file : files) CHECK(run.merge(file).ok());
  return run.saved();
}

TEST_CASE("shards merge in any order to the single run's checkpoint, byte for byte") {
  const std::uint64_t block = block_size_of(small_run());
  for (const std::uint64_t total : {std::uint64_t{1}, block, 4 * block, 9 * block + 17}) {
    const Bytes single = Run(small_run(), total).saved();
    std::vector<Bytes> shards;
    for (std::uint32_t i = 1; i <= 4; ++i) shards.push_back(shard_of_run(total, i, 4));
    std::size_t order[] = {0, 1, 2, 3};
    do {
      const auto [a, b, c, d] = order;
      CHECK(merged({shards[a], shards[b], shards[c], shards[d]}) == single);
      CHECK(merged({merged({shards[a], shards[b]}), merged({shards[c], shards[d]})}) == single);
    } while (std::next_permutation(order, order + 4));
  }
}

TEST_CASE("shards of different cuts merge where they fit together") {
  constexpr std::uint64_t kTotal = 30'000;
  CHECK(merged({shard_of_run(kTotal, 2, 4), shard_of_run(kTotal, 1, 2),
                shard_of_run(kTotal, 4, 4)}) == Run(small_run(), kTotal).saved());
}

TEST_CASE("a run merged from all its shards goes on as the single run") {
  Run run(small_run());
  CHECK(run.resume(merged({shard_of_run(9000, 2, 2), shard_of_run(9000, 1, 2)})).ok());
  CHECK(run.advance(3000).ok());
  CHECK(run.digest() == Run(small_run(), 12'000).digest());
}

TEST_CASE("unfinished shards merge, and the result cannot be drawn on") {
  const Bytes ahead = Run(small_run(1, 1, 2), 9000).saved();
  const Bytes behind = Run(small_run(1, 2, 2), 100).saved();
  CHECK(merged({ahead, behind}) == merged({behind, ahead}));
  Run run(small_run());
  CHECK(run.resume(merged({ahead, behind})) == GILBERT_OTHER_SHARD);
  CHECK(run.merge(merged({ahead, behind})).ok());
  CHECK(run.samples() == 9100);
  CHECK(run.parts().size() == 2);
  CHECK(run.advance(1) == GILBERT_OTHER_SHARD);
}

TEST_CASE("runs with different seeds pool, and either seed can go on") {
  const auto run_of = [](std::uint64_t seed, std::uint64_t samples) {
    return Run(small_run(seed), samples).saved();
  };
  Run run(small_run(7));
  CHECK(run.resume(merged({run_of(7, 1000), run_of(3, 2000)})).ok());
  CHECK(run.advance(500).ok());
  CHECK(run.samples() == 3500);
  CHECK(run.saved() == merged({run_of(3, 2000), run_of(7, 1500)}));
  CHECK(Run(small_run(5)).resume(run.saved()) == GILBERT_OTHER_SEED);
}

TEST_CASE("no sample is counted twice, also through files that were merged before") {
  const Bytes first = shard_of_run(20'000, 1, 3), second = shard_of_run(20'000, 2, 3);
  const Bytes other_seed = shard_of_run(20'000, 1, 3, 2);
  const Run run(small_run());
  CHECK(run.merge(merged({merged({first, other_seed}), second})).ok());
  const Bytes before = run.saved();
  for (const Bytes& again : {first, other_seed, shard_of_run(5000, 2, 3), shard_of_run(1, 1, 1),
                             shard_of_run(20'000, 2, 2), before}) {
    CHECK(run.merge(again) == GILBERT_SHARED_SAMPLES);
    CHECK(run.saved() == before);
  }
  CHECK(run.merge(shard_of_run(20'000, 3, 3)).ok());
}

TEST_CASE("a merge that finds no room, or another run, changes nothing") {
  SimulationParams params = small_run();
  params.max_parts = 1;
  const Run run(params, 10);
  CHECK(run.merge(Run(small_run(2), 10).saved()) == GILBERT_TOO_MANY_PARTS);
  params.process.q = 0.4;
  CHECK(run.merge(Run(params, 10).saved()) == GILBERT_OTHER_RUN);
  CHECK(run.samples() == 10);
}

TEST_CASE("a merged checkpoint gives way only to one that has all its samples") {
  const auto both_at = [](std::uint64_t first, std::uint64_t second) {
    return merged({shard_of_run(first, 1, 2), shard_of_run(second, 2, 2)});
  };
  const auto save_over = [](const Bytes& old, const Bytes& next) {
    const Run run(small_run());
    CHECK(run.merge(next).ok());
    return checkpoint::save(run, FaultyStorage(old).port());
  };
  CHECK(save_over(both_at(5000, 15'000), both_at(20'000, 20'000)).ok());
  CHECK(save_over(both_at(9000, 9000), both_at(10'000, 20'000)).ok());
  CHECK(save_over(both_at(9000, 9000), both_at(3000, 20'000)) == GILBERT_WOULD_LOSE_SAMPLES);
}

std::set<std::uint64_t> samples_of(const Part& part) {
  std::set<std::uint64_t> samples;
  for (std::uint64_t n = 0; samples.size() < part.samples; ++n) {
    if (n / part.block_size % part.shards + 1 == part.shard) samples.insert(n);
  }
  return samples;
}

Part random_part(std::uint64_t seed) {
  const auto shards = static_cast<std::uint32_t>(1 + hash_next(seed, 0) % 8);
  const auto shard = static_cast<std::uint32_t>(1 + hash_next(seed, 1) % shards);
  return {1, hash_next(seed, 2) % 20, shard, shards, 1, 3};
}

TEST_CASE("overlaps, shares and covers agree with listing the samples") {
  int overlaps = 0;
  for (std::uint64_t trial = 0; trial < 3000; ++trial) {
    Part a = random_part(2 * trial);
    const Part b = random_part(2 * trial + 1);
    const std::set<std::uint64_t> in_a = samples_of(a), in_b = samples_of(b);
    const auto is_in_a = [&](std::uint64_t n) { return in_a.count(n) != 0; };
    CHECK(run::overlap(a, b) == std::any_of(in_b.begin(), in_b.end(), is_in_a));
    overlaps += static_cast<int>(run::overlap(a, b));
    if (!in_a.empty()) {
      CHECK(run::share_of(a, *in_a.rbegin()) == a.samples - 1);
      CHECK(run::share_of(a, *in_a.rbegin() + 1) == a.samples);
    }

    Part room{};
    run::PartList list(&room, 1);
    list.entry_for(a)->samples = a.samples;
    const bool covered = std::all_of(in_b.begin(), in_b.end(), is_in_a);
    const bool exact = a.shards == b.shards || a.shards == 1 || b.shards == 1;
    CHECK((exact ? list.cover(b) == covered : covered || !list.cover(b)));
  }
  CHECK((overlaps > 500 && overlaps < 2500));
}

}  // namespace
}  // namespace gilbert::test
