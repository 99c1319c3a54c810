// A leader and its assistants in one process, joined through the public calls alone.
#include <cstring>
#include <deque>
#include <functional>

#include "runs.hpp"

namespace gilbert::test {
namespace {

using Counts = std::vector<std::uint64_t>;

Status counts_of(Simulation assistant, std::uint64_t first, std::uint64_t end, Counts& counts) {
  const auto append = [](void* list, const void* word, std::size_t size) -> gilbert_status {
    std::memcpy(&static_cast<Counts*>(list)->emplace_back(), word, size);
    return GILBERT_OK;
  };
  return assistant.assist(first, end, {&counts, append});
}

// The leader and each assistant get equal stretches.
struct LocalTeam {
  LocalTeam(const SimulationParams& params, std::size_t size) {
    while (assistants.size() < size) assistants.emplace_back(params);
  }

  std::uint64_t deal(std::uint64_t first, std::uint64_t end) {
    const std::uint64_t share = (end - first) / (assistants.size() + 1);
    sum.clear();
    for (const Run& assistant : assistants) {
      Counts counts;
      CHECK(counts_of(assistant, end - share - misplacement, end - misplacement, counts).ok());
      sum.resize(std::max(sum.size(), counts.size()));
      for (std::size_t i = 0; i < counts.size(); ++i) sum[i] += counts[i];
      end -= share;
    }
    if (on_the_way) on_the_way(sum);
    return end;
  }

  std::deque<Run> assistants;
  std::uint64_t misplacement = 0;
  std::function<void(Counts&)> on_the_way;
  gilbert_status outcome = GILBERT_OK;
  Counts sum;
  gilbert_team port{this,
                    [](void* team, std::uint64_t first, std::uint64_t end) {
                      return static_cast<LocalTeam*>(team)->deal(first, end);
                    },
                    [](void* context, const std::uint64_t** counts, std::size_t* size) {
                      const LocalTeam& team = *static_cast<LocalTeam*>(context);
                      *counts = team.sum.data();
                      *size = team.sum.size();
                      return team.outcome;
                    }};
};

TEST_CASE("a team of any size saves the checkpoint of a single simulation") {
  for (const Model model : {Model::full, Model::half, Model::isotropic}) {
    for (const std::size_t size : {0U, 1U, 3U}) {
      SimulationParams params = small_run(5, 2, 3);
      params.model = model;
      params.max_seeds = 40;  // so that some samples are censored
      LocalTeam team(params, size);
      Run leader(params);
      CHECK(leader.lead(&team.port).ok());
      for (const std::uint64_t samples : {0U, 1U, 7U, 4992U}) CHECK(leader.advance(samples).ok());
      CHECK(leader.lead(nullptr).ok());
      team.outcome = GILBERT_IO;
      CHECK(leader.advance(1000).ok());
      CHECK(leader.saved() == Run(params, 6000).saved());
    }
  }
}

TEST_CASE("after a team's failure the leader holds its own stretch, and can go on") {
  LocalTeam team(small_run(), 1);
  Run leader(small_run());
  CHECK(leader.lead(&team.port).ok());
  team.outcome = GILBERT_IO;
  CHECK(leader.advance(1000) == GILBERT_IO);
  CHECK(leader.digest() == Run(small_run(), 500).digest());
  team.outcome = GILBERT_OK;
  CHECK(leader.advance(1000).ok());
  CHECK(leader.digest() == Run(small_run(), 1500).digest());
}

TEST_CASE("counts of another run, or of the wrong stretch, are refused") {
  SimulationParams other_q = small_run();
  other_q.process.q = 0.4;
  for (const SimulationParams& params : {small_run(2), small_run(1, 1, 2), other_q, small_run()}) {
    LocalTeam team(params, 2);
    team.misplacement = params.seed == 1 && params.shards == 1 && params.process.q == 0.5 ? 1 : 0;
    Run leader(small_run());
    CHECK(leader.lead(&team.port).ok());
    CHECK(leader.advance(300) == GILBERT_OTHER_RUN);
    CHECK(leader.samples() == 100);
  }
}

TEST_CASE("a bit that flips in any word of the counts on their way is caught") {
  LocalTeam team(small_run(), 1);
  Run leader(small_run());
  CHECK(leader.lead(&team.port).ok());
  for (std::size_t word = 0; word < 400; ++word) {
    team.on_the_way = [word](Counts& counts) {
      counts.resize(std::max(counts.size(), word + 1));
      counts[word] ^= std::uint64_t{1} << (word * 7 % 64);
    };
    CHECK(leader.advance(2) == GILBERT_CORRUPTED);
  }
  CHECK(leader.digest() == Run(small_run(), 400).digest());
}

TEST_CASE("an assistant keeps nothing, and one that holds samples is refused") {
  Run assistant(small_run());
  Counts counts;
  CHECK(counts_of(assistant, 10, 9, counts) == GILBERT_BAD_SAMPLE_COUNT);
  const gilbert_sink broken{
      nullptr, [](void*, const void*, std::size_t) -> gilbert_status { return GILBERT_IO; }};
  CHECK(assistant.assist(100, 200, broken) == GILBERT_IO);
  CHECK(assistant.advance(50).ok());
  CHECK(assistant.digest() == Run(small_run(), 50).digest());
  CHECK(counts_of(assistant, 0, 10, counts) == GILBERT_WOULD_LOSE_SAMPLES);
  CHECK(counts.empty());
}

}  // namespace
}  // namespace gilbert::test
