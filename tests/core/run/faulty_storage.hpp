// A storage in memory that can lose power, wear out, fail and lie. It checks the port's contract.
#pragma once

#include <cstdint>
#include <vector>

#include "gilbert/c/ports.h"

namespace gilbert::test {

using Bytes = std::vector<std::uint8_t>;

class FaultyStorage {
 public:
  // Flash starts at 0xFF, must be erased, and can only clear bits. With ECC, a page whose write or
  // erase was torn cannot be read until it is erased. A disk starts at 0.
  enum class Kind { flash, ecc_flash, disk };
  // What becomes of a write or erase that was not synced when the power went. `zeros` is for an
  // erase, and loses a write. `noise` fills what was being changed, and `block_noise` its block.
  enum class Fate { lost, whole, first_bytes, last_bytes, some_bits, zeros, noise, block_noise };
  // What is wrong with a block. A flaw of writing spares the block's first `sound_pages`.
  enum class Flaw {
    none,
    erase_fails,
    erase_is_ignored,
    write_fails,
    write_fails_but_works,
    write_is_ignored,
    write_loses_a_bit,
    read_fails
  };
  struct Block {
    Flaw flaw = Flaw::none;
    std::size_t sound_pages = 0;
    int erases = 0;
    std::size_t next_page = 0;  // the only one that may be written, on flash
  };

  FaultyStorage(Kind kind, std::uint32_t block_size, std::size_t block_count);
  // A disk that holds these bytes.
  explicit FaultyStorage(const Bytes& contents, std::uint32_t block_size = 256);

  gilbert_storage port();
  // Puts these bytes at the start, as a programmer would.
  void load(const Bytes& contents);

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
  std::vector<Block> blocks;
  int endurance = kNever;  // a block that is erased more often than this gets `flaw_of_wear`
  Flaw flaw_of_wear = Flaw::erase_fails;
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
  gilbert_status erase(std::uint64_t offset);
  gilbert_status write(std::uint64_t offset, Bytes data);
  gilbert_status make(const Change& change);
  gilbert_status sync();
  bool accepts(std::uint64_t offset, std::size_t size);
  void apply(const Change& change, Fate fate, std::uint64_t seed, Bytes& target) const;
  void set_torn(const Change& change, bool torn);

  Kind kind_;
  std::uint32_t block_size_;
  Bytes durable_;
  std::vector<bool> torn_pages_;
  std::vector<Change> pending_;
  int calls_left_ = kNever;
};

}  // namespace gilbert::test
