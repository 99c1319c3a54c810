// What passes between the ranks. Every rank makes each of these calls together. Values go as MPI's
// typed numbers, since the ranks may be different kinds of machine.
#pragma once

#include <cstdint>
#include <vector>

#include "mpi/ranks.hpp"

namespace gilbert::mpi {

inline constexpr int kLeaderRank = 0;

std::size_t rank_count();
bool is_leader();

struct Order {
  enum Kind : std::uint64_t { kEnlist, kDraw, kDismiss };

  std::uint64_t kind;
  std::uint64_t first;  // the stretch to draw
  std::uint64_t end;
};

// The leader passes an order for each rank, and the others none. Each gets its own.
Order scatter_orders(const std::vector<Order>& orders);

// After kEnlist, these two. The gathering calls give the leader a value from each rank.
void broadcast_params(SimulationParams& params);
std::vector<Recruit> gather_recruits(Status status);

// How a rank's stretch went.
struct Receipt {
  std::int64_t nanoseconds;
  std::int64_t status;
  std::int64_t wants_to_stop;
  std::int64_t was_corrupted;
};

// After kDraw, these two. The second leaves the sum of all ranks' counts with the leader.
std::vector<Receipt> gather_receipts(const Receipt& own);
void sum_counts(std::vector<std::uint64_t>& counts);

// For a receipt. `start` is an earlier value of MPI_Wtime().
std::int64_t nanoseconds_since(double start);

}  // namespace gilbert::mpi
