#include "run/checkpoint/scan.hpp"

#include <algorithm>

namespace gilbert::run {
namespace {

// Enough of a page for a header and a label.
constexpr std::uint32_t kPageTop = 64;

bool is_older(const Record& record, std::uint64_t sequence, std::uint32_t start) {
  return record.header.sequence != sequence ? record.header.sequence < sequence
                                            : record.start < start;
}

// Whether a record of a ring has a header here, or a slot starts here.
bool is_in_place(const Record& record) {
  return record.header.in_ring() || record.start == 0 || record.start == record.header.block_size;
}

// How far the writing of a ring had got when it began a block.
struct RingProgress {
  std::uint64_t sequence = 0;
  std::uint32_t position = 0;
};

void note_block(const Record& here, const std::uint8_t* top, RingProgress& furthest, Scan& scan) {
  const RingProgress progress{here.header.sequence,
                              load32(top + ring::kHeadSize + ring::kPositionAt)};
  if (progress.sequence < furthest.sequence) return;
  if (progress.sequence == furthest.sequence && progress.position < furthest.position) return;
  furthest = progress;
  scan.next_block = here.start + here.header.block_size;
}

// An erase that is cut short can leave zeros, and a worn cell can stick at 0.
bool looks_erased(const Page& page) {
  unsigned strays = 0;
  for (const std::uint8_t byte : page.bytes) {
    const unsigned cleared = byte ^ 0xffU;
    if (byte != 0) strays |= cleared & (cleared - 1);  // all but the lowest
  }
  return strays == 0;
}

bool could_start_first_save(const Page& page) {
  return could_become_first_header(page.bytes, 0xff) || could_become_first_header(page.bytes, 0);
}

// The first save completes slot 0 before it touches slot 1.
Status check_slots_never_saved(const gilbert_storage& storage, Page& page) {
  const bool never_saved = read_page(storage, 0, page).ok() && could_start_first_save(page) &&
                           read_page(storage, storage.block_size, page).ok() &&
                           page.starts_blank(kHeaderSize);
  return never_saved ? GILBERT_OK : GILBERT_NOT_A_CHECKPOINT;
}

// A ring will erase every block, so every page is examined. A first save makes each page durable
// before it begins the next. So until it has left a whole header, it has torn only pages that begin
// blocks. A whole header proves that the storage was found blank, and later tries spare it.
Status check_flash_never_saved(const gilbert_storage& storage, bool has_header, Page& page) {
  bool first_is_unreadable = false;
  for (std::uint32_t offset = 0; offset < reach_of(storage); offset += kPage) {
    // On flash with ECC, a torn page cannot be read. But a checkpoint starts out in two blocks.
    if (const Status status = read_page(storage, offset, page); !status.ok()) {
      if (offset == storage.block_size && first_is_unreadable) return status;
      first_is_unreadable = first_is_unreadable || offset == 0;
      continue;
    }
    if ((offset & (storage.block_size - 1)) == 0 && could_start_first_save(page)) continue;
    Header header;
    if (has_header ? decode_header(page.bytes, header) == GILBERT_DAMAGED : !looks_erased(page)) {
      return GILBERT_NOT_A_CHECKPOINT;
    }
  }
  return GILBERT_OK;
}

}  // namespace

std::uint32_t reach_of(const gilbert_storage& storage) {
  const std::uint64_t size = std::min<std::uint64_t>(storage.size, ring::kLargestSize);
  return static_cast<std::uint32_t>(size) / kPage * kPage;
}

std::uint32_t next_page_to_scan(std::uint32_t offset, std::uint32_t every_page_below) {
  if (offset < every_page_below) return offset + kPage;
  std::uint32_t power_of_two = kPage;
  while (power_of_two <= offset) power_of_two *= 2;
  return power_of_two;
}

bool has_header(const Record& record) {
  alignas(std::uint64_t) std::uint8_t found[kPageTop];
  std::uint8_t wanted[kHeaderSize];
  encode_header(record.header, wanted);
  return record.storage->read(record.storage->context, record.start, found, sizeof found) ==
             GILBERT_OK &&
         same_bytes(wanted, found, kHeaderSize);
}

// On flash it looks at every page. Elsewhere it looks at offsets that are powers of two, where the
// slots start, unless it meets a ring: a file may be a copy of flash.
Scan scan_storage(const gilbert_storage& storage, std::uint64_t bound_sequence,
                  std::uint32_t bound_start) {
  const std::uint32_t reach = reach_of(storage);
  const auto successor = static_cast<std::uint32_t>(bound_sequence + 1);
  Scan scan;
  scan.every_page_below = storage.erase != nullptr ? reach : 0;
  RingProgress furthest;
  for (std::uint32_t offset = 0, next = 0; offset < reach; offset = next) {
    next = next_page_to_scan(offset, scan.every_page_below);
    alignas(std::uint64_t) std::uint8_t top[kPageTop];
    if (const Status status(storage.read(storage.context, offset, top, sizeof top)); !status.ok()) {
      scan.read_failure = status;
      continue;
    }
    scan.bound_has_successor |= load32(top + ring::kSequenceAt) == successor ||
                                load32(top + ring::kHeadSize + ring::kSequenceAt) == successor;
    Record here{&storage, {}, offset};
    const Status status = decode_header(top, here.header);
    scan.has_newer_format |= status == GILBERT_NEWER_FORMAT;
    scan.has_damaged_header |= status == GILBERT_DAMAGED;
    if (!status.ok() || !is_in_place(here)) continue;

    scan.highest_sequence = std::max(scan.highest_sequence, here.header.sequence);
    if (here.header.in_ring()) {
      if (const std::uint32_t size = ring::size_of(here); size > scan.every_page_below) {
        scan.every_page_below = size;
        next = 0;
      }
      if (offset == ring::block_of(here, offset)) note_block(here, top, furthest, scan);
      if (load32(top + ring::kStartAt) != offset) continue;
    }
    if (is_older(here, bound_sequence, bound_start) &&
        is_older(scan.candidate, here.header.sequence, here.start)) {
      scan.candidate = here;
    }
  }
  return scan;
}

Status check_never_saved(const gilbert_storage& storage, const Scan& scan) {
  GILBERT_ASSERT(scan.highest_sequence <= 1);
  if (storage.size / 2 < storage.block_size) return GILBERT_NOT_A_CHECKPOINT;
  Page page;
  if (storage.erase != nullptr) {
    return check_flash_never_saved(storage, scan.highest_sequence == 1, page);
  }
  return scan.read_failure.ok() ? check_slots_never_saved(storage, page) : scan.read_failure;
}

}  // namespace gilbert::run
