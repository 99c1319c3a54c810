// Where the bytes of a record lie. There are two layouts.
//
// Two *slots* suit a storage that can be overwritten. Slot 0 has the even blocks and slot 1 the odd
// ones, so either can grow without moving the other.
//
// A *ring* suits flash. A record starts at any page and goes on in whatever blocks are free and
// sound. Each page has a label that says whose bytes it holds, so that a reader can find them.
#pragma once

#include <cstdint>

#include "run/checkpoint/header.hpp"

namespace gilbert::run {

// One generation's header and body, whole or not.
struct Record {
  const gilbert_storage* storage = nullptr;
  Header header;
  std::uint32_t start = 0;  // the offset of its first page
};

// The offset of a slot's byte `position`, counted from the start of its header.
constexpr std::uint64_t slot_offset(const Record& record, std::uint32_t position) {
  const std::uint32_t within = position & (record.header.block_size - 1);
  return 2 * std::uint64_t{position - within} + (record.start + within);
}

namespace ring {

// Keeps offsets within 32 bits, and bounds the search for a page.
inline constexpr std::uint32_t kLargestSize = std::uint32_t{1} << 28U;

// The first page of a record, and of each block, is *headed*: before its label come the header and
// the record's start.
inline constexpr std::uint32_t kStartAt = kHeaderSize;
inline constexpr std::uint32_t kHeadSize = kStartAt + 4;

// The label. The body's bytes follow it.
inline constexpr std::uint32_t kSequenceAt = 0;  // the low half of the sequence number
inline constexpr std::uint32_t kPositionAt = 4;  // where in the body this page's bytes belong
inline constexpr std::uint32_t kSealAt = 8;
inline constexpr std::uint32_t kLabelSize = 12;

// The ring's bytes, as far as the storage has them.
std::uint32_t size_of(const Record& record);

constexpr std::uint32_t block_of(const Record& record, std::uint32_t offset) {
  return offset & ~(record.header.block_size - 1);
}

constexpr std::uint32_t label_at(const Record& record, std::uint32_t offset) {
  return offset == record.start || offset == block_of(record, offset) ? kHeadSize : 0;
}

// A checksum of the page that also ties it to its record and its place. Sets the page's seal to 0.
std::uint32_t seal_of(const Record& record, std::uint32_t offset, Page& page);

}  // namespace ring
}  // namespace gilbert::run
