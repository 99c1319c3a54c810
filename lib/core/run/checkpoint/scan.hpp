// One pass over a storage, for the headers of its records.
#pragma once

#include <cstdint>

#include "run/checkpoint/layout.hpp"

namespace gilbert::run {

// What the headers show. No body has been read, so none is known to be whole.
struct Scan {
  // The newest record that is older than the bound. Its sequence number is 0 if there is none.
  Record candidate;
  // The highest sequence number in any header, or 0.
  std::uint64_t highest_sequence = 0;
  // The offset just past the block of a ring that was begun last, or 0.
  std::uint32_t next_block = 0;
  // Past this offset, the scan looked only at powers of two.
  std::uint32_t every_page_below = 0;
  // Whether a page is labelled as part of the generation after the bound.
  bool bound_has_successor = false;
  bool has_newer_format = false;
  bool has_damaged_header = false;
  Status read_failure;  // the last one
};

// The bytes of the storage in which a record can start.
std::uint32_t reach_of(const gilbert_storage& storage);
std::uint32_t next_page_to_scan(std::uint32_t offset, std::uint32_t every_page_below);

// Whether the storage has this very header at the record's start.
bool has_header(const Record& record);

// Records are ordered by sequence number, and then by their start.
Scan scan_storage(const gilbert_storage& storage, std::uint64_t bound_sequence = UINT64_MAX,
                  std::uint32_t bound_start = 0);

// For a storage with no whole generation and no sequence number above 1. Succeeds if it holds no
// more than first saves that were cut short can leave. Fails with GILBERT_NOT_A_CHECKPOINT, or with
// the storage's failure if a checkpoint could be hidden in what cannot be read.
Status check_never_saved(const gilbert_storage& storage, const Scan& scan);

}  // namespace gilbert::run
