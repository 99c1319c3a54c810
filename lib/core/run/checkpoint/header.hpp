// The header that begins every saved generation, and calls on the storage port.
// docs/checkpoints.md gives the format byte by byte. Every later release must go on reading it.
#pragma once

#include <cstdint>

#include "gilbert/c/ports.h"
#include "gilbert/status.hpp"

namespace gilbert::run {

inline constexpr std::uint32_t kPage = GILBERT_STORAGE_PAGE;
inline constexpr std::uint32_t kLargestBlock = std::uint32_t{1} << 24U;
inline constexpr std::uint32_t kHeaderSize = 36;
inline constexpr std::uint16_t kFormatVersion = 2;

constexpr bool is_block_size(std::uint32_t size) {
  return size >= kPage && size <= kLargestBlock && (size & (size - 1)) == 0;
}

// Its frame is the same in every version of the format, so a newer one is never taken for damage.
struct Header {
  std::uint16_t version = 0;
  std::uint16_t ring_blocks = 0;  // 0 in the layout of two slots
  std::uint32_t block_size = 0;
  std::uint64_t sequence = 0;
  std::uint32_t body_size = 0;
  std::uint32_t body_checksum = 0;

  bool in_ring() const { return ring_blocks != 0; }
};

// Each of these takes kHeaderSize bytes.
void encode_header(const Header& header, std::uint8_t* bytes);
// Fails with GILBERT_NOT_A_CHECKPOINT, GILBERT_DAMAGED or GILBERT_NEWER_FORMAT.
Status decode_header(const std::uint8_t* bytes, Header& header);
// Whether the bytes could be on their way from `blank` to the header of a storage's first save.
bool could_become_first_header(const std::uint8_t* bytes, std::uint8_t blank);

// Little-endian, at any alignment.
std::uint32_t load32(const std::uint8_t* bytes);
void store32(std::uint32_t value, std::uint8_t* bytes);

// The CRC-32 of zlib and Ethernet. `so_far` is that of any bytes that came before.
std::uint32_t crc32(const std::uint8_t* bytes, std::uint32_t size, std::uint32_t so_far = 0);

// Far smaller than a board's memcmp.
bool same_bytes(const std::uint8_t* a, const std::uint8_t* b, std::uint32_t size);

// Flash drivers copy whole words, so what they are handed is aligned.
struct alignas(std::uint64_t) Page {
  // Whether its first `size` bytes are all 0xFF or all 0, as an untouched storage is.
  bool starts_blank(std::uint32_t size) const;

  std::uint8_t bytes[kPage] = {};
};

Status read_page(const gilbert_storage& storage, std::uint64_t offset, Page& page);
Status write_page(const gilbert_storage& storage, std::uint64_t offset, const Page& page);
Status sync_storage(const gilbert_storage& storage);

}  // namespace gilbert::run
