#include "run/checkpoint/header.hpp"

#include <cstring>

namespace gilbert::run {
namespace {

constexpr std::uint32_t kMagicSize = 8;
constexpr std::uint32_t kVersionAt = 8;
constexpr std::uint32_t kBlockSizeAt = 12;
constexpr std::uint32_t kSequenceAt = 16;
constexpr std::uint32_t kBodySizeAt = 24;
constexpr std::uint32_t kBodyChecksumAt = 28;
constexpr std::uint32_t kHeaderChecksumAt = 32;

constexpr std::uint8_t kMagic[kMagicSize] = {0x89, 'G', 'I', 'L', 'B', 'E', 'R', 'T'};

// Four bits at a time: a table for eight would take a kilobyte of flash.
struct CrcTable {
  constexpr CrcTable() {
    for (std::uint32_t i = 0; i < 16; ++i) {
      std::uint32_t crc = i;
      for (int bit = 0; bit < 4; ++bit) crc = (crc >> 1U) ^ ((crc & 1U) != 0 ? 0xedb88320U : 0);
      entries[i] = crc;
    }
  }
  std::uint32_t entries[16] = {};
};
constexpr CrcTable kCrcTable;

}  // namespace

std::uint32_t load32(const std::uint8_t* bytes) {
  return bytes[0] | std::uint32_t{bytes[1]} << 8U | std::uint32_t{bytes[2]} << 16U |
         std::uint32_t{bytes[3]} << 24U;
}

void store32(std::uint32_t value, std::uint8_t* bytes) {
  for (unsigned i = 0; i < 4; ++i) bytes[i] = static_cast<std::uint8_t>(value >> (8 * i));
}

std::uint32_t crc32(const std::uint8_t* bytes, std::uint32_t size, std::uint32_t so_far) {
  std::uint32_t crc = ~so_far;
  for (std::uint32_t i = 0; i < size; ++i) {
    crc ^= bytes[i];
    crc = (crc >> 4U) ^ kCrcTable.entries[crc % 16];
    crc = (crc >> 4U) ^ kCrcTable.entries[crc % 16];
  }
  return ~crc;
}

void encode_header(const Header& header, std::uint8_t* bytes) {
  for (std::uint32_t i = 0; i < kMagicSize; ++i) bytes[i] = kMagic[i];
  store32(header.version | std::uint32_t{header.ring_blocks} << 16U, bytes + kVersionAt);
  store32(header.block_size, bytes + kBlockSizeAt);
  store32(static_cast<std::uint32_t>(header.sequence), bytes + kSequenceAt);
  store32(static_cast<std::uint32_t>(header.sequence >> 32U), bytes + kSequenceAt + 4);
  store32(header.body_size, bytes + kBodySizeAt);
  store32(header.body_checksum, bytes + kBodyChecksumAt);
  store32(crc32(bytes, kHeaderChecksumAt), bytes + kHeaderChecksumAt);
}

Status decode_header(const std::uint8_t* bytes, Header& header) {
  // Half of the signature is enough to tell a damaged checkpoint from other data.
  std::uint32_t matches = 0;
  for (std::uint32_t i = 0; i < kMagicSize; ++i) matches += bytes[i] == kMagic[i] ? 1 : 0;
  if (matches < kMagicSize / 2) return GILBERT_NOT_A_CHECKPOINT;
  if (matches < kMagicSize ||
      load32(bytes + kHeaderChecksumAt) != crc32(bytes, kHeaderChecksumAt)) {
    return GILBERT_DAMAGED;
  }

  const std::uint32_t version_and_ring = load32(bytes + kVersionAt);
  header = {static_cast<std::uint16_t>(version_and_ring),
            static_cast<std::uint16_t>(version_and_ring >> 16U),
            load32(bytes + kBlockSizeAt),
            load32(bytes + kSequenceAt) | std::uint64_t{load32(bytes + kSequenceAt + 4)} << 32U,
            load32(bytes + kBodySizeAt),
            load32(bytes + kBodyChecksumAt)};
  if (header.version != kFormatVersion && version_and_ring > 1) return GILBERT_NEWER_FORMAT;
  const bool possible = header.version != 0 && is_block_size(header.block_size) &&
                        header.sequence > 0 && header.sequence <= INT64_MAX;
  return possible ? GILBERT_OK : GILBERT_DAMAGED;
}

// Only the signature and the sequence number are the same on every storage and in every format.
bool could_become_first_header(const std::uint8_t* bytes, std::uint8_t blank) {
  const auto is_between = [blank](std::uint8_t byte, std::uint8_t goal) {
    return ((byte ^ blank) & ~(goal ^ blank)) == 0;
  };
  for (std::uint32_t i = 0; i < kMagicSize; ++i) {
    const std::uint8_t of_sequence_one = i == 0 ? 1 : 0;
    if (!is_between(bytes[i], kMagic[i]) || !is_between(bytes[kSequenceAt + i], of_sequence_one)) {
      return false;
    }
  }
  return true;
}

bool same_bytes(const std::uint8_t* a, const std::uint8_t* b, std::uint32_t size) {
  for (std::uint32_t i = 0; i < size; ++i) {
    if (a[i] != b[i]) return false;
  }
  return true;
}

bool Page::starts_blank(std::uint32_t size) const {
  return same_bytes(bytes, bytes + 1, size - 1) && (bytes[0] == 0 || bytes[0] == 0xff);
}

Status read_page(const gilbert_storage& storage, std::uint64_t offset, Page& page) {
  if (offset + kPage > storage.size) return GILBERT_DAMAGED;  // a copy that was cut short
  return Status(storage.read(storage.context, offset, page.bytes, kPage));
}

Status write_page(const gilbert_storage& storage, std::uint64_t offset, const Page& page) {
  GILBERT_ASSERT(offset % kPage == 0 && offset + kPage <= storage.size);
  return Status(storage.write(storage.context, offset, page.bytes, kPage));
}

Status sync_storage(const gilbert_storage& storage) {
  return storage.sync != nullptr ? Status(storage.sync(storage.context)) : GILBERT_OK;
}

}  // namespace gilbert::run
