// Formatting a storage.
#include "gilbert/checkpoint.hpp"
#include "run/checkpoint/ring_writer.hpp"
#include "run/checkpoint/scan.hpp"

namespace gilbert::checkpoint {
namespace {

bool is_formatted(const gilbert_storage& storage) {
  run::Survey survey;
  return run::survey_storage(storage, survey) == GILBERT_NO_CHECKPOINT;
}

Status erase_every_block(const gilbert_storage& storage) {
  const std::uint32_t reach = run::reach_of(storage);
  for (std::uint32_t block = 0; reach - block >= storage.block_size; block += storage.block_size) {
    const Status status(storage.erase(storage.context, block));
    if (!status.ok() && !run::may_be_bad_block(status)) return status;
  }
  return run::sync_storage(storage);
}

// Where a slot can start, and all of a ring that was copied here.
[[gnu::noinline]] Status zero_every_header(const gilbert_storage& storage) {
  const std::uint32_t every_page_below = run::scan_storage(storage).every_page_below;
  for (std::uint32_t offset = 0; offset < run::reach_of(storage);
       offset = run::next_page_to_scan(offset, every_page_below)) {
    run::Page page;
    run::Header header;
    Status status = run::read_page(storage, offset, page);
    if (offset == 0 || offset == storage.block_size || !status.ok() ||
        run::decode_header(page.bytes, header) != GILBERT_NOT_A_CHECKPOINT) {
      page = {};
      status = run::write_page(storage, offset, page);
    }
    if (!status.ok()) return status;
  }
  return run::sync_storage(storage);
}

// Outranks whatever is stuck in blocks that would not erase.
[[gnu::noinline]] Status write_tombstone(const gilbert_storage& storage) {
  run::Record record{&storage,
                     {run::kFormatVersion, run::ring_blocks_on(storage, storage.block_size),
                      storage.block_size, run::scan_storage(storage).highest_sequence + 1, 0, 0}};
  const run::Survey nothing_to_keep;
  std::uint32_t taken = 0;
  return run::RingWriter(record, nothing_to_keep).write({}, 0, taken);
}

}  // namespace

Status format(const gilbert_storage& storage) {
  if (storage.read == nullptr || storage.write == nullptr) return GILBERT_NULL_POINTER;
  if (!run::is_block_size(storage.block_size)) return GILBERT_BAD_BLOCK_SIZE;
  if (storage.size / 2 < storage.block_size) return GILBERT_STORAGE_FULL;

  Status status;
  if (storage.erase != nullptr) {
    status = erase_every_block(storage);
    if (status.ok() && !is_formatted(storage)) status = write_tombstone(storage);
  } else if (!is_formatted(storage)) {
    status = zero_every_header(storage);
  }
  return status.ok() && !is_formatted(storage) ? GILBERT_WORN_OUT : status;
}

}  // namespace gilbert::checkpoint
