// A record's body as a stream of bits, read and written a page at a time.
// Each byte fills from its lowest bit, and each number goes lowest bit first.
#pragma once

#include <cstdint>

#include "run/checkpoint/layout.hpp"

namespace gilbert::run {

class RingWriter;

// The first failure sticks, and later calls write nothing.
class BitWriter {
 public:
  // Only counts and checksums the bytes.
  BitWriter() = default;
  // Writes the record's header too. `ring` is null in the layout of two slots.
  BitWriter(const Record& record, RingWriter* ring);

  void put(std::uint64_t value, unsigned bits);
  // Fills the last byte with zeros, and the last page with 0xFF.
  Status finish();

  // Of the body, once it is finished.
  std::uint32_t size() const { return size_; }
  std::uint32_t checksum() const { return checksum_; }

 private:
  void end_byte();
  void flush();

  const Record* record_ = nullptr;
  RingWriter* ring_ = nullptr;
  Status status_;
  std::uint32_t size_ = 0;
  std::uint32_t checksum_ = 0;
  std::uint32_t flushed_ = 0;  // bytes that have left the buffer
  std::uint32_t waiting_ = 0;  // whole bytes in the buffer
  unsigned bits_in_byte_ = 0;
  std::uint8_t byte_ = 0;
  Page buffer_;
};

// The first failure sticks, and later calls give 0.
class BitReader {
 public:
  explicit BitReader(const Record& record) : record_(record), page_offset_(record.start) {}

  std::uint64_t get(unsigned bits);
  std::uint32_t get32() { return static_cast<std::uint32_t>(get(32)); }
  // Fails with GILBERT_DAMAGED unless the condition holds.
  void expect(bool condition);
  // Fails unless the body ends here, and has the checksum that its header names.
  Status finish();

  bool ok() const { return status_.ok(); }
  Status status() const { return status_; }
  // In a ring, the offset of the page that was read last.
  std::uint32_t page_offset() const { return page_offset_; }

 private:
  void next_byte();
  Status load_slot_page();
  Status load_ring_page();

  const Record& record_;
  Status status_;
  std::uint32_t checksum_ = 0;
  std::uint32_t position_ = 0;  // bytes of the body that have been taken
  std::uint32_t page_offset_;
  std::uint32_t index_ = kPage;  // of the next byte in the page
  unsigned bits_left_ = 0;
  std::uint8_t byte_ = 0;
  Page page_;
};

}  // namespace gilbert::run
