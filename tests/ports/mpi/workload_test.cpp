// How gilbert-mpi shares samples among ranks of different speeds.
#include "mpi/workload.hpp"

#include <doctest/doctest.h>

namespace gilbert::mpi {
namespace {

// Plays rounds on ranks of these speeds. Gives the last round's time over the least possible.
double slowdown_after(int rounds, Workload& workload, const std::vector<double>& speeds) {
  constexpr std::uint64_t kSamples = 1'000'000;
  double longest = 0, total_speed = 0;
  while (rounds-- > 0) {
    const std::vector<std::uint64_t> cuts = workload.cut(0, kSamples);
    longest = total_speed = 0;
    for (std::size_t rank = 0; rank < speeds.size(); ++rank) {
      const std::uint64_t samples = cuts[2 * rank + 1] - cuts[2 * rank];
      const double seconds = static_cast<double>(samples) / speeds[rank];
      workload.record(rank, samples, seconds);
      longest = std::max(longest, seconds);
      total_speed += speeds[rank];
    }
  }
  return longest * total_speed / kSamples;
}

TEST_CASE("ranks of different speeds finish together, also after their speeds change") {
  Workload workload(3);
  CHECK(slowdown_after(1, workload, {1, 10, 200}) > 50);
  CHECK(slowdown_after(1, workload, {1, 10, 200}) < 1.001);
  CHECK(slowdown_after(40, workload, {200, 1, 10}) < 1.01);
  slowdown_after(10, workload, {1e-9, 1, 1});
  CHECK(slowdown_after(120, workload, {1, 1, 1}) < 1.01);
}

TEST_CASE("the ranks' ranges make up the round exactly, however short or far along it is") {
  Workload workload(5);
  workload.record(1, 1000, 1e-3);
  workload.record(3, 7, 0);
  for (const std::uint64_t first : {0ULL, 999'999'999'999'999'001ULL}) {
    for (const std::uint64_t samples : {0ULL, 1ULL, 3ULL, (1ULL << 40U) - 1}) {
      const std::vector<std::uint64_t> cuts = workload.cut(first, first + samples);
      CHECK((cuts.size() == 10 && cuts.front() == first && cuts.back() == first + samples));
      CHECK(std::is_sorted(cuts.begin(), cuts.end()));
      for (std::size_t i = 1; i + 1 < cuts.size(); i += 2) CHECK(cuts[i] == cuts[i + 1]);
    }
  }
}

}  // namespace
}  // namespace gilbert::mpi
