#include "run/checkpoint/ring_writer.hpp"

#include <algorithm>
#include <cstring>

#include "run/checkpoint/scan.hpp"

namespace gilbert::run {

std::uint16_t ring_blocks_on(const gilbert_storage& storage, std::uint32_t block_size) {
  const std::uint32_t blocks = reach_of(storage) / block_size;
  return static_cast<std::uint16_t>(std::min<std::uint32_t>(blocks, UINT16_MAX));
}

RingWriter::RingWriter(Record& record, const Survey& survey)
    : record_(record),
      survey_(survey),
      next_block_(survey.next_block),
      blocks_left_(record.header.ring_blocks) {
  // Generations in slots are replaced where they start, the older first. A release that knows only
  // slots then finds a newer format there, and no stale generation to go on from.
  const Record& newest = survey.newest.record;
  if (newest.header.sequence != 0 && !newest.header.in_ring()) {
    next_block_ = newest.header.block_size - newest.start;
  } else if (survey.previous.header.sequence != 0 && !survey.previous.header.in_ring()) {
    next_block_ = survey.previous.start;
  }
}

// If none of them is bad.
std::uint32_t RingWriter::blocks_needed(std::uint32_t offset_in_block) const {
  const auto room_in = [](std::uint32_t bytes) {
    return bytes / kPage * (kPage - ring::kLabelSize) - ring::kHeadSize;
  };
  const Header& header = record_.header;
  const std::uint32_t in_first = room_in(header.block_size - offset_in_block);
  if (header.body_size <= in_first) return 1;
  return 2 + (header.body_size - in_first - 1) / room_in(header.block_size);
}

bool RingWriter::has_room() const { return 2 * blocks_needed(0) <= record_.header.ring_blocks; }

bool RingWriter::try_to_append() {
  const std::uint32_t offset = survey_.previous_last_page + kPage;
  const std::uint32_t block = ring::block_of(record_, offset);
  if (!survey_.previous.header.in_ring() || offset == block) return false;
  // Starting late can cost the record a block, which the next one must not miss.
  if (2 * blocks_needed(offset - block) > record_.header.ring_blocks || holds_newest(block)) {
    return false;
  }
  if (!read_page(*record_.storage, offset, page_).ok() || !page_.starts_blank(kPage)) return false;
  offset_ = offset;
  appended_block_ = block;
  return true;
}

bool RingWriter::holds_newest(std::uint32_t block) {
  const Record& newest = survey_.newest.record;
  if (newest.header.sequence == 0) return false;
  if (!newest.header.in_ring()) {
    const std::uint64_t last_byte = slot_offset(newest, kHeaderSize + newest.header.body_size - 1);
    return (block & newest.header.block_size) == newest.start && block <= last_byte;
  }
  if (block == ring::block_of(newest, newest.start) ||
      block == ring::block_of(newest, survey_.newest.last_page)) {
    return true;
  }
  Header header;
  return read_page(*newest.storage, block, page_).ok() && decode_header(page_.bytes, header).ok() &&
         header.sequence == newest.header.sequence &&
         load32(page_.bytes + ring::kStartAt) == newest.start;
}

// A copy keeps the blocks that it began with, which may each be several of the storage's.
Status RingWriter::erase(std::uint32_t block) const {
  const gilbert_storage& storage = *record_.storage;
  if (storage.erase == nullptr) return GILBERT_OK;
  for (std::uint32_t done = 0; done < record_.header.block_size; done += storage.block_size) {
    const Status status(storage.erase(storage.context, block + done));
    if (!status.ok()) return status;
  }
  return sync_storage(storage);
}

bool RingWriter::begin_next_block() {
  while (blocks_left_ > 0) {
    --blocks_left_;
    const std::uint32_t block =
        next_block_ < ring::size_of(record_) ? ring::block_of(record_, next_block_) : 0;
    next_block_ = block + record_.header.block_size;
    if (block == appended_block_ || holds_newest(block)) continue;
    const Status status = erase(block);
    if (status.ok()) {
      offset_ = block;
      return true;
    }
    pass_block_by(status);
  }
  return false;
}

// Nothing remembers a bad block. It is tried again on the next lap, at the cost of one erase.
void RingWriter::pass_block_by(Status cause) {
  offset_ = kNowhere;
  failure_ = cause;
  if (!may_be_bad_block(cause)) blocks_left_ = 0;
}

std::uint32_t RingWriter::compose(const Page& bytes, std::uint32_t position) {
  if (position == 0) record_.start = offset_;
  encode_header(record_.header, page_.bytes);  // which the label covers, unless the page is headed
  store32(record_.start, page_.bytes + ring::kStartAt);

  const std::uint32_t label_at = ring::label_at(record_, offset_);
  const std::uint32_t room = kPage - label_at - ring::kLabelSize;
  std::uint8_t* const label = page_.bytes + label_at;
  store32(static_cast<std::uint32_t>(record_.header.sequence), label + ring::kSequenceAt);
  store32(position, label + ring::kPositionAt);
  std::memcpy(label + ring::kLabelSize, bytes.bytes, room);
  store32(ring::seal_of(record_, offset_, page_), label + ring::kSealAt);
  return room;
}

Status RingWriter::write(const Page& bytes, std::uint32_t position, std::uint32_t& taken) {
  const gilbert_storage& storage = *record_.storage;
  while (offset_ != kNowhere || begin_next_block()) {
    taken = compose(bytes, position);
    const std::uint32_t written = crc32(page_.bytes, kPage);
    Status status = write_page(storage, offset_, page_);
    if (status.ok()) {
      if (const Status synced = sync_storage(storage); !synced.ok()) return synced;
      status = read_page(storage, offset_, page_);
    }
    if (status.ok() && crc32(page_.bytes, kPage) == written) {
      offset_ += kPage;
      if (offset_ == ring::block_of(record_, offset_)) offset_ = kNowhere;
      return GILBERT_OK;
    }
    // Worn flash can take a write without complaint and keep something else. One such block may be
    // a passing fault.
    if (status.ok()) status = failure_ == GILBERT_STORAGE_FULL ? GILBERT_IO : GILBERT_WORN_OUT;
    pass_block_by(status);
  }
  return failure_;
}

}  // namespace gilbert::run
