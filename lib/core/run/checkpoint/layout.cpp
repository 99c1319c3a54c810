#include "run/checkpoint/layout.hpp"

#include <algorithm>

namespace gilbert::run::ring {

std::uint32_t size_of(const Record& record) {
  const std::uint64_t named = std::uint64_t{record.header.ring_blocks} * record.header.block_size;
  const std::uint64_t size = std::min(named, record.storage->size);
  return size < kLargestSize ? static_cast<std::uint32_t>(size) / kPage * kPage : kLargestSize;
}

std::uint32_t seal_of(const Record& record, std::uint32_t offset, Page& page) {
  std::uint8_t owner[12];
  store32(record.header.body_checksum, owner);
  store32(record.start, owner + 4);
  store32(offset, owner + 8);
  store32(0, page.bytes + label_at(record, offset) + kSealAt);
  return crc32(page.bytes, kPage, crc32(owner, sizeof owner));
}

}  // namespace gilbert::run::ring
