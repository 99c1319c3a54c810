// Writing one record into a ring of flash blocks, past those that are bad.
//
// A power cut may spoil any block that is being changed, so the newest generation's blocks are
// never touched. A record goes after the generation before that one, or else into the next block
// round. Two blocks thus fill by turns, and all are erased equally often.
#pragma once

#include <cstdint>

#include "run/checkpoint/survey.hpp"

namespace gilbert::run {

// Whether a block's fault may be the reason for this failure of an erase, a write or a read.
constexpr bool may_be_bad_block(Status status) {
  return status == GILBERT_IO || status == GILBERT_WORN_OUT;
}

// How many whole blocks of this size a ring on the storage has.
std::uint16_t ring_blocks_on(const gilbert_storage& storage, std::uint32_t block_size);

class RingWriter {
 public:
  // Sets the record's start as it writes. Both arguments must outlive the writer.
  RingWriter(Record& record, const Survey& survey);

  // Whether the ring is large enough for two such records.
  bool has_room() const;
  // Starts just after the previous generation instead of in a new block, if that is possible. The
  // caller must know that no write has been tried there since the block was erased.
  bool try_to_append();

  // Writes a page with the body's bytes from `position` on, and says how many it took. Before it
  // succeeds, the page has been made durable and read back.
  Status write(const Page& bytes, std::uint32_t position, std::uint32_t& taken);

 private:
  std::uint32_t blocks_needed(std::uint32_t offset_in_block) const;
  bool holds_newest(std::uint32_t block);
  Status erase(std::uint32_t block) const;
  bool begin_next_block();
  std::uint32_t compose(const Page& bytes, std::uint32_t position);
  void pass_block_by(Status cause);

  static constexpr std::uint32_t kNowhere = UINT32_MAX;

  Record& record_;
  const Survey& survey_;
  std::uint32_t offset_ = kNowhere;          // of the next page, if a block has been begun
  std::uint32_t appended_block_ = kNowhere;  // where the record began, if not in a new block
  std::uint32_t next_block_;
  std::uint32_t blocks_left_;              // before it has been all the way round
  Status failure_ = GILBERT_STORAGE_FULL;  // what to report if no block is left
  Page page_;
};

}  // namespace gilbert::run
