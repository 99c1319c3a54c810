#include "mpi/protocol.hpp"

#include <mpi.h>

#include <algorithm>
#include <array>

#include "gilbert/posix.h"

namespace gilbert::mpi {
namespace {

template <class Record>
constexpr int kWordsIn = static_cast<int>(sizeof(Record) / sizeof(std::int64_t));

template <class Value>
void broadcast(Value& value, MPI_Datatype type) {
  MPI_Bcast(&value, 1, type, kLeaderRank, MPI_COMM_WORLD);
}

// The record consists of int64_t.
template <class Record>
std::vector<Record> gather(const Record& own) {
  std::vector<Record> all(is_leader() ? rank_count() : 0);
  MPI_Gather(&own, kWordsIn<Record>, MPI_INT64_T, all.data(), kWordsIn<Record>, MPI_INT64_T,
             kLeaderRank, MPI_COMM_WORLD);
  return all;
}

}  // namespace

std::size_t rank_count() {
  int ranks = 0;
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  return static_cast<std::size_t>(ranks);
}

bool is_leader() {
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  return rank == kLeaderRank;
}

bool start(int& argc, char**& argv) {
  int provided = 0;  // the other threads never call MPI, which every level tolerates
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  return is_leader();
}

void finish() {
  if (is_leader()) scatter_orders(std::vector(rank_count(), Order{Order::kDismiss, 0, 0}));
  MPI_Finalize();
}

Order scatter_orders(const std::vector<Order>& orders) {
  GILBERT_ASSERT(orders.size() == (is_leader() ? rank_count() : 0));
  Order own{};
  MPI_Scatter(orders.data(), kWordsIn<Order>, MPI_UINT64_T, &own, kWordsIn<Order>, MPI_UINT64_T,
              kLeaderRank, MPI_COMM_WORLD);
  return own;
}

void broadcast_params(SimulationParams& params) {
  broadcast(params.model, MPI_INT32_T);
  broadcast(params.process.q, MPI_DOUBLE);
  broadcast(params.process.intensity, MPI_DOUBLE);
  broadcast(params.process.ray, MPI_INT32_T);
  broadcast(params.seed, MPI_UINT64_T);
  broadcast(params.max_seeds, MPI_UINT32_T);
  broadcast(params.kernel, MPI_INT32_T);
  broadcast(params.workers, MPI_UINT32_T);
  broadcast(params.shard, MPI_UINT32_T);
  broadcast(params.shards, MPI_UINT32_T);
}

std::vector<Recruit> gather_recruits(Status status) {
  const std::array<std::int64_t, 2> own = {status.code(), gilbert_posix_cores()};
  std::vector<Recruit> recruits;
  for (const auto& [code, cores] : gather(own)) {
    recruits.push_back(
        {Status(static_cast<gilbert_status>(code)), static_cast<std::uint32_t>(cores)});
  }
  return recruits;
}

std::vector<Receipt> gather_receipts(const Receipt& own) { return gather(own); }

void sum_counts(std::vector<std::uint64_t>& counts) {
  auto size = static_cast<int>(counts.size());  // a little over 2^28 at the most
  MPI_Allreduce(MPI_IN_PLACE, &size, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD);
  counts.resize(static_cast<std::size_t>(size));
  const bool leads = is_leader();
  MPI_Reduce(leads ? MPI_IN_PLACE : counts.data(), leads ? counts.data() : nullptr, size,
             MPI_UINT64_T, MPI_SUM, kLeaderRank, MPI_COMM_WORLD);
}

std::int64_t nanoseconds_since(double start) {
  return static_cast<std::int64_t>(1e9 * std::max(MPI_Wtime() - start, 0.0));
}

}  // namespace gilbert::mpi
