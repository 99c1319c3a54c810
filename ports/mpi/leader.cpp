// Rank 0's side of the team.
#include <mpi.h>

#include <utility>

#include "mpi/protocol.hpp"

namespace gilbert::mpi {

Leader::Leader(std::function<void(const News&)> listener)
    : listener_(std::move(listener)),
      ranks_(rank_count()),
      workload_(ranks_),
      team_{this,
            [](void* context, std::uint64_t first, std::uint64_t end) {
              return static_cast<Leader*>(context)->deal(first, end);
            },
            [](void* context, const std::uint64_t** counts, std::size_t* size) {
              Leader& leader = *static_cast<Leader*>(context);
              const Status status = leader.collect();
              *counts = leader.counts_.data();
              *size = leader.counts_.size();
              return status.code();
            }} {}

std::vector<Recruit> Leader::enlist(SimulationParams params) const {
  scatter_orders(std::vector(ranks_, Order{Order::kEnlist, 0, 0}));
  broadcast_params(params);
  return gather_recruits(GILBERT_OK);
}

std::uint64_t Leader::deal(std::uint64_t first, std::uint64_t end) {
  cuts_ = workload_.cut(first, end);
  std::vector<Order> orders;
  orders.reserve(ranks_);
  for (std::size_t rank = 0; rank < ranks_; ++rank) {
    orders.push_back({Order::kDraw, cuts_[2 * rank], cuts_[2 * rank + 1]});
  }
  const Order own = scatter_orders(orders);
  deal_time_ = MPI_Wtime();
  return own.end;
}

Status Leader::collect() {
  const std::vector<Receipt> receipts =
      gather_receipts({nanoseconds_since(deal_time_), GILBERT_OK, 0, 0});
  counts_.clear();  // the leader's own samples are in its tally already
  sum_counts(counts_);

  Status status;
  for (std::size_t rank = 0; rank < ranks_; ++rank) {
    const Receipt& receipt = receipts[rank];
    workload_.record(rank, cuts_[2 * rank + 1] - cuts_[2 * rank],
                     1e-9 * static_cast<double>(receipt.nanoseconds));
    listener_({rank, receipt.wants_to_stop != 0, receipt.was_corrupted != 0});
    if (status.ok()) status = Status(static_cast<gilbert_status>(receipt.status));
  }
  return status;
}

}  // namespace gilbert::mpi
