// What a generation says: the run's identity, its parts, its bins and its control counters.
#pragma once

#include <cstdint>

#include "run/checkpoint/counts.hpp"
#include "run/run.hpp"

namespace gilbert::run {

Status write_body(const gilbert_simulation& run, BitWriter& out);

struct Identity {
  Model model = Model::full;
  Process process;
  std::uint32_t max_seeds = 0;
  std::uint32_t parts = 0;
};

// Yields the parts, then the bins that are not empty, then the control counters that are not 0.
// Each is in range, but they are known to be what was saved only once finish() succeeds.
class BodyReader {
 public:
  // The record must outlive the reader.
  explicit BodyReader(const Record& record);

  const Identity& identity() const { return identity_; }
  // Call each until it gives false before going on to the next.
  bool next_part(Part& part);
  bool next_bin(Count& bin);
  bool next_control(Count& counter);
  Status finish();

  Status status() const { return in_.status(); }
  std::uint32_t page_offset() const { return in_.page_offset(); }

 private:
  enum class Section : std::uint8_t { parts, bins, control };

  BitReader in_;
  CountReader counts_;
  Identity identity_;
  Part last_part_{};
  std::uint64_t samples_left_ = 0;  // in the parts so far, and not yet in the bins
  std::uint32_t parts_read_ = 0;
  Section section_ = Section::parts;
  bool is_format_1_;
};

}  // namespace gilbert::run
