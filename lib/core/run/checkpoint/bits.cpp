#include "run/checkpoint/bits.hpp"

#include <algorithm>
#include <cstring>

#include "run/checkpoint/ring_writer.hpp"

namespace gilbert::run {

BitWriter::BitWriter(const Record& record, RingWriter* ring) : record_(&record), ring_(ring) {
  GILBERT_ASSERT(record.header.in_ring() == (ring != nullptr));
  if (ring != nullptr) return;
  encode_header(record.header, buffer_.bytes);
  waiting_ = kHeaderSize;
}

void BitWriter::put(std::uint64_t value, unsigned bits) {
  while (bits > 0) {
    const unsigned taken = std::min(bits, 8 - bits_in_byte_);
    const unsigned piece = static_cast<unsigned>(value) & ((1U << taken) - 1);
    byte_ = static_cast<std::uint8_t>(byte_ | piece << bits_in_byte_);
    value >>= taken;
    bits -= taken;
    bits_in_byte_ += taken;
    if (bits_in_byte_ == 8) end_byte();
  }
}

void BitWriter::end_byte() {
  checksum_ = crc32(&byte_, 1, checksum_);
  ++size_;
  buffer_.bytes[waiting_++] = byte_;
  byte_ = 0;
  bits_in_byte_ = 0;
  if (waiting_ == kPage) flush();
}

// Writes one page. A page of a ring takes only some of the buffer.
void BitWriter::flush() {
  std::memset(buffer_.bytes + waiting_, 0xff, kPage - waiting_);
  std::uint32_t taken = kPage;
  if (record_ != nullptr && status_.ok()) {
    status_ = ring_ != nullptr
                  ? ring_->write(buffer_, flushed_, taken)
                  : write_page(*record_->storage, slot_offset(*record_, flushed_), buffer_);
  }
  taken = std::min(taken, waiting_);
  flushed_ += taken;
  waiting_ -= taken;
  // The remainder changes nothing, but stops the compiler from linking memmove into firmware.
  for (std::uint32_t i = 0; i < waiting_; ++i) {
    buffer_.bytes[i] = buffer_.bytes[(taken + i) % kPage];
  }
}

Status BitWriter::finish() {
  if (bits_in_byte_ > 0) end_byte();
  while (waiting_ > 0) flush();
  return status_;
}

void BitReader::expect(bool condition) {
  if (status_.ok() && !condition) status_ = GILBERT_DAMAGED;
}

std::uint64_t BitReader::get(unsigned bits) {
  std::uint64_t value = 0;
  for (unsigned done = 0; done < bits;) {
    if (bits_left_ == 0) next_byte();
    if (!status_.ok()) return 0;
    const unsigned taken = std::min(bits - done, bits_left_);
    value |= std::uint64_t{byte_ & ((1U << taken) - 1)} << done;
    byte_ = static_cast<std::uint8_t>(byte_ >> taken);
    bits_left_ -= taken;
    done += taken;
  }
  return value;
}

void BitReader::next_byte() {
  expect(position_ < record_.header.body_size);
  if (status_.ok() && index_ == kPage) {
    status_ = record_.header.in_ring() ? load_ring_page() : load_slot_page();
  }
  if (!status_.ok()) return;
  byte_ = page_.bytes[index_++];
  bits_left_ = 8;
  checksum_ = crc32(&byte_, 1, checksum_);
  ++position_;
}

Status BitReader::load_slot_page() {
  index_ = (kHeaderSize + position_) % kPage;
  return read_page(*record_.storage, slot_offset(record_, kHeaderSize + position_ - index_), page_);
}

// Goes round the ring to the first sound page that holds the next byte. That is the very next page,
// unless a block ends or went bad here.
Status BitReader::load_ring_page() {
  const std::uint32_t size = ring::size_of(record_);
  Status failure = GILBERT_DAMAGED;
  for (std::uint32_t passed = 0; passed < size; passed += kPage) {
    if (position_ > 0 || passed > 0)
      page_offset_ = page_offset_ + kPage < size ? page_offset_ + kPage : 0;
    if (const Status status = read_page(*record_.storage, page_offset_, page_); !status.ok()) {
      failure = status;
      continue;
    }
    const std::uint32_t label_at = ring::label_at(record_, page_offset_);
    const std::uint8_t* const label = page_.bytes + label_at;
    const std::uint32_t first_byte = label_at + ring::kLabelSize;
    const std::uint32_t known = position_ - load32(label + ring::kPositionAt);
    const std::uint32_t seal = load32(label + ring::kSealAt);
    if (load32(label + ring::kSequenceAt) == static_cast<std::uint32_t>(record_.header.sequence) &&
        known < kPage - first_byte && seal == ring::seal_of(record_, page_offset_, page_)) {
      index_ = first_byte + known;
      return GILBERT_OK;
    }
  }
  return failure;
}

Status BitReader::finish() {
  expect(position_ == record_.header.body_size && checksum_ == record_.header.body_checksum);
  return status_;
}

}  // namespace gilbert::run
