// The layout of one generation: a header, the run's identity, its parts and its bins.
// docs/checkpoints.md gives it byte by byte. Every later release must go on reading it.
#pragma once

#include <cstdint>

#include "run/run.hpp"
#include "run/slot.hpp"

namespace gilbert::run {

inline constexpr std::uint64_t kMagic = 0x545245424c494789;  // "\x89GILBERT"
inline constexpr std::uint32_t kFormatVersion = 2;
inline constexpr std::uint32_t kHeaderSize = 36;

constexpr bool is_block_size(std::uint32_t size) {
  return size >= kPage && size <= std::uint32_t{1} << 24U && (size & (size - 1)) == 0;
}

// The same in every version of the format, so that a newer one is never taken for damage.
struct Header {
  std::uint32_t version = 0;
  std::uint32_t block_size = 0;
  std::uint64_t sequence = 0;
  std::uint32_t body_size = 0;
  std::uint32_t body_checksum = 0;
};

// Fails with GILBERT_NOT_A_CHECKPOINT, GILBERT_DAMAGED or GILBERT_NEWER_FORMAT.
Result<Header> read_header(const Slot& slot);

// Fails with GILBERT_STORAGE_FULL before it writes anything.
Status write_record(const gilbert_simulation& run, const Slot& slot, std::uint64_t sequence);

struct Identity {
  Model model = Model::full;
  Process process;
  std::uint32_t max_seeds = 0;
  std::uint32_t parts = 0;
};

struct Bin {
  sampling::Outcome outcome = 0;
  std::uint64_t count = 0;
};

// One of the tally's control counters.
struct Counter {
  std::uint32_t index = 0;
  std::uint64_t count = 0;
};

// Yields the parts, then the bins that are not empty, then the control counters that are not 0.
// Each is in range, but they are known to be what was saved only once finish() succeeds.
class BodyReader {
 public:
  BodyReader(const Slot& slot, const Header& header);

  const Identity& identity() const { return identity_; }
  bool next(Part& part);
  bool next(Bin& bin);
  bool next(Counter& counter);
  Status status() const { return in_.status(); }
  Status finish();

 private:
  std::uint64_t next_count(std::uint32_t& position, std::uint32_t end);

  SlotReader in_;
  std::uint32_t checksum_;
  Identity identity_;
  Part last_part_{};
  std::uint32_t parts_read_ = 0;
  std::uint64_t samples_left_ = 0;  // in the parts so far, and not yet in the bins
  std::uint32_t bins_passed_ = 0;
  std::uint32_t counters_passed_ = 0;
  std::uint32_t counters_ = 0;  // how many this model and format have
};

}  // namespace gilbert::run
