// The other ranks' side of the team.
#include <mpi.h>

#include <cstdlib>
#include <cstring>

#include "gilbert/posix.h"
#include "mpi/protocol.hpp"

namespace gilbert::mpi {
namespace {

class Assistant {
 public:
  Assistant() = default;
  Assistant(const Assistant&) = delete;
  Assistant& operator=(const Assistant&) = delete;
  ~Assistant() { release(); }

  Status enlist() {
    release();
    broadcast_params(params_);
    const Result<std::size_t> bytes = Simulation::bytes(params_);
    if (!bytes.ok()) return bytes.status();
    bytes_ = *bytes;
    memory_ = std::malloc(bytes_);
    const Status status = create();
    return status.ok() ? Status(gilbert_posix_pool_start(params_.workers, &pool_)) : status;
  }

  void draw(const Order& order, bool (*wants_to_stop)()) {
    const double start = MPI_Wtime();
    Status status = count(order);
    const bool was_corrupted = status == GILBERT_CORRUPTED;
    if (was_corrupted && create().ok()) status = count(order);
    gather_receipts(
        {nanoseconds_since(start), status.code(), wants_to_stop() ? 1 : 0, was_corrupted ? 1 : 0});
    sum_counts(counts_);
  }

 private:
  Status create() {
    Arena arena(memory_, bytes_);
    const Result<Simulation> created = Simulation::create(params_, arena);
    if (created.ok()) simulation_ = *created;
    return created.status();
  }

  Status count(const Order& order) {
    const auto append = [](void* counts, const void* word, std::size_t size) -> gilbert_status {
      constexpr std::size_t kWord = sizeof(std::uint64_t);
      GILBERT_ASSERT(size == kWord);
      std::memcpy(&static_cast<std::vector<std::uint64_t>*>(counts)->emplace_back(), word, kWord);
      return GILBERT_OK;
    };
    counts_.clear();
    return simulation_.assist(order.first, order.end, {&counts_, append}, &pool_);
  }

  void release() {
    gilbert_posix_pool_stop(&pool_);
    std::free(memory_);
    memory_ = nullptr;
  }

  SimulationParams params_;
  std::size_t bytes_ = 0;
  void* memory_ = nullptr;
  Simulation simulation_;
  gilbert_executor pool_{};
  std::vector<std::uint64_t> counts_;
};

}  // namespace

void assist(bool (*wants_to_stop)()) {
  Assistant assistant;
  for (Order order = scatter_orders({}); order.kind != Order::kDismiss;
       order = scatter_orders({})) {
    if (order.kind == Order::kEnlist) {
      gather_recruits(assistant.enlist());
    } else {
      assistant.draw(order, wants_to_stop);
    }
  }
}

}  // namespace gilbert::mpi
