#include "run/slot.hpp"

namespace gilbert::run {

std::uint64_t Slot::offset_of(std::uint32_t position) const {
  const std::uint32_t within = position & (block_size - 1);
  return 2 * std::uint64_t{position - within} + (index * block_size + within);
}

bool Slot::holds(std::uint32_t size) const {
  return offset_of((size - 1) | (kPage - 1)) < storage->size;
}

// Bit by bit: a checkpoint is too small to repay a table's flash.
void Checksum::add(std::uint8_t byte) {
  state_ ^= byte;
  for (int bit = 0; bit < 8; ++bit) state_ = (state_ >> 1U) ^ (0xedb88320U & (0U - (state_ & 1U)));
}

void SlotWriter::put(std::uint8_t byte) {
  checksum_.add(byte);
  page_[position_++ % kPage] = byte;
  if (position_ % kPage != 0 || slot_.storage == nullptr) return;

  const gilbert_storage& storage = *slot_.storage;
  const std::uint64_t offset = slot_.offset_of(position_ - kPage);
  if (status_.ok() && storage.erase != nullptr && (offset & (storage.block_size - 1)) == 0) {
    status_ = Status(storage.erase(storage.context, offset));
  }
  if (status_.ok()) status_ = Status(storage.write(storage.context, offset, page_, kPage));
}

void SlotWriter::put32(std::uint32_t value) {
  for (unsigned shift = 0; shift < 32; shift += 8) put(static_cast<std::uint8_t>(value >> shift));
}

void SlotWriter::put64(std::uint64_t value) {
  put32(static_cast<std::uint32_t>(value));
  put32(static_cast<std::uint32_t>(value >> 32U));
}

void SlotWriter::put_varint(std::uint64_t value) {
  for (; value >= 0x80; value >>= 7U) put(static_cast<std::uint8_t>(value | 0x80U));
  put(static_cast<std::uint8_t>(value));
}

Status SlotWriter::finish() {
  while (position_ % kPage != 0) put(0xff);
  return status_;
}

SlotReader::SlotReader(const Slot& slot, std::uint32_t first, std::uint32_t end)
    : slot_(slot), position_(first), end_(end) {
  expect(first < end && slot.holds(end));
  load_chunk();
}

void SlotReader::load_chunk() {
  if (!has_more()) return;
  const std::uint64_t offset = slot_.offset_of(position_ - position_ % kChunk);
  status_ = Status(slot_.storage->read(slot_.storage->context, offset, chunk_, kChunk));
}

void SlotReader::expect(bool condition) {
  if (status_.ok() && !condition) status_ = GILBERT_DAMAGED;
}

std::uint8_t SlotReader::get() {
  expect(position_ < end_);
  if (!status_.ok()) return 0;
  const std::uint8_t byte = chunk_[position_++ % kChunk];
  checksum_.add(byte);
  if (position_ % kChunk == 0) load_chunk();
  return byte;
}

std::uint32_t SlotReader::get32() {
  std::uint32_t value = 0;
  for (unsigned shift = 0; shift < 32; shift += 8) value |= std::uint32_t{get()} << shift;
  return value;
}

std::uint64_t SlotReader::get64() {
  const std::uint64_t low = get32();
  return low | std::uint64_t{get32()} << 32U;
}

std::uint64_t SlotReader::get_varint() {
  std::uint64_t value = 0;
  for (unsigned shift = 0; shift < 64; shift += 7) {
    const std::uint8_t byte = get();
    expect(shift < 63 || byte <= 1);
    value |= std::uint64_t{byte & 0x7fU} << shift;
    if (byte < 0x80) return value;
  }
  expect(false);
  return 0;
}

}  // namespace gilbert::run
