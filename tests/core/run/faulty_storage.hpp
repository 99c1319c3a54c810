// A storage in memory that can lose power, fail and lie, and that checks the port's contract.
#pragma once

#include <cstdint>
#include <vector>

#include "gilbert/c/ports.h"

namespace gilbert::test {

using Bytes = std::vector<std::uint8_t>;

class FaultyStorage {
 public:
  // Flash starts at 0xFF, must be erased, and can only clear bits. A disk starts at 0.
  enum class Kind { flash, disk };
  // What becomes of a write or erase that was not synced when the power went.
  enum class Fate { lost, whole, first_bytes, last_bytes, some_bits, noise };

  FaultyStorage(Kind kind, std::uint32_t block_size, std::size_t blocks);
  // A disk that holds these bytes.
  explicit FaultyStorage(const Bytes& contents, std::uint32_t block_size = 256);

  gilbert_storage port();

  // Lets this many erases, writes and syncs succeed. Later ones fail, though the first is begun.
  void fail_after(int calls) { calls_left_ = calls; }
  void repair() { calls_left_ = kNever; }
  bool has_failed() const { return calls_left_ < 0; }

  std::size_t unsynced() const { return pending_.size(); }
  // Each unsynced call meets its fate, in an order that the seed shuffles. Then the storage works.
  void cut_power(const std::vector<Fate>& fates, std::uint64_t seed);
  // As Linux does after a failed fsync: the bytes still read back, but no sync will write them.
  void forget_unsynced() { pending_.clear(); }

  Bytes bytes;  // as reads see them
  int broken_rules = 0;
  std::size_t bytes_written = 0;
  bool drops_writes = false;
  int reads_left = kNever;

 private:
  static constexpr int kNever = INT32_MAX;

  struct Change {
    std::size_t offset;
    Bytes data;
    bool is_erase;
  };

  gilbert_status read(std::uint64_t offset, void* data, std::size_t size);
  gilbert_status make(const Change& change);
  gilbert_status sync();
  void apply(const Change& change, Fate fate, std::uint64_t seed, Bytes& target) const;

  Kind kind_;
  std::uint32_t block_size_;
  Bytes durable_;
  std::vector<Change> pending_;
  int calls_left_ = kNever;
};

}  // namespace gilbert::test
