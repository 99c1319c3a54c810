#include "mpi/ranks.hpp"

#include <mpi.h>

#include <csignal>

#include "cli/runs/simulation_runner.hpp"
#include "posix/signals.hpp"
#include "run/run.hpp"

namespace gilbert::mpi {
namespace {

constexpr int kLeader = 0;
constexpr std::uint64_t kDismissed = UINT64_MAX;

template <class Value>
void share(Value& value, MPI_Datatype type) {
  MPI_Bcast(&value, 1, type, kLeader, MPI_COMM_WORLD);
}

// Field by field, since the ranks may be different kinds of machine. A stream version of 0 says
// that there is nothing to simulate.
void share_run(std::uint32_t& stream, SimulationParams& params) {
  share(stream, MPI_UINT32_T);
  share(params.model, MPI_INT32_T);
  share(params.process.q, MPI_DOUBLE);
  share(params.process.intensity, MPI_DOUBLE);
  share(params.process.ray, MPI_INT32_T);
  share(params.seed, MPI_UINT64_T);
  share(params.max_seeds, MPI_UINT32_T);
  share(params.kernel, MPI_INT32_T);
  share(params.workers, MPI_UINT32_T);
  share(params.shard, MPI_UINT32_T);
  share(params.shards, MPI_UINT32_T);
}

struct Range {
  std::uint64_t first, end;
};

Range deal(const std::uint64_t* cuts) {
  std::uint64_t own[2] = {};
  MPI_Scatter(cuts, 2, MPI_UINT64_T, own, 2, MPI_UINT64_T, kLeader, MPI_COMM_WORLD);
  return {own[0], own[1]};
}

// Draws this rank's range, and gives the leader every rank's time.
void draw_timed(gilbert_simulation& run, Range range, const gilbert_executor* threads,
                double* all_seconds) {
  const double start = MPI_Wtime();
  run::draw(run, range.first, range.end, threads);
  const double seconds = std::max(MPI_Wtime() - start, 0.0);
  MPI_Gather(&seconds, 1, MPI_DOUBLE, all_seconds, 1, MPI_DOUBLE, kLeader, MPI_COMM_WORLD);
}

// Leaves the sum of all ranks' bins with the leader. Returns whether any rank was asked to stop.
bool add_up(std::vector<std::uint64_t>& bins, bool is_leader) {
  int most[2] = {static_cast<int>(bins.size()), static_cast<int>(posix::stop_requested())};
  MPI_Allreduce(MPI_IN_PLACE, most, 2, MPI_INT, MPI_MAX, MPI_COMM_WORLD);
  bins.resize(static_cast<std::size_t>(most[0]));
  MPI_Reduce(is_leader ? MPI_IN_PLACE : bins.data(), is_leader ? bins.data() : nullptr, most[0],
             MPI_UINT64_T, MPI_SUM, kLeader, MPI_COMM_WORLD);
  return most[1] != 0;
}

}  // namespace

void Leader::enlist(const SimulationParams& params, Simulation simulation) {
  std::uint32_t stream = sampling::kOpenSeeds.stream_version;
  SimulationParams shared = params;  // with the kernel still to be chosen by each rank
  shared.max_seeds = simulation.params().max_seeds;
  share_run(stream, shared);
  enlisted_ = true;
  const auto draw = [](void* leader, gilbert_simulation& run, std::uint64_t first,
                       std::uint64_t end, const gilbert_executor* threads) {
    static_cast<Leader*>(leader)->draw(run, first, end, threads);
  };
  simulation.handle()->team = {this, draw};
}

void Leader::draw(gilbert_simulation& run, std::uint64_t first, std::uint64_t end,
                  const gilbert_executor* threads) {
  const std::vector<std::uint64_t> cuts = workload_.cut(first, end);
  std::vector<double> seconds(ranks_);
  draw_timed(run, deal(cuts.data()), threads, seconds.data());
  for (std::size_t rank = 0; rank < ranks_; ++rank) {
    workload_.record(rank, cuts[2 * rank + 1] - cuts[2 * rank], seconds[rank]);
  }

  bins_.clear();  // the leader's own samples are in its tally already
  if (add_up(bins_, true) && !posix::stop_requested()) std::raise(SIGTERM);
  for (sampling::Outcome bin = 0; bin < bins_.size(); ++bin) run.tally.add(bin, bins_[bin]);
}

void Leader::dismiss() const {
  if (enlisted_) {
    deal(std::vector(2 * ranks_, kDismissed).data());
  } else {
    std::uint32_t nothing = 0;
    SimulationParams params;
    share_run(nothing, params);
  }
}

void follow() {
  posix::watch_signals();
  std::uint32_t stream = 0;
  SimulationParams params;
  share_run(stream, params);
  if (stream == 0) return;
  if (stream != sampling::kOpenSeeds.stream_version)
    cli::fail("the ranks run different releases of gilbert");

  cli::SimulationRunner runner(params, true);
  gilbert_simulation& run = *runner.simulation().handle();
  std::vector<std::uint64_t> bins;
  for (Range range = deal(nullptr); range.first != kDismissed; range = deal(nullptr)) {
    draw_timed(run, range, &runner.threads(), nullptr);
    bins.assign(run.tally.bins().begin(), run.tally.bins().end());
    run.tally.clear();
    add_up(bins, false);
  }
}

}  // namespace gilbert::mpi
