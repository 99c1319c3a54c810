// Lists of counts in few bits, because the size of a save decides how long flash lasts.
//
// A tally's counts fall smoothly, so each is predicted from those before it, and only the miss is
// stored. That is about as large as the count's square root, and so takes half the bits.
#pragma once

#include <cstdint>

#include "gilbert/span.hpp"
#include "run/checkpoint/bits.hpp"

namespace gilbert::run {

// Continues the last 1, 2, 3 or 4 counts as a polynomial: whichever has lately missed by least.
// All its arithmetic is modulo 2^64.
class CountPredictor {
 public:
  std::uint64_t last() const { return differences_[0]; }
  std::uint64_t prediction() const;
  // How many bits a miss is expected to have.
  unsigned miss_bits() const;
  void learn(std::uint64_t count);

 private:
  static constexpr unsigned kDegrees = 4;

  std::uint64_t differences_[kDegrees] = {};  // the last count, its difference, and so on
  std::uint16_t widths_[kDegrees] = {};       // running means of the misses' bits, times 16
  unsigned degree_ = 0;
};

void write_counts(BitWriter& out, Span<const std::uint64_t> counts);

// An entry of a list.
struct Count {
  std::uint32_t index = 0;
  std::uint64_t count = 0;
};

class CountReader {
 public:
  // Begins a list that may have up to `room` entries.
  void begin(BitReader& in, std::uint32_t room);
  // Yields the entries that are not 0. False at the end of the list, or once `in` has failed.
  bool next(BitReader& in, Count& entry);

  // The same for format 1, whose list does not name its length.
  void begin_format_1(std::uint32_t room) { length_ = room; }
  bool next_of_format_1(BitReader& in, Count& entry);

 private:
  CountPredictor predictor_;
  std::uint32_t length_ = 0;
  std::uint32_t index_ = 0;
  std::uint32_t copies_ = 0;  // of the last count, which are still to be yielded
};

}  // namespace gilbert::run
