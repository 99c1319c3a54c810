#include "run/checkpoint/counts.hpp"

namespace gilbert::run {
namespace {

// The bits expected of a list's length, and of a number of repeats.
constexpr unsigned kLengthBits = 8;
constexpr unsigned kRepeatBits = 0;

unsigned bit_width(std::uint64_t value) {
  return value == 0 ? 0 : 64 - static_cast<unsigned>(__builtin_clzll(value));
}

// 0, -1, 1, -2, ... become 0, 1, 2, 3, ...
std::uint64_t fold_sign(std::uint64_t miss) { return miss << 1U ^ (0 - (miss >> 63U)); }
std::uint64_t unfold_sign(std::uint64_t folded) { return folded >> 1U ^ (0 - (folded & 1U)); }

// A 1 for each bit that the value has beyond those expected, then a 0, then the value. A value that
// is wider than expected starts with a 1, which is left out.
void put_number(BitWriter& out, std::uint64_t value, unsigned expected_bits) {
  const unsigned width = bit_width(value);
  const unsigned excess = width > expected_bits ? width - expected_bits : 0;
  out.put(UINT64_MAX, excess);
  out.put(0, 1);
  out.put(value, excess > 0 ? width - 1 : expected_bits);
}

std::uint64_t get_number(BitReader& in, unsigned expected_bits) {
  unsigned width = expected_bits;
  while (in.get(1) != 0) in.expect(++width <= 64);
  if (width == expected_bits || !in.ok()) return in.get(width);
  return in.get(width - 1) | std::uint64_t{1} << (width - 1);
}

// Seven bits a byte, with the top bit set in all bytes but the last. Nine hold any count.
std::uint64_t get_varint(BitReader& in) {
  std::uint64_t value = 0;
  for (unsigned shift = 0; shift < 63; shift += 7) {
    value |= in.get(7) << shift;
    if (in.get(1) == 0) return value;
  }
  in.expect(false);
  return 0;
}

}  // namespace

std::uint64_t CountPredictor::prediction() const {
  std::uint64_t sum = 0;
  for (unsigned i = 0; i <= degree_; ++i) sum += differences_[i];
  return sum;
}

unsigned CountPredictor::miss_bits() const { return widths_[degree_] / 16U; }

void CountPredictor::learn(std::uint64_t count) {
  degree_ = 0;
  for (unsigned i = 0; i < kDegrees; ++i) {
    const std::uint64_t miss = count - differences_[i];  // which is also the next difference
    differences_[i] = count;
    count = miss;
    widths_[i] = static_cast<std::uint16_t>(3U * widths_[i] / 4 + 4 * bit_width(fold_sign(miss)));
    if (widths_[i] < widths_[degree_]) degree_ = i;
  }
}

// A count that equals the one before is followed by the number of further repeats.
void write_counts(BitWriter& out, Span<const std::uint64_t> counts) {
  put_number(out, counts.size(), kLengthBits);
  CountPredictor predictor;
  for (std::size_t i = 0; i < counts.size();) {
    const std::uint64_t count = counts[i++];
    put_number(out, fold_sign(count - predictor.prediction()), predictor.miss_bits());
    if (count == predictor.last()) {
      const std::size_t first_repeat = i;
      while (i < counts.size() && counts[i] == count) ++i;
      put_number(out, i - first_repeat, kRepeatBits);
    }
    predictor.learn(count);
  }
}

void CountReader::begin(BitReader& in, std::uint32_t room) {
  predictor_ = {};
  index_ = 0;
  const std::uint64_t length = get_number(in, kLengthBits);
  in.expect(length <= room);
  length_ = static_cast<std::uint32_t>(length);
}

bool CountReader::next(BitReader& in, Count& entry) {
  while (copies_ == 0) {
    if (index_ == length_ || !in.ok()) return false;
    const std::uint64_t count =
        predictor_.prediction() + unfold_sign(get_number(in, predictor_.miss_bits()));
    const std::uint64_t repeats = count == predictor_.last() ? get_number(in, kRepeatBits) : 0;
    in.expect(repeats < length_ - index_);
    predictor_.learn(count);
    (count == 0 ? index_ : copies_) += static_cast<std::uint32_t>(repeats) + 1;
  }
  --copies_;
  entry = {index_++, predictor_.last()};
  return in.ok();
}

// A 0 is followed by a number of empty entries.
bool CountReader::next_of_format_1(BitReader& in, Count& entry) {
  std::uint64_t empty = 0;
  std::uint64_t count = get_varint(in);
  if (count == 0) {
    empty = get_varint(in);
    count = get_varint(in);
  }
  in.expect(count > 0 && empty < length_ - index_);
  index_ += static_cast<std::uint32_t>(empty);
  entry = {index_++, count};
  return in.ok();
}

}  // namespace gilbert::run
