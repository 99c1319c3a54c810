// One generation's bytes on a storage, read and written through small buffers.
#pragma once

#include <cstdint>

#include "gilbert/c/ports.h"
#include "gilbert/status.hpp"

namespace gilbert::run {

inline constexpr std::uint32_t kPage = GILBERT_STORAGE_PAGE;

// Slot 0 has the even blocks and slot 1 the odd ones, so either can grow without moving the other.
struct Slot {
  const gilbert_storage* storage = nullptr;
  std::uint32_t block_size = 0;
  std::uint32_t index = 0;

  std::uint64_t offset_of(std::uint32_t position) const;
  // Whether the storage has all the pages of the slot's first `size` bytes.
  bool holds(std::uint32_t size) const;
};

// The CRC-32 of zlib and Ethernet.
class Checksum {
 public:
  void add(std::uint8_t byte);
  std::uint32_t value() const { return ~state_; }

 private:
  std::uint32_t state_ = UINT32_MAX;
};

// Integers are little-endian. A varint has seven bits a byte, the top bit set in all but the last.
// The first failure sticks, and later calls do nothing.
class SlotWriter {
 public:
  // A slot without a storage only counts and checksums the bytes.
  explicit SlotWriter(const Slot& slot) : slot_(slot) {}

  void put32(std::uint32_t value);
  void put64(std::uint64_t value);
  void put_varint(std::uint64_t value);
  // Fills the last page with 0xFF.
  Status finish();

  std::uint32_t position() const { return position_; }
  std::uint32_t checksum() const { return checksum_.value(); }

 private:
  void put(std::uint8_t byte);

  Slot slot_;
  Status status_;
  Checksum checksum_;
  std::uint32_t position_ = 0;
  alignas(std::uint64_t) std::uint8_t page_[kPage] = {};  // flash drivers copy whole words
};

// Reads the slot's bytes [first, end). The first failure sticks, and later calls give 0.
class SlotReader {
 public:
  SlotReader(const Slot& slot, std::uint32_t first, std::uint32_t end);

  std::uint8_t get();
  std::uint32_t get32();
  std::uint64_t get64();
  std::uint64_t get_varint();
  // Fails with GILBERT_DAMAGED unless the condition holds.
  void expect(bool condition);

  bool has_more() const { return status_.ok() && position_ < end_; }
  Status status() const { return status_; }
  std::uint32_t checksum() const { return checksum_.value(); }

 private:
  static constexpr std::uint32_t kChunk = 64;  // several readers may be on the stack at once

  void load_chunk();

  Slot slot_;
  Status status_;
  Checksum checksum_;
  std::uint32_t position_;
  std::uint32_t end_;
  alignas(std::uint64_t) std::uint8_t chunk_[kChunk] = {};
};

}  // namespace gilbert::run
